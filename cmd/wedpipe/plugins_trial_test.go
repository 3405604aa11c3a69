package main

import (
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/kballard/go-shellquote"
)

// TestPluginsTestCatchesFaults runs a faulty plugin as a real process, and then
// the command that the report says will reproduce the fault.
func TestPluginsTestCatchesFaults(t *testing.T) {
	dir := t.TempDir()
	if err := goBuild(dir, "./cmd/wedpipe/internal/plugintest/testdata/wedpipe-faulty"); err != nil {
		t.Fatal(err)
	}
	for _, test := range []struct {
		fault  string
		status exitStatus
		says   string
	}{
		{"no", exitDone, "counted"},
		{"wrong-set", exitWrongAnswer, "vertices: 2,"},
		{"out-of-range", exitWrongAnswer, "has no vertex 2"},
		{"wrong-none", exitWrongAnswer, "vertices: 10,"},
		{"unsigned", exitWrongAnswer, "vertices: 2,"},
		{"false-witness", exitWrongAnswer, "no induced P5"},
		{"undeclared", exitWrongAnswer, "does not declare"},
		{"outside-member", exitWrongAnswer, "is in its class"},
		{"stale", exitWrongAnswer, "1 other graph"},
		{"miscounts", exitWrongAnswer, "counted 2"},
		{"lists-twice", exitWrongAnswer, "twice"},
		{"no-outcome", exitWrongAnswer, "broke the protocol"},
		{"panic", exitFailed, "panic: two edges"},
		{"exit", exitFailed, "exit status 7"},
		{"slow", exitFailed, "ran out of time"},
		{"hang", exitFailed, "did not stop at its deadline"},
	} {
		t.Run(test.fault, func(t *testing.T) {
			t.Parallel()
			run := func(args ...string) string {
				command := exec.Command(filepath.Join(binaries, "wedpipe"), args...)
				output, _ := command.CombinedOutput()
				if command.ProcessState.ExitCode() != int(test.status) || !strings.Contains(string(output), test.says) {
					t.Fatalf("%v: %v:\n%s", args, command.ProcessState, output)
				}
				return string(output)
			}
			timeout := "1m"
			if test.fault == "slow" || test.fault == "hang" {
				timeout = "200ms"
			}
			report := run("plugins", "test", "faulty", "--plugin-dir", dir, "--set", "faulty.fault="+test.fault,
				"--exhaustive", "5", "--random", "200", "--max-order", "14", "--timeout", timeout)
			if test.status == exitDone {
				return
			}
			_, line, _ := strings.Cut(report, "To reproduce it:\n")
			words, err := shellquote.Split(line)
			if err != nil || len(words) == 0 {
				t.Fatalf("no command in:\n%s", report)
			}
			run(words[1:]...)
		})
	}
}
