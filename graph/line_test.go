package graph_test

import (
	"errors"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/wedpipe/wedpipe/graph"
)

func TestLineGraphJoinsEdgesThatShareAnEnd(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 200 {
		n := 1 + random.Int32N(30)
		var b graph.Builder
		for range random.IntN(120) {
			b.AddEdge(random.Int32N(n), random.Int32N(n))
		}
		var g graph.Graph
		if _, err := b.Build(&g, int(n)); err != nil {
			t.Fatal(err)
		}
		line, edges, err := g.LineGraph()
		if err != nil || line.N() != g.M() || !slices.Equal(edges, slices.Collect(g.Edges())) {
			t.Fatalf("got the edges %v, with the error %v", edges, err)
		}
		for i, e := range edges {
			for j, f := range edges[:i] {
				if want := e.U == f.U || e.U == f.V || e.V == f.U || e.V == f.V; line.Adjacent(graph.Vertex(i), graph.Vertex(j)) != want {
					t.Fatalf("%v and %v: want adjacent = %t", e, f, want)
				}
			}
		}
	}
}

func TestLineGraphOfALargeStarIsRefused(t *testing.T) {
	edges := make([]graph.Edge, 20_000)
	for i := range edges {
		edges[i].V = graph.Vertex(i + 1)
	}
	star, err := graph.New(len(edges)+1, edges)
	if err == nil {
		_, _, err = star.LineGraph()
	}
	if !errors.Is(err, graph.ErrTooManyEdges) {
		t.Errorf("got %v", err)
	}
}
