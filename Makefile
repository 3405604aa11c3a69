GO ?= go
PREFIX ?= $(HOME)/.local
VERSION ?= $(shell git describe --tags --always --dirty 2>/dev/null || echo development)
LDFLAGS = -s -w -X main.releaseVersion=$(VERSION)
PROGRAMS = ./cmd/... ./plugins/...

.PHONY: build demo test integration bench proto clean

build:
	CGO_ENABLED=0 $(GO) build -ldflags '$(LDFLAGS)' -o bin/ $(PROGRAMS)

# The demo has a database of its own, which it makes anew: never a user's results.
demo: build
	rm -f demo.db demo.db-wal demo.db-shm
	bin/wedpipe run --db demo.db --classify datasets/connected7.g6 datasets/examples
	bin/wedpipe query --db demo.db --dataset connected7.g6 solvable
	@echo
	@echo 'Now try:'
	@echo '  bin/wedpipe query --db demo.db "select n, members, solvable from census where plugin = '"'p5'"' and dataset = '"'connected7.g6'"'"'

test:
	$(GO) test ./...

integration:
	$(GO) test -tags integration -timeout 20m ./...

bench: build
	$(GO) run ./bench -bin bin

proto:
	cd internal/wire/generate && $(GO) run .

clean:
	rm -rf bin dist demo.db
