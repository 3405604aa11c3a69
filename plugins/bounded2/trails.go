package bounded2

import (
	"slices"

	"github.com/wedpipe/wedpipe/graph"
)

// A trail is a path or a cycle of X.
type trail struct {
	vertices []graph.Vertex
	// y has what a path's first and last vertex see beyond it, in Y, or NoVertex.
	y [2]graph.Vertex
}

// settlePaths takes the e.d. of each path of X that has only one, and makes a
// link of each path that has two. It reports whether that went without conflict.
func (s *Solver) settlePaths() bool {
	for v := range graph.Vertex(s.g.N()) {
		if s.states[v] != freshX || s.inX(s.around[v][0]) && s.inX(s.around[v][1]) {
			continue
		}
		switch path := s.walk(v); len(path.vertices) % 3 {
		case 0:
			s.takeEveryThird(path.vertices, 1)
		case 1:
			s.takeEveryThird(path.vertices, 0)
			s.dominate(path.y[0])
			s.dominate(path.y[1])
		default:
			s.addLink(path)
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
		cycle := s.walk(v).vertices
		if len(cycle)%3 != 0 {
			return false
		}
		weights := s.residueWeights(cycle)
		s.takeEveryThird(cycle, slices.Index(weights[:], slices.Min(weights[:])))
	}
	return true
}

// walk returns the path of X that ends at start, or the cycle of start. Its
// vertices lie just past the end of s.paths, until the next walk.
func (s *Solver) walk(start graph.Vertex) trail {
	previous := s.around[start][0]
	if s.inX(previous) {
		previous = s.around[start][1]
	}
	before, v, vertices := previous, start, s.paths[len(s.paths):]
	for v != graph.NoVertex && s.states[v] == freshX {
		s.states[v] = walkedX
		vertices = append(vertices, v)
		// Of the two neighbours, the exclusive or leaves the one that lies ahead.
		previous, v = v, s.around[v][0]^s.around[v][1]^previous
	}
	return trail{vertices, [2]graph.Vertex{before, v}}
}

// residueWeights weighs the positions 0, 3, ..., then 1, 4, ..., then 2, 5, ....
func (s *Solver) residueWeights(vertices []graph.Vertex) (weights [3]graph.Weight) {
	for i, v := range vertices {
		weights[i%3] += s.g.Weight(v)
	}
	return weights
}

// takeEveryThird adds the positions first, first+3, ... to the solution.
func (s *Solver) takeEveryThird(vertices []graph.Vertex, first int) {
	for i := first; i < len(vertices); i += 3 {
		s.solution = append(s.solution, vertices[i])
	}
}
