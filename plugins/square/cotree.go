package square

import (
	"context"

	"github.com/wedpipe/wedpipe/graph"
)

// A packing is an independent set of G², made of permitted vertices. The zero
// value is the empty one.
type packing struct {
	covered     int // the size of its closed neighbourhood in G
	weight      graph.Weight
	first, last graph.Vertex // of its members, which Solver.next links
}

// A node is an inner node of the cotree.
type node struct {
	join  bool // its children are joined to each other, and otherwise not adjacent
	floor int  // where its children start in Solver.parts
	best  packing
}

// bestPacking returns the lightest of the packings that cover most, within a
// connected set. If that is no cograph, it returns instead a prime subset: one
// that is neither a union nor a join. The cotree is walked as it is found, on a
// stack of our own, since it may be very deep.
func (s *Solver) bestPacking(ctx context.Context, connected graph.Set) (best packing, prime graph.Set, err error) {
	// The children of a union are joins, and those of a join are unions.
	s.open, s.parts = append(s.open[:0], node{}), append(s.parts[:0], connected)
	for {
		top := &s.open[len(s.open)-1]
		if len(s.parts) == top.floor {
			if s.open = s.open[:len(s.open)-1]; len(s.open) == 0 {
				return top.best, graph.Set{}, nil
			}
			s.absorb(&s.open[len(s.open)-1], top.best)
			continue
		}
		floor := len(s.parts) - 1
		child := s.parts[floor]
		s.parts = s.parts[:floor]
		if child.Len() == 1 {
			if v := child.First(); s.g.Permitted(v) {
				s.absorb(top, packing{s.g.Degree(v) + 1, s.g.Weight(v), v, v})
			}
			continue
		}
		if s.parts, err = s.square.AppendParts(ctx, s.parts, child, !top.join); err != nil {
			return packing{}, graph.Set{}, err
		}
		if len(s.parts) == floor+1 {
			return packing{}, child, nil
		}
		s.open = append(s.open, node{join: !top.join, floor: floor})
	}
}

// absorb accounts for the best packing of a child. An independent set lies within
// one child of a join, and may use every child of a union.
func (s *Solver) absorb(parent *node, child packing) {
	switch best := &parent.best; {
	case child.covered == 0:
	case best.covered == 0:
		*best = child
	case !parent.join:
		s.next[best.last] = child.first
		*best = packing{best.covered + child.covered, best.weight + child.weight, best.first, child.last}
	case child.covered > best.covered || child.covered == best.covered && child.weight < best.weight:
		*best = child
	}
}
