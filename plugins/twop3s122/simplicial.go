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
	s.centres.Reset(g)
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
		if tile.Len()*tile.Len() > 8*g.M() {
			s.findThreeTiles(u)
		}
		return tile
	}
	if earlier := s.covered.Set(); !s.covered.AddClosed(g, u) {
		// Overlapping tiles share their dominator. It lies in both, and sees
		// their simplicial vertices, which miss each other.
		return s.roots.Neighbors(g, u, earlier)
	}
	s.centres.Add(u)
	best := u
	for _, twin := range g.Neighbors(u) {
		if g.Degree(twin) == g.Degree(u) {
			best = f.Lighter(best, twin)
		}
	}
	f.Take(best)
	return graph.Set{}
}

// findThreeTiles keeps the number of roots in O(√m). It looks for three
// independent neighbours of u in the tiles so far, which make an S122 with u and
// the centres of two of their tiles.
//
// Each is picked with the least degree, so it rules out only O(√m) others. Nor can
// u have more neighbours than that outside the tiles, where its degree is least.
func (s *Solver) findThreeTiles(u graph.Vertex) {
	f, g := &s.frame, s.frame.G
	var picked [3]graph.Vertex
	s.near.Reset(g)
	for i := range picked {
		left := s.rest.Difference(g, s.covered.Set(), s.near.Set())
		if picked[i] = g.LeastDegree(s.choices.Neighbors(g, u, left)); picked[i] == graph.NoVertex {
			return
		}
		s.near.AddClosed(g, picked[i])
	}
	a, b, centres := picked[0], picked[1], s.centres.Set()
	f.Outside(threeTiles, g.NeighborIn(a, centres), a, u, b, g.NeighborIn(b, centres), picked[2])
}
