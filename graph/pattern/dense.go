package pattern

import (
	"math/bits"

	"github.com/wedpipe/wedpipe/graph"
)

// A denseSearch holds a piece of a graph as a matrix, and takes it apart into
// components, co-components and twins for as long as the pattern allows.
type denseSearch struct {
	meter       *meter
	whole, part matrix
	thinner     thinner
	match       matcher

	vertices  []graph.Vertex
	pending   [][]graph.Vertex // disjoint stretches of vertices
	unreached bitset
}

func (s *denseSearch) run(m *meter, g *graph.Graph, piece []graph.Vertex, p *Pattern, placed *[MaxOrder]graph.Vertex) verdict {
	s.meter = m
	if p.squared {
		if !s.part.induce(m, g, piece) || !s.whole.square(m, &s.part) {
			return undecided
		}
	} else if !s.whole.induce(m, g, piece) {
		return undecided
	}
	s.vertices = firstVertices(s.vertices, len(piece))
	s.pending = append(s.pending[:0], s.vertices)
	for len(s.pending) > 0 {
		part := s.pending[len(s.pending)-1]
		s.pending = s.pending[:len(s.pending)-1]
		if len(part) < p.plan.order {
			continue
		}
		if !m.spend(len(part) * s.whole.words) {
			return undecided
		}
		if p.plan.connected && s.split(part, 0) || p.plan.coconnected && s.split(part, ^uint64(0)) {
			continue
		}
		if left := s.thinner.thin(m, &s.whole, part, needsOf(p.plan, false)); len(left) < len(part) {
			s.pending = append(s.pending, left)
			continue
		}
		if !s.part.induce(m, &s.whole, part) {
			return undecided
		}
		if result := s.match.run(m, &s.part, p.plan); result != absent {
			for step := range p.plan.order {
				placed[step] = piece[part[s.match.placed[step]]]
			}
			return result
		}
	}
	return absent
}

// split sorts part into its components, or with flip all ones into those of its
// complement. If there are several, it makes them pending and returns true.
func (s *denseSearch) split(part []graph.Vertex, flip uint64) bool {
	s.unreached = zeroed(s.unreached, s.whole.words)
	for _, v := range part {
		s.unreached.add(v)
	}
	sorted := part[:0]
	for root := range graph.Vertex(s.whole.n) {
		if !s.unreached.has(root) {
			continue
		}
		s.unreached.remove(root)
		first := len(sorted)
		sorted = append(sorted, root)
		for next := first; next < len(sorted) && len(sorted) < len(part); next++ {
			for i, word := range s.whole.row(sorted[next]) {
				fresh := (word ^ flip) & s.unreached[i]
				s.unreached[i] ^= fresh
				for ; fresh != 0; fresh &= fresh - 1 {
					sorted = append(sorted, graph.Vertex(i<<6+bits.TrailingZeros64(fresh)))
				}
			}
		}
		if len(sorted)-first == len(part) {
			return false
		}
		s.pending = append(s.pending, sorted[first:])
	}
	return true
}
