//go:build integration

package plugins_test

import (
	"os/exec"
	"strings"
	"testing"
	"time"

	"github.com/wedpipe/wedpipe/graph"
)

// geng returns the graphs that nauty's generator writes, and its CPU time.
func geng(t testing.TB, args ...string) (graphs []*graph.Graph, cpu time.Duration) {
	program, err := exec.LookPath("nauty-geng")
	if err != nil {
		program = "geng"
	}
	cmd := exec.Command(program, append([]string{"-q"}, args...)...)
	codes, err := cmd.Output()
	if err != nil {
		t.Fatal(err)
	}
	for code := range strings.FieldsSeq(string(codes)) {
		graphs = append(graphs, parse(t, code))
	}
	return graphs, cmd.ProcessState.UserTime() + cmd.ProcessState.SystemTime()
}
