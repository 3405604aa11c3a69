package graph

import (
	"slices"
	"testing"
)

func TestSetSearches(t *testing.T) {
	eachSpecimen(t, func(s *specimen) {
		a, inA := s.subset()
		b, inB := s.subset()
		s.expect("a subset", a, inA)
		s.expect("the zero value", Set{}, nil)
		inside, outside := NoVertex, NoVertex
		for _, v := range slices.Backward(slices.Collect(a.All())) {
			if slices.Contains(inB, v) {
				inside = v
			} else {
				outside = v
			}
		}
		if a.FirstInside(b) != inside || a.FirstOutside(b) != outside {
			t.Fatalf("%v against %v: inside %d, outside %d; want %d, %d", inA, inB, a.FirstInside(b), a.FirstOutside(b), inside, outside)
		}
		for v := range a.All() {
			if v != a.First() {
				t.Fatalf("All starts at %d, and First is %d", v, a.First())
			}
			break
		}
	})
}

func TestSetBuilder(t *testing.T) {
	var builder SetBuilder
	eachSpecimen(t, func(s *specimen) {
		g, v := s.Graph, s.anyVertex()
		a, inA := s.subset()
		b, _ := s.subset()
		near := func(u Vertex) bool { return u == v || s.joined(u, v) }
		seesA := func(u Vertex) bool { return slices.ContainsFunc(inA, func(w Vertex) bool { return s.joined(u, w) }) }
		s.expect("Closed", builder.Closed(g, v), s.where(near))
		s.expect("Neighbors", builder.Neighbors(g, v, a), s.where(func(u Vertex) bool { return a.Has(u) && s.joined(u, v) }))
		s.expect("Boundary", builder.Boundary(g, a, b), s.where(func(u Vertex) bool { return b.Has(u) && seesA(u) }))
		s.expect("Difference", builder.Difference(g, a, b), s.where(func(u Vertex) bool { return a.Has(u) && !b.Has(u) }))

		builder.Reset(g)
		builder.AddAll(a)
		earlier := builder.Set()
		if got, want := builder.AddClosed(g, v), !slices.ContainsFunc(inA, near); got != want {
			t.Fatalf("adding N[%d] to %v: disjoint is %t", v, inA, got)
		}
		builder.AddAll(b)
		s.expect("a union", builder.Set(), s.where(func(u Vertex) bool { return a.Has(u) || b.Has(u) || near(u) }))
		s.expect("a set taken before additions", earlier, inA)
	})
}
