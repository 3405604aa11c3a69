package p6s122

import (
	"slices"

	"github.com/wedpipe/wedpipe/graph"
)

// findCandidates finds the cells, and the vertices of N3 that dominate a whole one.
func (s *Solver) findCandidates() {
	f, g := &s.frame, s.frame.G
	s.cells.Between(g, f.N2, s.n3)
	s.candidates.Reset(g)
	s.settled.Reset(g)
	for i := range s.cells.Len() {
		cell := s.cells.At(i)
		for p := range cell.All() {
			if !s.n3.Has(p) || !f.Universal(p, cell) {
				continue
			}
			s.settled.Add(p)
			if g.Degree(p)-g.DegreeIn(p, s.n4) == cell.Len()-1 {
				s.candidates.Add(p)
			}
		}
	}
}

// membersFillCells shows that the dominator of any x in N2 also dominates x's
// fan, its neighbours in N3. Overlapping fans then share their dominator, which
// thus dominates a whole cell, and nothing of the others: it is a candidate.
func (s *Solver) membersFillCells() bool {
	f := &s.frame
	for x := range f.N2.All() {
		if s.settled.Set().Len() == s.n3.Len() {
			break
		}
		if f.Stopped() || !s.membersFillFan(x) {
			return false
		}
	}
	return true
}

// membersFillFan rules out each p in the fan of x that misses some r in it. With
// p in the e.d., the dominator of r would be a neighbour in R that misses both x
// and p, and any such neighbour completes an S122.
//
// All the p that miss one r are done together, and those left are neighbours of
// r. So the time is proportional to the degrees in the fan.
func (s *Solver) membersFillFan(x graph.Vertex) bool {
	f, g := &s.frame, s.frame.G
	fan, settled := s.fan.Neighbors(g, x, s.n3), s.settled.Set()
	s.pending = s.pending[:0]
	for p := range fan.All() {
		if !settled.Has(p) {
			s.pending = append(s.pending, p)
		}
	}
	for r := range fan.All() {
		if len(s.pending) == 0 {
			break
		}
		if s.hubSeesAllPending(r) {
			continue
		}
		near := s.near.Neighbors(g, r, f.R)
		escapes := s.escapes.Difference(g, near, fan)
		kept := s.pending[:0]
		for _, p := range s.pending {
			switch {
			case p == r || near.Has(p):
				kept = append(kept, p)
			case g.DegreeIn(p, escapes) == escapes.Len():
				s.settled.Add(p)
			default:
				f.Outside(fork, f.V, f.Link(x), x, r, f.Missed(p, escapes), p)
				return false
			}
		}
		s.pending = kept
	}
	return true
}

// hubSeesAllPending spares reading the long list of an r that lies in very many
// small fans, where a few binary searches show that it rules nothing out.
func (s *Solver) hubSeesAllPending(r graph.Vertex) bool {
	const stepsPerSearch = 32
	g := s.frame.G
	return g.Degree(r) > stepsPerSearch*len(s.pending) &&
		!slices.ContainsFunc(s.pending, func(p graph.Vertex) bool { return p != r && !g.Adjacent(p, r) })
}

// takeCandidates picks a candidate from each cell: from one cell a candidate
// that sees all of N4, if there is an N4, and from the others one that sees none.
func (s *Solver) takeCandidates() bool {
	f := &s.frame
	seer := s.cellForN4()
	if seer < 0 && !s.n4.Empty() {
		return false
	}
	for i := range s.cells.Len() {
		p, seeing := s.lightestCandidates(s.cells.At(i))
		if i == seer {
			p = seeing
		}
		if p == graph.NoVertex {
			return false
		}
		f.Take(p)
	}
	return true
}

// cellForN4 returns the cell that has to dominate N4, or else the one that does
// so at the least extra weight, or -1.
func (s *Solver) cellForN4() int {
	if s.n4.Empty() {
		return -1
	}
	g := s.frame.G
	best, leastExtra := -1, graph.Weight(0)
	for i := range s.cells.Len() {
		blind, seeing := s.lightestCandidates(s.cells.At(i))
		if blind == graph.NoVertex {
			return i
		}
		if seeing == graph.NoVertex {
			continue
		}
		if extra := g.Weight(seeing) - g.Weight(blind); best < 0 || extra < leastExtra {
			best, leastExtra = i, extra
		}
	}
	return best
}

// lightestCandidates returns the lightest permitted candidates of a cell that
// see none of N4 and all of it, or [graph.NoVertex].
func (s *Solver) lightestCandidates(cell graph.Set) (blind, seeing graph.Vertex) {
	f, candidates := &s.frame, s.candidates.Set()
	blind, seeing = graph.NoVertex, graph.NoVertex
	for p := range cell.All() {
		if !candidates.Has(p) {
			continue
		}
		switch f.G.DegreeIn(p, s.n4) {
		case 0:
			blind = f.Lighter(blind, p)
		case s.n4.Len():
			seeing = f.Lighter(seeing, p)
		}
	}
	return blind, seeing
}
