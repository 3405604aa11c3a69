//go:build unix

package plugins_test

import (
	"fmt"
	"math"
	"runtime"
	"syscall"
	"testing"
	"time"

	"github.com/wedpipe/wedpipe/graph"
	"github.com/wedpipe/wedpipe/graph/family"
	"github.com/wedpipe/wedpipe/sdk"
)

func cpuTime(b *testing.B) time.Duration {
	var usage syscall.Rusage
	if err := syscall.Getrusage(syscall.RUSAGE_SELF, &usage); err != nil {
		b.Fatal(err)
	}
	return time.Duration(usage.Utime.Nano() + usage.Stime.Nano())
}

// measure runs the benchmark's loop, and returns the CPU time of one turn.
func measure(b *testing.B, turn func()) time.Duration {
	runtime.GC()
	start := cpuTime(b)
	for b.Loop() {
		turn()
	}
	return (cpuTime(b) - start) / time.Duration(b.N)
}

// searchTime returns the CPU time of a breadth-first search of all of g. A graph
// that outgrows the processor's caches slows this down as it does a solver.
func searchTime(b *testing.B, g *graph.Graph) time.Duration {
	const turns = 5
	reached, queue := make([]bool, g.N()), make([]graph.Vertex, 0, g.N())
	start := cpuTime(b)
	for range turns {
		clear(reached)
		for root := range graph.Vertex(g.N()) {
			if reached[root] {
				continue
			}
			reached[root], queue = true, append(queue[:0], root)
			for i := 0; i < len(queue); i++ {
				for _, u := range g.Neighbors(queue[i]) {
					if !reached[u] {
						reached[u], queue = true, append(queue, u)
					}
				}
			}
		}
	}
	return (cpuTime(b) - start) / turns
}

// bound returns the value for g of the solver's bound on time.
func bound(solver sdk.Solver, g *graph.Graph) float64 {
	n, m, roots := float64(g.N()), float64(g.M()), g.N()
	for v := range graph.Vertex(g.N()) {
		roots = min(roots, g.Degree(v)+1)
	}
	switch solver.Info().Name {
	case "bounded2":
		return n + m
	case "p6s122":
		return float64(roots) * n * m
	case "twop3s122":
		return m * math.Sqrt(m)
	case "square":
		return n * m
	}
	return float64(roots) * m
}

// BenchmarkGrowth solves class members with 100,000 and 1,000,000 edges. For the
// larger it reports by what factor the CPU time grew, by what factor the solver's
// bound did, and all the memory that a new solver allocates. Each time is also
// given as a multiple of one breadth-first search.
func BenchmarkGrowth(b *testing.B) {
	for i, solver := range classSolvers() {
		compare := func(name string, solvable bool, build func(b *testing.B, m int) *graph.Graph) {
			var lastTime, lastBound float64
			for _, m := range []int{100_000, 1_000_000} {
				b.Run(fmt.Sprintf("%s/%s/%d", solver.Info().Name, name, m), func(b *testing.B) {
					g, solver := build(b, m), classSolvers()[i]
					var before, after runtime.MemStats
					runtime.ReadMemStats(&before)
					solver.Solve(b.Context(), g)
					runtime.ReadMemStats(&after)
					checkLarge(b, solver, g, solvable)
					cpu := float64(measure(b, func() { solver.Solve(b.Context(), g) }))
					b.ReportMetric(cpu/1e6, "cpu-ms")
					b.ReportMetric(cpu/float64(searchTime(b, g)), "×search")
					b.ReportMetric(float64(after.TotalAlloc-before.TotalAlloc)/1e6, "MB")
					if lastTime > 0 {
						b.ReportMetric(cpu/lastTime, "growth")
						b.ReportMetric(bound(solver, g)/lastBound, "bound-growth")
					}
					lastTime, lastBound = cpu, bound(solver, g)
				})
			}
		}
		for seed := range family.Seed(4) {
			solvable := seed%2 == 0
			compare(fmt.Sprintf("member %d solvable=%t", seed, solvable), solvable, func(b *testing.B, m int) *graph.Graph {
				return classMember(b, solver, m, solvable, seed)
			})
		}
		for _, s := range shapes {
			if s.suits(solver) {
				compare(s.name, s.solvable, func(b *testing.B, m int) *graph.Graph { return s.build(b, m) })
			}
		}
	}
}
