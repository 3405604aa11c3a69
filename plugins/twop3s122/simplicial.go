package twop3s122

import (
	"slices"

	"github.com/wedpipe/wedpipe/graph"
)

// tileOrFindRoots tries, in O(m + n log n) time, to tile the component with the
// closed neighbourhoods of simplicial vertices. What it shows holds in every graph.
//
// A simplicial vertex is dominated from inside its tile, by a vertex that
// dominates the whole tile. So if the tiling succeeds, no member of an e.d. sees
// beyond its own tile: the candidate is the lightest such vertex of each, and the
// result is empty. Otherwise the result is a set that every e.d. meets, and that
// has no simplicial vertex.
func (s *Solver) tileOrFindRoots() graph.Set {
	f, g := &s.frame, s.frame.G
	s.covered.Reset(g)
	// The first tile usually fails already, and then nothing needs sorting.
	if roots := s.layTile(g.LeastDegree(f.Component)); !roots.Empty() {
		return roots
	}
	s.order = s.order[:0]
	for u := range s.near.Difference(g, f.Component, s.covered.Set()).All() {
		s.order = append(s.order, uint64(g.Degree(u))<<32|uint64(u))
	}
	slices.Sort(s.order)
	for _, key := range s.order {
		if u := graph.Vertex(key); !s.covered.Set().Has(u) {
			if roots := s.layTile(u); !roots.Empty() {
				return roots
			}
		}
	}
	return graph.Set{}
}

// layTile lays the tile of u, which has the least degree outside the tiles so
// far, or else returns the roots.
func (s *Solver) layTile(u graph.Vertex) (roots graph.Set) {
	f, g := &s.frame, s.frame.G
	tile := s.roots.Closed(g, u)
	if s.nonUniversal(tile) != graph.NoVertex {
		// A simplicial neighbour would have a lower degree than u. It would lie in
		// an earlier tile, with all of its neighbours, u among them.
		return tile
	}
	if earlier := s.covered.Set(); !s.covered.AddClosed(g, u) {
		// Overlapping tiles share their dominator. It lies in both, and sees
		// their simplicial vertices, which miss each other.
		return s.roots.Neighbors(g, u, earlier)
	}
	best := u
	for _, twin := range g.Neighbors(u) {
		if g.Degree(twin) == g.Degree(u) {
			best = f.Lighter(best, twin)
		}
	}
	f.Take(best)
	return graph.Set{}
}
