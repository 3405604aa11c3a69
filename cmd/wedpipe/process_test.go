//go:build unix

package main

import (
	"bytes"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/wedpipe/wedpipe/graph"
	"github.com/wedpipe/wedpipe/graph/graph6"
)

// A hostProcess is a wedpipe that a test feeds, watches and signals.
type hostProcess struct {
	*exec.Cmd
	stdin  io.WriteCloser
	output bytes.Buffer
}

func startHost(t *testing.T, env []string, args ...string) *hostProcess {
	return startProgram(t, env, filepath.Join(binaries, "wedpipe"), args...)
}

func startProgram(t *testing.T, env []string, program string, args ...string) *hostProcess {
	t.Helper()
	p := &hostProcess{Cmd: exec.CommandContext(t.Context(), program, args...)}
	p.Env = append(append(os.Environ(), "WEDPIPE_PLUGIN_PATH="+rogueDir), env...)
	p.Stdout, p.Stderr = &p.output, &p.output
	var err error
	if p.stdin, err = p.StdinPipe(); err == nil {
		err = p.Start()
	}
	if err != nil {
		t.Fatal(err)
	}
	return p
}

// feed writes to a process that may die at any moment.
func (p *hostProcess) feed(input []byte) { _, _ = p.stdin.Write(input) }

// finish feeds the rest of the input, demands an exit status, and returns the output.
func (p *hostProcess) finish(t *testing.T, input []byte, status int) string {
	t.Helper()
	p.feed(input)
	_ = p.stdin.Close()
	_ = p.Wait()
	if got := p.ProcessState.ExitCode(); got != status {
		t.Fatalf("%v: exit status %d, want %d\n%s", p.Args, got, status, &p.output)
	}
	return p.output.String()
}

// await polls until a condition holds. Its patience is no measure of speed.
func await(t *testing.T, what string, holds func() bool) {
	t.Helper()
	for deadline := time.Now().Add(time.Minute); !holds(); time.Sleep(50 * time.Millisecond) {
		if time.Now().After(deadline) {
			t.Fatalf("gave up waiting for %s", what)
		}
	}
}

// awaitValue waits until a query gives one value.
func awaitValue(t *testing.T, database, query, want string) {
	t.Helper()
	await(t, query+" to give "+want, func() bool {
		output, _ := exec.Command(filepath.Join(binaries, "wedpipe"), "query", "--db", database, "--format", "csv", query).Output()
		return strings.HasSuffix(string(output), "\n"+want+"\n")
	})
}

// labelledGraphs returns the first few labelled graphs on n vertices, as graph6.
func labelledGraphs(n, count int) (lines []byte) {
	var g graph.Graph
	for edges := range count {
		rows := make([]uint64, n)
		for v := range n {
			for u := range v {
				bit := uint64(edges & 1)
				rows[u], rows[v], edges = rows[u]|bit<<v, rows[v]|bit<<u, edges>>1
			}
		}
		g.SetRows(rows)
		lines = append(graph6.Append(lines, &g), '\n')
	}
	return lines
}
