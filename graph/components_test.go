package graph

import "testing"

func TestComponents(t *testing.T) {
	var c Components
	parts := func() (parts []Set) {
		for i := range c.Len() {
			parts = append(parts, c.At(i))
		}
		return parts
	}
	eachSpecimen(t, func(s *specimen) {
		c.Of(s.Graph)
		s.expectComponents("Of", parts(), s.joined, s.where(func(Vertex) bool { return true }))

		a, inA := s.subset()
		c.Within(s.Graph, a)
		s.expectComponents("Within", parts(), s.joined, inA)

		other, _ := s.subset()
		b := new(SetBuilder).Difference(s.Graph, other, a)
		c.Between(s.Graph, a, b)
		across := func(u, v Vertex) bool { return s.joined(u, v) && a.Has(u) != a.Has(v) }
		s.expectComponents("Between", parts(), across, s.where(func(v Vertex) bool { return a.Has(v) || b.Has(v) }))
	})
	if c.Of(new(Graph)); c.Len() != 0 {
		t.Errorf("the empty graph has %d components", c.Len())
	}
}
