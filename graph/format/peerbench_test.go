//go:build integration && linux

package format_test

import (
	"bufio"
	"fmt"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"testing"

	"github.com/wedpipe/wedpipe/graph/format"
)

// loadVariable makes the test binary load one file and exit, so that its time
// and memory are measured in the same way as the peer's.
const loadVariable = "WEDPIPE_BENCHMARK_LOAD"

func TestMain(m *testing.M) {
	if path := os.Getenv(loadVariable); path != "" {
		g := must(format.NewReader(must(os.Open(path)), path, format.Options{}).Next()).Graph()
		fmt.Println(g.N(), g.M())
		return
	}
	os.Exit(m.Run())
}

type usage struct {
	size               string
	seconds, megabytes float64
}

func measure(b *testing.B, command *exec.Cmd) usage {
	output, err := command.CombinedOutput()
	if err != nil {
		b.Fatalf("%v\n%s", err, output)
	}
	state := command.ProcessState
	return usage{strings.TrimSpace(string(output)), (state.UserTime() + state.SystemTime()).Seconds(), float64(state.SysUsage().(*syscall.Rusage).Maxrss) / 1024}
}

// randomEdgeList writes m edges between m/5 vertices, in no order.
func randomEdgeList(b *testing.B, m int, prefix string) string {
	path := filepath.Join(b.TempDir(), "random.txt")
	file := must(os.Create(path))
	out, random := bufio.NewWriter(file), rand.New(rand.NewPCG(1, 2))
	for range m {
		u := random.IntN(m / 5)
		fmt.Fprintf(out, "%s%d %[1]s%[3]d\n", prefix, u, (u+1+random.IntN(m/5-1))%(m/5))
	}
	must(must(0, out.Flush()), file.Close())
	return path
}

// BenchmarkEdgeList loads edge lists in a process of their own, and compares the
// largest with networkx, which needs minutes and 3 GB. Run it with -benchtime 1x.
func BenchmarkEdgeList(b *testing.B) {
	const peer = "import sys, networkx; g = networkx.read_edgelist(sys.argv[1], nodetype=int); print(len(g), g.size())"
	for _, c := range []struct {
		name, prefix string
		edges        int
		compare      bool
	}{
		{name: "1M", edges: 1e6},
		{name: "3M", edges: 3e6},
		{name: "10M", edges: 10e6},
		{name: "10M-text-labels", edges: 10e6, prefix: "v"},
		{name: "networkx", edges: 10e6, compare: true},
	} {
		b.Run(c.name, func(b *testing.B) {
			path := randomEdgeList(b, c.edges, c.prefix)
			var ours usage
			for b.Loop() {
				load := exec.Command(must(os.Executable()))
				load.Env = append(os.Environ(), loadVariable+"="+path)
				ours = measure(b, load)
			}
			b.ReportMetric(0, "ns/op")
			b.ReportMetric(ours.seconds, "cpu-s")
			b.ReportMetric(ours.seconds*1e9/float64(c.edges), "cpu-ns/edge")
			b.ReportMetric(ours.megabytes, "peak-MB")
			if !c.compare {
				return
			}
			theirs := measure(b, exec.Command(python(b), "-c", peer, path))
			if theirs.size != ours.size {
				b.Fatalf("we read %s vertices and edges, and networkx %s", ours.size, theirs.size)
			}
			b.ReportMetric(theirs.seconds, "peer-cpu-s")
			b.ReportMetric(theirs.megabytes, "peer-peak-MB")
			b.ReportMetric(theirs.seconds/ours.seconds, "times-faster")
		})
	}
}
