package pattern

import (
	"context"
	"errors"
	"math/rand/v2"
	"testing"
	"time"

	"github.com/wedpipe/wedpipe/graph"
	"github.com/wedpipe/wedpipe/graph/graph6"
)

var bundled = []*Pattern{TwoP2, P5, P6, S122, TwoP3, P2P4, P4.InSquare()}

// naive tries every sequence of vertices whose beginnings fit the pattern.
func naive(g *graph.Graph, p *Pattern, chosen []graph.Vertex) bool {
	i := len(chosen)
	if i == p.Order() {
		return true
	}
next:
	for v := range graph.Vertex(g.N()) {
		for j, u := range chosen {
			joined := g.Adjacent(u, v) || p.squared && shareNeighbor(g, u, v)
			if u == v || joined != p.shape.Adjacent(graph.Vertex(i), graph.Vertex(j)) {
				continue next
			}
		}
		if naive(g, p, append(chosen, v)) {
			return true
		}
	}
	return false
}

func build(n int, adjacent func(u, v int) bool) *graph.Graph {
	var edges []graph.Edge
	for v := range n {
		for u := range v {
			if adjacent(u, v) {
				edges = append(edges, graph.Edge{U: graph.Vertex(u), V: graph.Vertex(v)})
			}
		}
	}
	return fromEdges(n, edges)
}

func fromEdges(n int, edges []graph.Edge) *graph.Graph {
	g, err := graph.New(n, edges)
	if err != nil {
		panic(err)
	}
	return g
}

func randomGraph(rng *rand.Rand, n int) *graph.Graph {
	density := rng.Float64()
	return build(n, func(_, _ int) bool { return rng.Float64() < density })
}

// substituted returns a graph made by putting graphs in place of the vertices
// of those that quotient returns, so that it has modules of every size.
func substituted(rng *rand.Rand, n int, quotient func() *graph.Graph) *graph.Graph {
	var edges []graph.Edge
	var fill func(vertices []int)
	fill = func(vertices []int) {
		if len(vertices) < 2 {
			return
		}
		q := quotient()
		parts := make([][]int, q.N())
		for _, v := range vertices {
			i := rng.IntN(q.N())
			parts[i] = append(parts[i], v)
		}
		for e := range q.Edges() {
			for _, u := range parts[e.U] {
				for _, v := range parts[e.V] {
					edges = append(edges, graph.Edge{U: graph.Vertex(u), V: graph.Vertex(v)})
				}
			}
		}
		for _, part := range parts {
			fill(part)
		}
	}
	fill(rng.Perm(n))
	return fromEdges(n, edges)
}

// agree holds Find, and each method for large graphs by itself, to want.
func agree(t *testing.T, f *Finder, g *graph.Graph, p *Pattern, want bool) {
	t.Helper()
	check := func(method string, witness []graph.Vertex) {
		if (witness != nil) != want || want && p.Check(g, witness) != nil {
			t.Fatalf("%s: %s (squared: %t) in %s: got %v, present: %t", method, p.Graph6(), p.squared, graph6.String(g), witness, want)
		}
	}
	witness, err := f.Find(t.Context(), g, p)
	if err != nil {
		t.Fatal(err)
	}
	check("Find", witness)
	for method, matrixOrder := range map[string]int{"matrix": maxMatrixOrder, "walk": 0} {
		if matrixOrder == 0 && g.N() > 100 {
			continue
		}
		s := &f.large
		s.meter = meter{ctx: t.Context()}
		s.walk.start(&s.meter, g, p, &s.placed)
		witness = nil
		if s.exhaust(g, p, matrixOrder) != absent {
			witness = make([]graph.Vertex, p.Order())
			for step := range witness {
				witness[p.plan.position[step]] = s.placed[step]
			}
		}
		check(method, witness)
	}
}

func TestFindAgreesWithNaiveSearch(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	var f Finder
	outcomes := map[bool]int{}
	for round := range 12000 {
		small := func() *graph.Graph { return randomGraph(rng, 2+rng.IntN(4)) }
		g, shape := randomGraph(rng, rng.IntN(15)), randomGraph(rng, 1+rng.IntN(MaxOrder))
		if round%2 == 0 {
			g = substituted(rng, rng.IntN(15), small)
		}
		if round%3 == 0 {
			shape = substituted(rng, 1+rng.IntN(MaxOrder), small)
		}
		p := fromShape("random", shape)
		if round%5 == 0 {
			p = p.InSquare()
		}
		if round%7 == 0 {
			p = bundled[rng.IntN(len(bundled))]
		}
		want := naive(g, p, nil)
		outcomes[want]++
		agree(t, &f, g, p, want)
	}
	if min(outcomes[true], outcomes[false]) < 3000 {
		t.Errorf("the sample is lopsided: %v", outcomes)
	}
}

// Spreading a small graph among isolated vertices makes rows of several words,
// and changes nothing for a pattern that has no isolated vertex.
func TestFindInScatteredGraphs(t *testing.T) {
	rng := rand.New(rand.NewPCG(2, 2))
	var f Finder
	for range 500 {
		core, p := randomGraph(rng, 6+rng.IntN(7)), bundled[rng.IntN(len(bundled))]
		place := rng.Perm(20 + rng.IntN(200))
		var edges []graph.Edge
		for e := range core.Edges() {
			edges = append(edges, graph.Edge{U: graph.Vertex(place[e.U]), V: graph.Vertex(place[e.V])})
		}
		agree(t, &f, fromEdges(len(place), edges), p, naive(core, p, nil))
	}
}

func TestFindAllocatesNothingPerSmallGraph(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 3))
	graphs := []*graph.Graph{randomGraph(rng, 9), randomGraph(rng, 30), splitGraph(rng, 64)}
	var f Finder
	ctx := t.Context()
	allocations := testing.AllocsPerRun(3, func() {
		for _, g := range graphs {
			for _, p := range bundled {
				if _, err := f.Find(ctx, g, p); err != nil {
					t.Fatal(err)
				}
			}
		}
	})
	if allocations != 0 {
		t.Errorf("%v allocations", allocations)
	}
}

func splitGraph(rng *rand.Rand, n int) *graph.Graph {
	return build(n, func(u, v int) bool { return v < n/2 || u < n/2 && rng.IntN(2) == 0 })
}

func TestFindGivesUpWhenCancelled(t *testing.T) {
	// Seven parts leave no room for K8, but hold billions of smaller cliques.
	rng := rand.New(rand.NewPCG(4, 4))
	g := build(700, func(u, v int) bool { return u%7 != v%7 && rng.IntN(10) > 0 })
	ctx, cancel := context.WithTimeout(t.Context(), 30*time.Millisecond)
	defer cancel()
	var f Finder
	if witness, err := f.Find(ctx, g, mustParse(t, "K8")); witness != nil || !errors.Is(err, context.DeadlineExceeded) {
		t.Fatalf("got %v, %v", witness, err)
	}
	agree(t, &f, g, mustParse(t, "K7"), true)
}

func mustParse(t testing.TB, text string) *Pattern {
	t.Helper()
	p, err := Parse(text)
	if err != nil {
		t.Fatal(err)
	}
	return p
}
