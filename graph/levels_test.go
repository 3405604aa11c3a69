package graph

import "testing"

func (s *specimen) expectLevels(l *Levels, want [][]Vertex) {
	s.t.Helper()
	if l.Depth() != len(want)-1 {
		s.t.Fatalf("order %d: depth %d for the levels %v", s.N(), l.Depth(), want)
	}
	want = append(want, nil, nil)
	for d := range want {
		s.expect("At", l.At(d), want[d])
		s.expect("Onward", l.Onward(d), sortedUnion(want[d:]))
	}
}

func TestLevels(t *testing.T) {
	var l Levels
	eachSpecimen(t, func(s *specimen) {
		root := s.anyVertex()
		within, list := s.subset(root)
		l.FromInComplement(s.Graph, root, within)
		s.expectLevels(&l, relation(s.joined).negated().levels(root, list))
		l.From(s.Graph, root, within)
		s.expectLevels(&l, relation(s.joined).levels(root, list))

		depth := s.rng.IntN(l.Depth() + 1)
		path := l.AppendPath([]Vertex{NoVertex}, s.Graph, depth)
		if len(path) != depth+2 || path[0] != NoVertex {
			t.Fatalf("appending a path to depth %d gives %v", depth, path)
		}
		for d, v := range path[1:] {
			if !l.At(d).Has(v) || d > 0 && !s.joined(path[d], v) {
				t.Fatalf("%v is no shortest path from %d", path[1:], root)
			}
		}
	})
}
