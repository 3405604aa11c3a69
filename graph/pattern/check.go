package pattern

import (
	"fmt"

	"github.com/wedpipe/wedpipe/graph"
)

// Check returns nil if witness is an induced copy of p in g (in its square, if
// p is squared), and otherwise says what is wrong. It accepts any slice at all.
func (p *Pattern) Check(g *graph.Graph, witness []graph.Vertex) error {
	shape := p.shape.Rows()
	if len(witness) != len(shape) {
		return fmt.Errorf("%s has %d vertices, and the witness lists %d", p.name, len(shape), len(witness))
	}
	for i, v := range witness {
		if uint32(v) >= uint32(g.N()) {
			return fmt.Errorf("the graph has no vertex %d", v)
		}
		for j, u := range witness[:i] {
			if u == v {
				return fmt.Errorf("vertex %d is listed twice", v)
			}
			joined := g.Adjacent(u, v) || p.squared && shareNeighbor(g, u, v)
			if joined != (shape[i]>>j&1 != 0) {
				return p.mismatch(u, v, joined)
			}
		}
	}
	return nil
}

func (p *Pattern) mismatch(u, v graph.Vertex, joined bool) error {
	relation := "are not adjacent"
	if joined {
		relation = "are adjacent"
	}
	if p.squared {
		relation += " in the square"
	}
	return fmt.Errorf("vertices %d and %d %s, so this is no induced %s", u, v, relation, p.name)
}

func shareNeighbor(g *graph.Graph, u, v graph.Vertex) bool {
	if g.Small() {
		return g.Rows()[u]&g.Rows()[v] != 0
	}
	a, b := g.Neighbors(u), g.Neighbors(v)
	for len(a) > 0 && len(b) > 0 {
		switch {
		case a[0] < b[0]:
			a = a[1:]
		case a[0] > b[0]:
			b = b[1:]
		default:
			return true
		}
	}
	return false
}
