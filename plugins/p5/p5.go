// Package p5 solves weighted efficient domination on P5-free graphs, in O(δm)
// time.
//
// In this class nothing lies past level 3 of a root, and the vertices of one
// component of that level are alike to level 2. So each component gives the
// e.d. its lightest universal vertex.
package p5

import (
	"context"

	"github.com/wedpipe/wedpipe/graph"
	"github.com/wedpipe/wedpipe/graph/pattern"
	"github.com/wedpipe/wedpipe/plugins/internal/root"
	"github.com/wedpipe/wedpipe/sdk"
)

var (
	deepLevel = &root.Case{Name: "a vertex in N4", Pattern: pattern.P5}
	splitEdge = &root.Case{Name: "an edge of N3 with one end seen from N2", Pattern: pattern.P5}
)

// Solver is the [sdk.Solver] for P5-free graphs.
type Solver struct {
	frame    root.Frame
	parts    graph.Components
	boundary graph.SetBuilder
}

// New returns a solver, which reuses its memory from graph to graph.
func New() *Solver { return new(Solver) }

// Info describes the solver.
func (*Solver) Info() sdk.Info {
	return sdk.Info{Name: "p5", Version: "1.0.0", Class: "P5-free", Forbidden: []*pattern.Pattern{pattern.P5}}
}

// Solve gives a true answer for any graph, and never "outside" for a member of the class.
func (s *Solver) Solve(ctx context.Context, g *graph.Graph) sdk.Answer {
	return s.frame.Solve(ctx, g, func() { s.frame.TryFewRoots(s.complete) })
}

// complete picks the lightest set that could join the root in an e.d.
func (s *Solver) complete() bool {
	f := &s.frame
	if f.TooDeep(deepLevel) {
		return false
	}
	s.parts.Within(f.G, f.R)
	for i := range s.parts.Len() {
		if q := s.parts.At(i); !s.alikeToN2(q) || !s.takeUniversal(q) {
			return false
		}
	}
	return true
}

// alikeToN2 reports whether all of q have the same neighbours in N2.
func (s *Solver) alikeToN2(q graph.Set) bool {
	f := &s.frame
	boundary := s.boundary.Boundary(f.G, q, f.N2)
	for u := range q.All() {
		if f.G.DegreeIn(u, boundary) < boundary.Len() {
			x := f.Missed(u, boundary)
			y, z := f.SplitEdge(x, q)
			f.Outside(splitEdge, f.V, f.Link(x), x, y, z)
			return false
		}
	}
	return true
}

// takeUniversal picks the member of q. Two would share a neighbour in N2, so a
// single one dominates q, and any that does so serves N2 equally well.
func (s *Solver) takeUniversal(q graph.Set) bool {
	f := &s.frame
	best := graph.NoVertex
	for u := range q.All() {
		if f.Universal(u, q) {
			best = f.Lighter(best, u)
		}
	}
	if best == graph.NoVertex {
		return false
	}
	f.Take(best)
	return true
}
