//go:build integration

package main

import (
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
)

// A bashSession runs scripts in a directory, with additions to the environment.
type bashSession struct {
	dir string
	env []string
}

func (s bashSession) in(dir string) bashSession { return bashSession{dir, s.env} }

func (s bashSession) command(t *testing.T, script string) *exec.Cmd {
	bash := exec.CommandContext(t.Context(), "bash", "-e", "-o", "pipefail", "-c", script)
	bash.Dir, bash.Env = s.dir, append(os.Environ(), s.env...)
	return bash
}

// run returns the output of a script that must succeed.
func (s bashSession) run(t *testing.T, script string) string {
	t.Helper()
	output, err := s.command(t, script).CombinedOutput()
	if err != nil {
		t.Fatalf("%s\n%s%v", script, output, err)
	}
	return string(output)
}

// expect runs a script whose output must contain each of wanted.
func (s bashSession) expect(t *testing.T, script string, wanted ...string) {
	t.Helper()
	output := s.run(t, script)
	for _, want := range wanted {
		if !strings.Contains(output, want) {
			t.Fatalf("%s\nprinted no %q in:\n%s", script, want, output)
		}
	}
}

// shExamples returns a function that hands out the sh blocks of a page, each by
// a part of its text. Those blocks need more than the common harness offers. The
// test fails if it leaves one out.
func shExamples(t *testing.T, page string) func(part string) string {
	content, err := os.ReadFile(filepath.Join(repository, page))
	if err != nil {
		t.Fatal(err)
	}
	left := regexp.MustCompile("(?s)```sh\n(.*?)```").FindAllStringSubmatch(string(content), -1)
	t.Cleanup(func() {
		if len(left) > 0 && !t.Failed() {
			t.Errorf("%s has an example that is not run:\n%s", page, left[0][1])
		}
	})
	return func(part string) string {
		i := slices.IndexFunc(left, func(match []string) bool { return strings.Contains(match[1], part) })
		if i < 0 {
			t.Fatalf("%s has no further example with %q", page, part)
		}
		example := left[i][1]
		left = slices.Delete(left, i, i+1)
		return example
	}
}

func TestCommandReferenceIsCurrent(t *testing.T) {
	// The odd number of cores must not show in the defaults.
	session := bashSession{repository, []string{"GOMAXPROCS=3", "fresh=" + filepath.Join(t.TempDir(), "commands.md")}}
	session.run(t, `make -s reference REFERENCE="$fresh"
		diff -u docs/commands.md "$fresh" || { echo 'docs/commands.md is out of date: run make reference'; exit 1; }`)
}

func TestInstall(t *testing.T) {
	example := shExamples(t, "docs/install.md")
	scratch := t.TempDir()
	home, clone := filepath.Join(scratch, "a user's home"), filepath.Join(scratch, "clone")
	prefix := filepath.Join(home, ".local")
	// A new home, but the old caches: a cold build takes minutes, as does one with -trimpath.
	settings := bashSession{}.run(t, `for name in GOCACHE GOMODCACHE GOENV; do echo "$name=$(go env $name)"; done`)
	user := bashSession{scratch, append(strings.Split(strings.TrimSpace(settings), "\n"),
		"HOME="+home, "GOPATH="+filepath.Join(home, "go"), "GOBIN=", "RELEASEFLAGS=", "MAKEFLAGS=", "WEDPIPE_PLUGIN_PATH=", "REPO="+repository)}

	// The origin is the tree under test, whether or not that is committed.
	user.run(t, `mkdir "$HOME"
		git init -q --bare origin.git
		tree() { git --git-dir=origin.git --work-tree="$REPO" -c user.name=test -c user.email=test@example.invalid "$@"; }
		tree add -A; tree commit -qm release; tree tag v0.99.0
		git clone -q "file://$PWD/origin.git" clone`)
	builder := user.in(clone)

	sweep := func(bin string) {
		t.Helper()
		if diff := cmp.Diff(bundledPrograms(t), filesUnder(t, bin)); diff != "" {
			t.Errorf("programs in %s (-want +got):\n%s", bin, diff)
		}
		elsewhere := bashSession{t.TempDir(), append(slices.Clone(user.env), "INSTALLED="+bin)}
		elsewhere.expect(t, `ln -s "$INSTALLED/wedpipe" link
			./link --version
			nauty-geng -cq 7 | ./link run
			./link query --format csv "select count(distinct plugin), sum(plugin = 'exact' and outcome = 'optimal') from results"`,
			"version v0.99.0\n", "\n8,379")
	}
	extras := func() {
		t.Helper()
		user.expect(t, `export PATH="$HOME/.local/bin:$PATH" MANPATH="$HOME/.local/share/man"
			man wedpipe-run
			cd ~/.local/share
			head -q -n 2 bash-completion/completions/wedpipe zsh/site-functions/_wedpipe fish/vendor_completions.d/wedpipe.fish powershell/wedpipe.ps1
			source bash-completion/completions/wedpipe; complete -p wedpipe`,
			"--shard I/N", "wedpipe v0.99.0", "#compdef wedpipe", "fish completion", "powershell completion", "__start_wedpipe")
	}

	builder.expect(t, example("make install")+example("completion bash")+"complete -p wedpipe", "bounded2", "__start_wedpipe")
	sweep(filepath.Join(prefix, "bin"))
	extras()

	// An upgrade drops the files of the old version, and neither it nor a removal takes the user's own.
	user.run(t, `cd ~/.local; touch bin/wedpipe-mine bin/wedpipe-retired; echo bin/wedpipe-retired >> share/doc/wedpipe/installed-files`)
	builder.run(t, `make install DESTDIR="$HOME" PREFIX=/.local`)
	builder.run(t, example("make uninstall"))
	if left := filesUnder(t, prefix); !slices.Equal(left, []string{"bin/wedpipe-mine"}) {
		t.Errorf("after make uninstall: %v", left)
	}
	user.run(t, `rm -r ~/.local`)

	// With cgo off, this reuses what make has compiled. The version comes from git, as it does by default.
	builder.run(t, "export CGO_ENABLED=0 GOFLAGS=-buildvcs=auto\n"+example("go install"))
	builder.run(t, example("make dist"))
	archive := "wedpipe-v0.99.0-" + runtime.GOOS + "-" + runtime.GOARCH + ".tar.gz"
	builder.expect(t, `test -z "$(git status --porcelain)"; cd dist; sha256sum -c SHA256SUMS; mv *.tar.gz ../..`, archive+": OK")

	user.run(t, "rm -rf clone origin.git")
	sweep(filepath.Join(home, "go", "bin"))
	user.expect(t, example("tar -xzf"), "of dataset connected7.g6")
	sweep(filepath.Join(prefix, "bin"))
	extras()
}

func bundledPrograms(t *testing.T) []string {
	plugins, err := filepath.Glob(filepath.Join(repository, "plugins", "*", "wedpipe-*"))
	if err != nil {
		t.Fatal(err)
	}
	programs := []string{"wedpipe"}
	for _, plugin := range plugins {
		programs = append(programs, filepath.Base(plugin))
	}
	return programs
}

func filesUnder(t *testing.T, dir string) (files []string) {
	err := fs.WalkDir(os.DirFS(dir), ".", func(path string, entry fs.DirEntry, err error) error {
		if err == nil && !entry.IsDir() {
			files = append(files, path)
		}
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
	return files
}
