package bounded2

import "github.com/wedpipe/wedpipe/graph"

// A treeNode is a vertex of a spanning tree of open links.
type treeNode struct {
	y   graph.Vertex
	via end // y's end of the link to its parent
	// extra is what the tree's links gain in weight if they point away from y,
	// rather than away from the tree's root.
	extra graph.Weight
}

// settleLinks dominates the rest of Y, one component of the open links at a time.
func (s *Solver) settleLinks() bool {
	for y := range graph.Vertex(s.g.N()) {
		if s.states[y] != openY {
			continue
		}
		spare := s.bestSpareEnd(y)
		if spare == noEnd {
			return false
		}
		if s.take(spare); !s.push() {
			return false
		}
	}
	return true
}

// bestSpareEnd returns the end to take first in the component of root, or noEnd
// if there is none to take.
//
// A spanning tree has one link too few for its vertices. A spare link has to
// dominate some y, and then the tree's links must all point away from y. A spare
// full link dominates one of its ends in any case, so it is the one, and a second
// ends in conflict. If there is no such link, any one half-link will do.
func (s *Solver) bestSpareEnd(root graph.Vertex) end {
	full, half := cheapest{end: noEnd}, cheapest{end: noEnd}
	s.states[root] = reachedY
	s.tree = append(s.tree[:0], treeNode{y: root, via: noEnd})
	for i := 0; i < len(s.tree); i++ {
		node := s.tree[i]
		s.openEnds(node.y, func(e end) {
			switch far := s.link(e).y[e.opposite().side()]; {
			case e == node.via:
			case far == graph.NoVertex:
				half.consider(e, node.extra+s.extra(e))
			case s.states[far] != reachedY:
				s.states[far] = reachedY
				s.tree = append(s.tree, treeNode{far, e.opposite(), node.extra + s.extra(e)})
			case e.side() == 0:
				// The two sides of a full link are both weighed against side 0.
				full.consider(e, node.extra)
			default:
				full.consider(e, node.extra+s.extra(e))
			}
		})
	}
	if full.end != noEnd {
		return full.end
	}
	return half.end
}

// cheapest keeps the end with the least cost.
type cheapest struct {
	end  end
	cost graph.Weight
}

func (c *cheapest) consider(e end, cost graph.Weight) {
	if c.end == noEnd || cost < c.cost {
		*c = cheapest{e, cost}
	}
}
