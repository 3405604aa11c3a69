package bounded2

import "github.com/wedpipe/wedpipe/graph"

// A link is a path of X with two e.d.s, one that holds each end. It is open
// until one of them is taken.
type link [2]side

// A side is one of the two e.d.s of a link.
type side struct {
	end    graph.Vertex
	y      graph.Vertex // what end dominates in Y; NoVertex makes the link a half-link
	weight graph.Weight
}

// A treeNode is a vertex of a spanning tree of open links.
type treeNode struct {
	y   graph.Vertex
	via graph.Vertex // y's neighbour on the link to its parent
	// extra is what the tree's links gain in weight if they point away from y,
	// rather than away from the tree's root.
	extra graph.Weight
}

// addLink makes a link of the trail, unless its sides do the same for Y.
func (s *Solver) addLink() {
	first, last, weights := s.trail[0], s.trail[len(s.trail)-1], s.residueWeights()
	l := link{{first, s.neighborInY(first), weights[0]}, {last, s.neighborInY(last), weights[1]}}
	switch {
	case l[0].y != l[1].y:
		s.linkAt[first], s.linkAt[last] = int32(2*len(s.links)+1), int32(2*len(s.links)+2)
		s.links = append(s.links, l)
	case weights[0] <= weights[1]:
		s.takeEveryThird(0)
	default:
		s.takeEveryThird(1)
	}
}

// sides returns the sides of the open link that has the given end, that end's first.
func (s *Solver) sides(end graph.Vertex) (near, far side) {
	i := s.linkAt[end] - 1
	return s.links[i/2][i%2], s.links[i/2][1-i%2]
}

// take closes a link, with the e.d. that holds the given end.
func (s *Solver) take(end graph.Vertex) {
	_, far := s.sides(end)
	s.linkAt[end], s.linkAt[far.end] = 0, 0
	s.walk(end)
	s.takeEveryThird(0)
}

// push turns each open link away from a dominated vertex, until none is left
// to turn. It reports whether that went without conflict.
func (s *Solver) push() bool {
	for len(s.pushing) > 0 && !s.conflict {
		y := s.pushing[len(s.pushing)-1]
		s.pushing = s.pushing[:len(s.pushing)-1]
		for _, end := range s.g.Neighbors(y) {
			if s.linkAt[end] != 0 {
				_, far := s.sides(end)
				s.take(far.end)
			}
		}
	}
	return !s.conflict
}

// settleLinks dominates the rest of Y, one component of the open links at a time.
func (s *Solver) settleLinks() bool {
	for y := range graph.Vertex(s.g.N()) {
		if s.states[y] != openY {
			continue
		}
		end := s.bestSpareSide(y)
		if end == graph.NoVertex {
			return false
		}
		if s.take(end); !s.push() {
			return false
		}
	}
	return true
}

// bestSpareSide returns the end to take first in the component of root, or
// [graph.NoVertex] if there is none to take.
//
// A spanning tree has one link too few for its vertices. A spare link has to
// dominate some y, and then the tree's links must all point away from y. A spare
// full link dominates one of its ends in any case, so it is the one, and a second
// ends in conflict. If there is no such link, any one half-link will do.
func (s *Solver) bestSpareSide(root graph.Vertex) graph.Vertex {
	var full, half cheapest
	s.states[root] = reachedY
	s.tree = append(s.tree[:0], treeNode{y: root, via: graph.NoVertex})
	for i := 0; i < len(s.tree); i++ {
		node := s.tree[i]
		for _, end := range s.g.Neighbors(node.y) {
			if s.linkAt[end] == 0 || end == node.via {
				continue
			}
			switch near, far := s.sides(end); {
			case far.y == graph.NoVertex:
				half.consider(end, node.extra+near.weight-far.weight)
			case s.states[far.y] == reachedY:
				full.consider(end, node.extra+near.weight)
			default:
				s.states[far.y] = reachedY
				s.tree = append(s.tree, treeNode{far.y, far.end, node.extra + near.weight - far.weight})
			}
		}
	}
	switch {
	case full.found:
		return full.end
	case half.found:
		return half.end
	}
	return graph.NoVertex
}

// cheapest keeps the end with the least cost.
type cheapest struct {
	found bool
	end   graph.Vertex
	cost  graph.Weight
}

func (c *cheapest) consider(end graph.Vertex, cost graph.Weight) {
	if !c.found || cost < c.cost {
		*c = cheapest{true, end, cost}
	}
}
