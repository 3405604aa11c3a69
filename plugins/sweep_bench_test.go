//go:build integration && unix

package plugins_test

import (
	"testing"

	"github.com/wedpipe/wedpipe/graph"
)

// BenchmarkSweep gives each solver's CPU time per graph on about a fiftieth of
// the connected graphs with 10 vertices, also as a multiple of the time that geng
// took to make them. Loading each graph's rows is included.
func BenchmarkSweep(b *testing.B) {
	graphs, gengTime := geng(b, "-c", "10", "7/50")
	rows := make([][10]uint64, len(graphs))
	for i, g := range graphs {
		rows[i] = [10]uint64(g.Rows())
	}
	for _, solver := range classSolvers() {
		b.Run(solver.Info().Name, func(b *testing.B) {
			ctx, g := b.Context(), new(graph.Graph)
			cpu := measure(b, func() {
				for i := range rows {
					g.SetRows(rows[i][:])
					solver.Solve(ctx, g)
				}
			})
			b.ReportMetric(float64(cpu)/float64(len(rows)), "cpu-ns/graph")
			b.ReportMetric(float64(cpu)/float64(gengTime), "×geng")
		})
	}
}
