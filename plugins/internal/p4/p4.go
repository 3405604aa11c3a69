// Package p4 finds the induced P4 that a graph must have if it and its
// complement are both connected, and it has more than one vertex.
package p4

import (
	"context"

	"github.com/wedpipe/wedpipe/graph"
)

// An Adjacency reports whether two distinct vertices are joined.
type Adjacency func(u, v graph.Vertex) bool

// Find returns an induced P4, from one end to the other, or false if ctx is
// cancelled first. It is given the vertices in breadth-first order twice, from
// one and the same root: in the graph, and in its complement.
//
// It calls adjacent O(n) times per step. The steps have ever larger
// neighbourhoods, so there are O(√m) of them, and seldom more than two.
func Find(ctx context.Context, adjacent Adjacency, order, complementOrder []graph.Vertex) ([4]graph.Vertex, bool) {
	if path, ok := geodesic(adjacent, order, true); ok {
		return path, true
	}
	if path, ok := geodesic(adjacent, complementOrder, false); ok {
		return [4]graph.Vertex{path[1], path[3], path[0], path[2]}, true
	}
	// Both searches end at depth 2. So each vertex near v misses one far from v,
	// and each far vertex sees a near one.
	v, degree := order[0], 1
	for adjacent(v, order[degree+1]) {
		degree++
	}
	near, far := order[1:degree+1], order[degree+1:]
	for x := near[0]; ctx.Err() == nil; {
		y := first(adjacent, far, x, false)
		rival := first(adjacent, near, y, true)
		for _, z := range far {
			switch {
			case !adjacent(x, z) || adjacent(rival, z):
			case adjacent(y, z):
				return [4]graph.Vertex{v, x, z, y}, true
			case adjacent(x, rival):
				return [4]graph.Vertex{z, x, rival, y}, true
			default:
				return [4]graph.Vertex{z, x, v, rival}, true
			}
		}
		// Among the far vertices, rival sees all that x does, and y too.
		x = rival
	}
	return [4]graph.Vertex{}, false
}

// geodesic follows three edges (or non-edges) back from the last vertex of a
// search, unless it meets the root sooner. The earliest neighbour of a vertex
// lies one level up, so the path is a shortest one.
func geodesic(adjacent Adjacency, order []graph.Vertex, joined bool) (path [4]graph.Vertex, ok bool) {
	path[0] = order[len(order)-1]
	for i := range 3 {
		if path[i] == order[0] {
			return path, false
		}
		path[i+1] = first(adjacent, order, path[i], joined)
	}
	return path, true
}

// first returns the earliest vertex of list that is, or is not, joined to v.
func first(adjacent Adjacency, list []graph.Vertex, v graph.Vertex, joined bool) graph.Vertex {
	for _, u := range list {
		if adjacent(u, v) == joined {
			return u
		}
	}
	return graph.NoVertex
}
