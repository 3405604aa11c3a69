package p6s122

import (
	"github.com/wedpipe/wedpipe/graph"
	"github.com/wedpipe/wedpipe/graph/pattern"
	"github.com/wedpipe/wedpipe/plugins/internal/root"
)

// The ways in which the paths v-a-b-p-x and v-f-e-q-y hold a P6, each named for
// the first edge between them.
var (
	edgeXY = &root.Case{Name: "x sees y", Pattern: pattern.P6}
	edgeBE = &root.Case{Name: "b sees e", Pattern: pattern.P6}
	edgeAE = &root.Case{Name: "a sees e", Pattern: pattern.P6}
	edgeFB = &root.Case{Name: "f sees b", Pattern: pattern.P6}
	edgeAF = &root.Case{Name: "a sees f", Pattern: pattern.P6}
	noEdge = &root.Case{Name: "the paths meet only at the root", Pattern: pattern.P6}
)

// membersSeeAllOrNoneOfN4 rules out each candidate p that sees some x in N4 and
// misses some y. The cells' members dominate N3, so none lies in N4. With p in
// the e.d., the dominator of y would be a candidate whose closed neighbourhood
// avoids that of p, and any such candidate completes a P6.
func (s *Solver) membersSeeAllOrNoneOfN4() bool {
	if s.n4.Len() < 2 {
		return true
	}
	f, g, candidates := &s.frame, s.frame.G, s.candidates.Set()
	for p := range candidates.All() {
		if seen := g.DegreeIn(p, s.n4); seen == 0 || seen == s.n4.Len() {
			continue
		}
		if f.Stopped() {
			return false
		}
		near := s.near.Closed(g, p)
		y := s.n4.FirstOutside(near)
		for _, q := range g.Neighbors(y) {
			if candidates.Has(q) && !near.Has(q) && g.NeighborIn(q, near) == graph.NoVertex {
				s.reportP6(p, g.NeighborIn(p, s.n4), q, y)
				return false
			}
		}
	}
	return true
}

// reportP6 finds the P6 that candidates p and q of different cells make with
// their private neighbours x and y in N4.
func (s *Solver) reportP6(p, x, q, y graph.Vertex) {
	frame, g := &s.frame, s.frame.G
	b, e := g.NeighborIn(p, frame.N2), g.NeighborIn(q, frame.N2)
	v, a, f := frame.V, frame.Link(b), frame.Link(e)
	switch {
	case g.Adjacent(x, y):
		frame.Outside(edgeXY, v, a, b, p, x, y)
	case g.Adjacent(b, e):
		frame.Outside(edgeBE, x, p, b, e, q, y)
	case g.Adjacent(a, e):
		frame.Outside(edgeAE, x, p, b, a, e, q)
	case g.Adjacent(f, b):
		frame.Outside(edgeFB, x, p, b, f, e, q)
	case g.Adjacent(a, f):
		frame.Outside(edgeAF, x, p, b, a, f, e)
	default:
		frame.Outside(noEdge, x, p, b, a, v, f)
	}
}
