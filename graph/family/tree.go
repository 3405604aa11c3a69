package family

import (
	"cmp"

	"github.com/wedpipe/wedpipe/graph"
)

// Tree returns a uniformly random labelled tree with n vertices.
func Tree(n int, seed Seed) (*graph.Graph, error) {
	if err := cmp.Or(atLeast("the number of vertices", n, 1), withinLimits(count(n), count(n-1))); err != nil {
		return nil, err
	}
	r := newRandom(seed)
	s := shuffledSketch(r, n)
	// Aldous's construction: up to its numbering, this is the tree that a random
	// walk on the complete graph leaves behind, and that tree is uniform.
	for v := 1; v < n; v++ {
		s.edge(v, min(r.below(n), v-1))
	}
	return s.graph()
}
