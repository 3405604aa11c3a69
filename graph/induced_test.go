package graph

import (
	"slices"
	"testing"
)

func TestNeighborsInASet(t *testing.T) {
	eachSpecimen(t, func(s *specimen) {
		set, _ := s.subset()
		v := s.anyVertex()
		want := s.where(func(u Vertex) bool { return set.Has(u) && s.joined(u, v) })
		if degree, least := s.DegreeIn(v, set), s.NeighborIn(v, set); degree != len(want) || least != append(want, NoVertex)[0] {
			t.Fatalf("DegreeIn %d and NeighborIn %d, for the neighbours %v", degree, least, want)
		}
	})
}

func TestEdgeBetween(t *testing.T) {
	eachSpecimen(t, func(s *specimen) {
		from, inFrom := s.subset()
		to, inTo := s.subset()
		exists := slices.ContainsFunc(inFrom, func(u Vertex) bool {
			return slices.ContainsFunc(inTo, func(v Vertex) bool { return s.joined(u, v) })
		})
		e, found := s.EdgeBetween(from, to)
		if valid := from.Has(e.U) && to.Has(e.V) && s.joined(e.U, e.V); found != exists || found && !valid {
			t.Fatalf("from %v to %v: %v %t", inFrom, inTo, e, found)
		}
	})
}

func TestLeastDegree(t *testing.T) {
	eachSpecimen(t, func(s *specimen) {
		set, list := s.subset()
		want := NoVertex
		for _, v := range list {
			if want == NoVertex || s.Degree(v) < s.Degree(want) {
				want = v
			}
		}
		if got := s.LeastDegree(set); got != want {
			t.Fatalf("in %v: got %d, want %d", list, got, want)
		}
	})
}
