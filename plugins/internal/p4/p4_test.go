package p4_test

import (
	"context"
	"slices"
	"testing"

	"github.com/wedpipe/wedpipe/graph"
	"github.com/wedpipe/wedpipe/graph/graph6"
	"github.com/wedpipe/wedpipe/graph/pattern"
	"github.com/wedpipe/wedpipe/plugins/internal/p4"
	"github.com/wedpipe/wedpipe/plugins/internal/plugintest"
)

// search lists breadth-first what vertex 0 reaches along edges, or along non-edges.
func search(g *graph.Graph, joined bool) []graph.Vertex {
	order := []graph.Vertex{0}
	for i := 0; i < len(order); i++ {
		for v := range graph.Vertex(g.N()) {
			if !slices.Contains(order, v) && g.Adjacent(order[i], v) == joined {
				order = append(order, v)
			}
		}
	}
	return order
}

// labelled returns the graph on n vertices with an edge for each set bit.
func labelled(n int, bits uint64) *graph.Graph {
	var edges []graph.Edge
	for u := range graph.Vertex(n) {
		for v := range u {
			if bits&1 != 0 {
				edges = append(edges, graph.Edge{U: u, V: v})
			}
			bits >>= 1
		}
	}
	return plugintest.Build(n, edges)
}

func TestFind(t *testing.T) {
	tried := 0
	check := func(g *graph.Graph) {
		order, complementOrder := search(g, true), search(g, false)
		if len(order) < g.N() || len(complementOrder) < g.N() {
			return
		}
		tried++
		path, ok := p4.Find(t.Context(), g.Adjacent, order, complementOrder)
		if err := pattern.P4.Check(g, path[:]); !ok || err != nil {
			t.Fatalf("%s: %v %t: %v", graph6.String(g), path, ok, err)
		}
	}
	for n := 4; n <= 6; n++ {
		for bits := range uint64(1) << (n * (n - 1) / 2) {
			check(labelled(n, bits))
		}
	}
	// There are 38, 728 and 26704 connected labelled graphs of these orders, and
	// every other graph is the complement of one of them.
	if want := 2*(38+728+26704) - (1<<6 + 1<<10 + 1<<15); tried != want {
		t.Errorf("tried %d graphs, want %d", tried, want)
	}
	rng := plugintest.Random(1)
	for range 20_000 {
		check(labelled(7+rng.IntN(5), rng.Uint64()))
	}
}

func TestFindStopsWhenCancelled(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	pentagon, _ := graph6.Parse("Dhc")
	if path, ok := p4.Find(ctx, pentagon.Adjacent, search(pentagon, true), search(pentagon, false)); ok {
		t.Errorf("found %v", path)
	}
}
