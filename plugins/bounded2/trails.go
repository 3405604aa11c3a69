package bounded2

import (
	"slices"

	"github.com/wedpipe/wedpipe/graph"
)

// settlePaths takes the e.d. of each path of X that has only one, and makes a
// link of each path that has two. It reports whether that went without conflict.
func (s *Solver) settlePaths() bool {
	s.linkAt = slices.Grow(s.linkAt[:0], s.g.N())[:s.g.N()]
	clear(s.linkAt)
	for v := range graph.Vertex(s.g.N()) {
		if s.states[v] != freshX || s.g.Degree(v) == 2 && s.neighborInY(v) == graph.NoVertex {
			continue
		}
		switch s.walk(v); len(s.trail) % 3 {
		case 0:
			s.takeEveryThird(1)
		case 1:
			s.takeEveryThird(0)
		default:
			s.addLink()
		}
	}
	return !s.conflict
}

// settleCycles takes the lightest of the three e.d.s of each cycle of X, and
// reports whether each has any. The cycles are what settlePaths left unwalked.
func (s *Solver) settleCycles() bool {
	for v := range graph.Vertex(s.g.N()) {
		if s.states[v] != freshX {
			continue
		}
		if s.walk(v); len(s.trail)%3 != 0 {
			return false
		}
		weights := s.residueWeights()
		s.takeEveryThird(slices.Index(weights[:], slices.Min(weights[:])))
	}
	return true
}

// walk sets the trail to the path of X that ends at start, or to the cycle of start.
func (s *Solver) walk(start graph.Vertex) {
	s.trail = s.trail[:0]
	for previous, v := graph.NoVertex, start; v != graph.NoVertex; {
		s.states[v] = walkedX
		s.trail = append(s.trail, v)
		next := graph.NoVertex
		for _, u := range s.g.Neighbors(v) {
			if u != previous && u != start && s.inX(u) {
				next = u
			}
		}
		previous, v = v, next
	}
}

// residueWeights weighs the trail's positions 0, 3, ..., then 1, 4, ..., then 2, 5, ....
func (s *Solver) residueWeights() (weights [3]graph.Weight) {
	for i, v := range s.trail {
		weights[i%3] += s.g.Weight(v)
	}
	return weights
}

// takeEveryThird adds the trail's positions first, first+3, ... to the solution.
func (s *Solver) takeEveryThird(first int) {
	for i := first; i < len(s.trail); i += 3 {
		s.solution = append(s.solution, s.trail[i])
		for _, y := range s.g.Neighbors(s.trail[i]) {
			if !s.inX(y) {
				s.dominate(y)
			}
		}
	}
}

// neighborInY returns a neighbour of v in Y, or [graph.NoVertex].
func (s *Solver) neighborInY(v graph.Vertex) graph.Vertex {
	for _, y := range s.g.Neighbors(v) {
		if !s.inX(y) {
			return y
		}
	}
	return graph.NoVertex
}
