// Package bounded2 finds, in any graph and in O(n + m) time, the lightest e.d.
// whose members have degree at most k, for k = 0, 1 or 2.
//
// Call X the permitted vertices of such degree, and Y all the others. X induces
// paths and cycles, and each of these has to dominate itself. That leaves a
// choice only on the paths of 2, 5, 8, ... vertices, each of which dominates the
// Y-neighbour of one of its two ends. These paths are the links of a multigraph
// on Y, and the task is to hand every vertex of Y exactly one link.
package bounded2

import (
	"context"
	"fmt"
	"slices"

	"github.com/wedpipe/wedpipe/graph"
	"github.com/wedpipe/wedpipe/sdk"
)

// Solver is the [sdk.Solver] for e.d.s of bounded degree.
type Solver struct {
	k int

	g        *graph.Graph
	states   []state
	solution []graph.Vertex
	trail    []graph.Vertex // the path or cycle last walked

	links    []link
	linkAt   []int32        // by end of a path: 1 + 2*link + side, or 0
	pushing  []graph.Vertex // dominated vertices of Y that may still have open links
	conflict bool           // a vertex of Y is dominated twice
	tree     []treeNode
}

// A state is what is known about a vertex.
type state uint8

const (
	freshX state = iota
	walkedX
	openY    // not dominated yet
	reachedY // not dominated yet, and in the current spanning tree
	dominatedY
)

// New returns a solver for k = 2, which reuses its memory from graph to graph.
func New() *Solver { return &Solver{k: 2} }

// Info describes the solver. Its degree bound is the option k.
func (s *Solver) Info() sdk.Info {
	k := s.k
	return sdk.Info{
		Name: "bounded2", Version: "1.0.0", Class: "all graphs", MaxDegree: &k,
		Options: []sdk.Option{{Name: "k", Default: "2", Help: "the largest degree of a member: 0, 1 or 2"}},
	}
}

// Configure sets the option k.
func (s *Solver) Configure(settings sdk.Settings) error {
	value, given := settings.Options["k"]
	if !given {
		return nil
	}
	k := slices.Index([]string{"0", "1", "2"}, value)
	if k < 0 {
		return fmt.Errorf("k must be 0, 1 or 2, not %q (for a larger bound, use the plugin exact with --max-degree)", value)
	}
	s.k = k
	return nil
}

// Solve answers "optimal" or "none". Being linear, it has no use for a deadline.
func (s *Solver) Solve(_ context.Context, g *graph.Graph) sdk.Answer {
	s.g, s.conflict = g, false
	s.solution, s.links, s.pushing = s.solution[:0], s.links[:0], s.pushing[:0]
	if s.findX() && s.settlePaths() && s.settleCycles() && s.push() && s.settleLinks() {
		return sdk.Optimal(s.solution)
	}
	return sdk.None()
}

// findX tells X from Y, and reports whether X is large enough to dominate the graph.
func (s *Solver) findX() bool {
	n := s.g.N()
	s.states = slices.Grow(s.states[:0], n)[:n]
	reach := 0
	for v := range graph.Vertex(n) {
		s.states[v] = openY
		if degree := s.g.Degree(v); degree <= s.k && s.g.Permitted(v) {
			s.states[v] = freshX
			reach += degree + 1
		}
	}
	return reach >= n
}

func (s *Solver) inX(v graph.Vertex) bool { return s.states[v] <= walkedX }

// dominate records that a member sees y.
func (s *Solver) dominate(y graph.Vertex) {
	if s.states[y] == dominatedY {
		s.conflict = true
		return
	}
	s.states[y] = dominatedY
	s.pushing = append(s.pushing, y)
}
