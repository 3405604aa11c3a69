package main

import (
	"bytes"
	"os"
	"os/exec"
	"path/filepath"
	"testing"
)

// A workspace is a directory in which a test runs wedpipe.
type workspace struct {
	*testing.T
	dir string
	env []string // added to the environment
}

func newWorkspace(t *testing.T) workspace { return workspace{T: t, dir: t.TempDir()} }

func (w workspace) command(args ...string) *exec.Cmd {
	command := exec.CommandContext(w.Context(), filepath.Join(binaries, "wedpipe"), args...)
	command.Dir, command.Env = w.dir, append(os.Environ(), w.env...)
	return command
}

// ends runs wedpipe, demands an exit status, and returns its two outputs.
func (w workspace) ends(status exitStatus, args ...string) (stdout, stderr string) {
	w.Helper()
	var out, errs bytes.Buffer
	command := w.command(args...)
	command.Stdout, command.Stderr = &out, &errs
	if err := command.Run(); command.ProcessState.ExitCode() != int(status) {
		w.Fatalf("wedpipe %q: %v, want status %d:\n%s", args, err, status, &errs)
	}
	return out.String(), errs.String()
}

// output runs wedpipe, which must succeed, and returns its standard output.
func (w workspace) output(args ...string) string {
	w.Helper()
	stdout, _ := w.ends(exitDone, args...)
	return stdout
}

func (w workspace) must(err error) {
	w.Helper()
	if err != nil {
		w.Fatal(err)
	}
}

func connected7() string { return filepath.Join(repository, "datasets", "connected7.g6") }
