package bounded2

import "github.com/wedpipe/wedpipe/graph"

// A link is a path of X with two e.d.s: side 0 holds its first vertex, and side 1
// its last. It is open until one of them is taken.
type link struct {
	y      [2]graph.Vertex // what each side dominates in Y; a NoVertex makes it a half-link
	next   [2]end          // in the lists of these two vertices
	extra  graph.Weight    // the weight of side 1, less that of side 0
	length int32
	taken  end // or noEnd
}

// An end stands for one side of a link, as twice the link's index plus the side.
type end int32

const noEnd end = -1

func (e end) side() int { return int(e & 1) }

func (e end) opposite() end { return e ^ 1 }

func (s *Solver) link(e end) *link { return &s.links[e/2] }

// extra returns the weight of the side e, less that of its opposite.
func (s *Solver) extra(e end) graph.Weight {
	if e.side() == 0 {
		return -s.link(e).extra
	}
	return s.link(e).extra
}

// openEnds calls visit with each end of an open link that would dominate y.
func (s *Solver) openEnds(y graph.Vertex, visit func(end)) {
	for e := s.firstEnd[y]; e != noEnd; e = s.link(e).next[e.side()] {
		if s.link(e).taken == noEnd {
			visit(e)
		}
	}
}

// addLink makes a link of the path last walked. If its sides do the same for Y,
// the lighter one is taken at once.
func (s *Solver) addLink(path trail) {
	weights, first := s.residueWeights(path.vertices), end(2*len(s.links))
	s.paths = s.paths[:len(s.paths)+len(path.vertices)]
	s.links = append(s.links, link{y: path.y, extra: weights[1] - weights[0], length: int32(len(path.vertices)), taken: noEnd})
	switch {
	case path.y[0] != path.y[1]:
		s.enlist(first)
		s.enlist(first.opposite())
	case weights[0] <= weights[1]:
		s.take(first)
	default:
		s.take(first.opposite())
	}
}

// enlist puts e on the list of the vertex that it would dominate, if any.
func (s *Solver) enlist(e end) {
	if l := s.link(e); l.y[e.side()] != graph.NoVertex {
		head := &s.firstEnd[l.y[e.side()]]
		l.next[e.side()], *head = *head, e
	}
}

// take closes a link with the side e.
func (s *Solver) take(e end) {
	s.link(e).taken = e
	s.dominate(s.link(e).y[e.side()])
}

// push turns each open link away from a dominated vertex, until none is left
// to turn. It reports whether that went without conflict.
func (s *Solver) push() bool {
	for i := 0; i < len(s.pushing) && !s.conflict; i++ {
		s.openEnds(s.pushing[i], func(e end) { s.take(e.opposite()) })
	}
	s.pushing = s.pushing[:0]
	return !s.conflict
}

// collectLinks adds the taken side of each link to the solution.
func (s *Solver) collectLinks() {
	rest := s.paths
	for _, l := range s.links {
		s.takeEveryThird(rest[:l.length], l.taken.side())
		rest = rest[l.length:]
	}
}
