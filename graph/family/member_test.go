package family_test

import (
	"testing"

	"github.com/wedpipe/wedpipe/graph"
	"github.com/wedpipe/wedpipe/graph/family"
	"github.com/wedpipe/wedpipe/graph/graph6"
	"github.com/wedpipe/wedpipe/graph/pattern"
	"github.com/wedpipe/wedpipe/internal/brute"
)

var forbidden = map[family.Class][]*pattern.Pattern{
	family.TwoP2:     {pattern.TwoP2},
	family.P5:        {pattern.P5},
	family.P6S122:    {pattern.P6, pattern.S122},
	family.TwoP3S122: {pattern.TwoP3, pattern.S122},
	family.P2P4:      {pattern.P2P4},
	family.Square:    {pattern.P4.InSquare()},
}

// findPattern returns an induced copy of p in g, or nil.
func findPattern(g *graph.Graph, p *pattern.Pattern) []graph.Vertex {
	shape := must(graph6.Parse(p.Graph6()))
	joined := make([][]bool, g.N())
	for v := range joined {
		for _, d := range distances(g, graph.Vertex(v)) {
			joined[v] = append(joined[v], d == 1 || d == 2 && p.Squared())
		}
	}
	var extend func(found []graph.Vertex) []graph.Vertex
	extend = func(found []graph.Vertex) []graph.Vertex {
		if len(found) == shape.N() {
			return found
		}
	candidates:
		for v := range graph.Vertex(g.N()) {
			for i, u := range found {
				if u == v || joined[u][v] != shape.Adjacent(graph.Vertex(i), graph.Vertex(len(found))) {
					continue candidates
				}
			}
			if witness := extend(append(found, v)); witness != nil {
				return witness
			}
		}
		return nil
	}
	return extend(make([]graph.Vertex, 0, shape.N()))
}

// checkMember holds a member to all that Member promises.
func checkMember(t *testing.T, class family.Class, n int, code family.Code, seed family.Seed) {
	t.Helper()
	g := must(family.Member(class, n, code, seed))
	fail := func(fault string) {
		t.Helper()
		t.Fatalf("Member(%s, %d, %d, %d) = %s %s", class, n, code, seed, graph6.String(g), fault)
	}
	if g.N() != n || !connected(g) {
		fail("has the wrong order or is disconnected")
	}
	for _, p := range forbidden[class] {
		if findPattern(g, p) != nil {
			fail("holds " + p.Name())
		}
	}
	if class == family.Bounded2 {
		g.ForbidAboveDegree(2)
	}
	if solvable := brute.Solve(g).Count > 0; solvable != (code == family.WithCode) {
		fail("does not keep its promise about a code")
	}
}

func TestMembers(t *testing.T) {
	for _, class := range family.Classes() {
		t.Run(string(class), func(t *testing.T) {
			for n := 1; n <= 60; n += 1 + n/8 {
				for i := range 2 {
					seed := family.Seed(n).Nth(i)
					checkMember(t, class, n, family.WithCode, seed)
					if n >= 4 {
						checkMember(t, class, n, family.WithoutCode, seed)
					}
				}
			}
		})
	}
}
