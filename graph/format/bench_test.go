package format_test

import (
	"bytes"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/wedpipe/wedpipe/graph"
	"github.com/wedpipe/wedpipe/graph/format"
	"github.com/wedpipe/wedpipe/graph/graph6"
)

// An endless reader repeats its text.
type endless struct {
	text []byte
	rest bytes.Reader
}

func (e *endless) Read(p []byte) (int, error) {
	if e.rest.Len() == 0 {
		e.rest.Reset(e.text)
	}
	return e.rest.Read(p)
}

// BenchmarkSweep reads graph6 on 10 vertices. An operation is one graph.
func BenchmarkSweep(b *testing.B) {
	random := rand.New(rand.NewPCG(1, 2))
	var text []byte
	for range 1 << 16 {
		text = append(graph6.Append(text, randomOfSize(random, 10, 30)), '\n')
	}
	for _, name := range []string{"read", "read and decode"} {
		b.Run(name, func(b *testing.B) {
			reader, decode := format.NewReader(&endless{text: text}, "stdin", format.Options{}), name != "read"
			for b.Loop() {
				if record := must(reader.Next()); decode {
					record.Graph()
				}
			}
		})
	}
}

// BenchmarkFormats reads a large graph from each format that can be written.
func BenchmarkFormats(b *testing.B) {
	item := format.Item{Graph: randomOfSize(rand.New(rand.NewPCG(1, 2)), 20_000, 200_000)}
	for _, f := range []format.Format{format.Sparse6, format.DIMACS, format.EdgeList, format.CSV, format.DOT, format.GraphML, format.JSON} {
		b.Run(string(f), func(b *testing.B) {
			text, _, _ := write(f, item)
			for b.Loop() {
				must(format.NewReader(strings.NewReader(text), "stdin", format.Options{}).Next()).Graph()
			}
			b.ReportMetric(float64(b.Elapsed())/float64(b.N*item.Graph.M()), "ns/edge")
		})
	}
}

func randomOfSize(random *rand.Rand, n int32, draws int) *graph.Graph {
	edges := make([]graph.Edge, draws)
	for i := range edges {
		edges[i] = graph.Edge{U: random.Int32N(n), V: random.Int32N(n)}
	}
	return must(graph.New(int(n), edges))
}
