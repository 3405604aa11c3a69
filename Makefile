GO ?= go
PREFIX ?= $(HOME)/.local
VERSION ?= $(shell git describe --tags --always --dirty 2>/dev/null || echo development)
BUILD = CGO_ENABLED=0 $(GO) build

.PHONY: build demo test integration bench proto clean

# Plugins carry no stamp of the commit: a run warns when a plugin's bytes change.
build:
	$(BUILD) -ldflags '-s -w -X main.releaseVersion=$(VERSION)' -o bin/ ./cmd/...
	$(BUILD) -ldflags '-s -w' -buildvcs=false -o bin/ ./plugins/...

demo: build
	bin/wedpipe run --classify datasets/connected7.g6 datasets/examples
	bin/wedpipe query --dataset connected7.g6 solvable
	@echo
	@echo 'Now try:'
	@echo '  bin/wedpipe query "select dataset, n, class, members, solvable from census where n = 7"'

test:
	$(GO) test ./...

integration:
	$(GO) test -tags integration -timeout 20m ./...

bench: build
	$(GO) run ./bench -bin bin

proto:
	cd internal/wire/generate && $(GO) run .

clean:
	rm -rf bin dist
