//go:build integration

package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
)

// A bashShell runs scripts in a directory, with additions to the environment.
type bashShell struct {
	dir string
	env []string
}

func (s bashShell) in(dir string) bashShell { return bashShell{dir, s.env} }

func (s bashShell) command(script string) *exec.Cmd {
	bash := exec.Command("bash", "-e", "-o", "pipefail", "-c", script)
	bash.Dir, bash.Env = s.dir, append(os.Environ(), s.env...)
	return bash
}

// run returns the output of a script that must succeed.
func (s bashShell) run(t *testing.T, script string) string {
	t.Helper()
	output, err := s.command(script).CombinedOutput()
	if err != nil {
		t.Fatalf("%s\n%s%v", script, output, err)
	}
	return string(output)
}

// expect runs a script whose output must contain each of wanted.
func (s bashShell) expect(t *testing.T, script string, wanted ...string) {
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
	left := regexp.MustCompile("(?s)```sh\n(.*?)```").FindAllStringSubmatch(readFile(t, filepath.Join(repository, page)), -1)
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
