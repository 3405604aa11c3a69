package layout

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/wedpipe/wedpipe/graph"
)

// build returns the graph that joins u < v wherever joined says so.
func build(t testing.TB, n int, joined func(u, v int) bool) *graph.Graph {
	var edges []graph.Edge
	for v := range n {
		for u := range v {
			if joined(u, v) {
				edges = append(edges, graph.Edge{U: graph.Vertex(u), V: graph.Vertex(v)})
			}
		}
	}
	g, err := graph.New(n, edges)
	if err != nil {
		t.Fatal(err)
	}
	return g
}

func cycle(t testing.TB, n int) *graph.Graph {
	return build(t, n, func(u, v int) bool { return v-u == 1 || v-u == n-1 })
}

func grid(t testing.TB, rows, columns int) *graph.Graph {
	return build(t, rows*columns, func(u, v int) bool { return v-u == columns || v-u == 1 && v%columns > 0 })
}

func petersen(t testing.TB) *graph.Graph {
	return build(t, 10, func(u, v int) bool {
		return v-u == 5 || v < 5 && (v-u == 1 || v-u == 4) || u >= 5 && (v-u == 2 || v-u == 3)
	})
}

func spacingOf(n int) Spacing {
	return Spacing{Radius: 14, Gap: 14, Edge: 64, Reach: make([]float64, n)}
}

func place(t testing.TB, g *graph.Graph, spacing Spacing) []r2.Vec {
	at, err := Place(t.Context(), g, spacing)
	if err != nil {
		t.Fatal(err)
	}
	return at
}

func crossings(g *graph.Graph, at []r2.Vec) (count int) {
	edges := slices.Collect(g.Edges())
	for i, e := range edges {
		for _, f := range edges[:i] {
			// Solve at[e.U] + s a = at[f.U] + t b.
			a, b, between := r2.Sub(at[e.V], at[e.U]), r2.Sub(at[f.V], at[f.U]), r2.Sub(at[f.U], at[e.U])
			s, t := r2.Cross(between, b)/r2.Cross(a, b), r2.Cross(between, a)/r2.Cross(a, b)
			if math.Abs(r2.Cross(a, b)) > 1e-3 && min(s, t) > 1e-3 && max(s, t) < 1-1e-3 {
				count++
			}
		}
	}
	return count
}

func TestFamiliarGraphsLookFamiliar(t *testing.T) {
	for _, test := range []struct {
		name      string
		g         *graph.Graph
		crossings int
	}{
		{"path", grid(t, 1, 45), 0},
		{"short cycle", cycle(t, 7), 0},
		{"long cycle", cycle(t, 90), 0},
		{"small grid", grid(t, 4, 6), 0},
		{"large grid", grid(t, 9, 14), 0},
		{"binary tree", build(t, 63, func(u, v int) bool { return u == (v-1)/2 }), 0},
		{"wheel", build(t, 9, func(u, v int) bool { return u == 0 || v-u == 1 || v-u == 7 }), 0},
		{"cube", build(t, 8, func(u, v int) bool { return u^v == 1 || u^v == 2 || u^v == 4 }), 0},
		{"triangles", build(t, 21, func(u, v int) bool { return u/3 == v/3 }), 0},
		{"Petersen's pentagram", petersen(t), 5},
	} {
		at := place(t, test.g, spacingOf(test.g.N()))
		if got := crossings(test.g, at); got != test.crossings {
			t.Errorf("%s: %d crossings, want %d", test.name, got, test.crossings)
		}
		demandClearEdges(t, test.name, test.g, at)
	}
}

func demandClearEdges(t *testing.T, name string, g *graph.Graph, at []r2.Vec) {
	t.Helper()
	for e := range g.Edges() {
		for v, p := range at {
			if v != int(e.U) && v != int(e.V) && length(offSegment(p, at[e.U], at[e.V])) < spacingOf(0).Radius {
				t.Errorf("%s: edge %v runs through vertex %d", name, e, v)
			}
		}
	}
}

// Symmetry tempts these graphs to put a vertex where the diameters cross.
func TestNoEdgeRunsThroughAVertexOfADenseGraph(t *testing.T) {
	for n := 4; n <= 9; n++ {
		for independent := 1; independent < n; independent++ {
			g := build(t, n, func(_, v int) bool { return v >= independent })
			demandClearEdges(t, fmt.Sprintf("a clique of %d joined to %d others", n-independent, independent), g, place(t, g, spacingOf(n)))
		}
	}
}

func TestGridLiesFlatInReadingOrder(t *testing.T) {
	at := place(t, grid(t, 3, 7), spacingOf(21))
	for v := range 14 {
		if down := r2.Sub(at[v+7], at[v]); down.Y < 5*math.Abs(down.X) {
			t.Errorf("vertex %d is at %v from the one that should be above it", v+7, down)
		}
	}
	if at[0].X >= at[6].X {
		t.Errorf("the first row runs from %v to %v", at[0], at[6])
	}
}

func TestVerticesNeverOverlap(t *testing.T) {
	random := rand.New(rand.NewPCG(7, 7))
	for trial := range 120 {
		n, density := trial%13, random.Float64()
		if trial%20 == 0 {
			n, density = 30+trial/2, density*density/2
		}
		g := build(t, n, func(_, _ int) bool { return random.Float64() < density })
		spacing := spacingOf(n)
		for v := range spacing.Reach {
			spacing.Reach[v] = float64(trial % 2 * random.IntN(80))
		}
		at := place(t, g, spacing)
		for v, p := range at {
			for u, q := range at[:v] {
				across := max(0, math.Abs(p.X-q.X)-spacing.Reach[u]-spacing.Reach[v])
				if apart := math.Hypot(across, p.Y-q.Y); !(apart > 2*spacing.Radius && apart < 1e5) {
					t.Fatalf("trial %d: vertices %d and %d are at %v and %v", trial, u, v, q, p)
				}
			}
		}
		if n <= clearOrder {
			demandClearEdges(t, fmt.Sprint("trial ", trial), g, at)
		}
		if again := place(t, g, spacing); !slices.Equal(at, again) {
			t.Fatalf("trial %d: a second layout differs", trial)
		}
	}
}

func TestCancel(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := Place(ctx, cycle(t, 9), spacingOf(9)); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

func BenchmarkPlace(b *testing.B) {
	for _, g := range []*graph.Graph{petersen(b), grid(b, 5, 8), grid(b, 25, 40)} {
		b.Run(fmt.Sprint(g.N()), func(b *testing.B) {
			for b.Loop() {
				place(b, g, spacingOf(g.N()))
			}
		})
	}
}
