package graph

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"testing"
)

// squared returns the edges of the square.
func (s *specimen) squared() relation {
	matrix := make([][]bool, s.N())
	for u := range matrix {
		matrix[u] = slices.Clone(s.matrix[u])
		for w, near := range s.matrix[u] {
			for v := 0; near && v < s.N(); v++ {
				matrix[u][v] = matrix[u][v] || s.matrix[w][v]
			}
		}
	}
	return func(u, v Vertex) bool { return u != v && matrix[u][v] }
}

// eachRowLimit runs a test with rows never held, held only for small parts, and
// always held.
func eachRowLimit(t *testing.T, test func(t *testing.T)) {
	defer func(limit int) { maxHeldOrder = limit }(maxHeldOrder)
	for _, maxHeldOrder = range []int{0, 20, maxHeldOrder} {
		t.Run(fmt.Sprint("held up to ", maxHeldOrder), test)
	}
}

func TestSquareAdjacent(t *testing.T) {
	var q Square
	eachSpecimen(t, func(s *specimen) {
		u, joined := s.anyVertex(), s.squared()
		set, list := s.subset(u)
		s.expect("Of", q.Of(s.Graph, set), list)
		for _, v := range list {
			if u != v && q.Adjacent(u, v) != joined(u, v) {
				t.Fatalf("order %d: Adjacent(%d, %d) is %t", s.N(), u, v, !joined(u, v))
			}
		}
	})
}

// The set is split in turn into components and co-components, for as long as it
// falls apart.
func TestSquareDecomposition(t *testing.T) {
	eachRowLimit(t, func(t *testing.T) {
		var q Square
		eachSpecimen(t, func(s *specimen) {
			edges := map[bool]relation{false: s.squared()}
			edges[true] = edges[false].negated()
			var split func(set Set, complement, first bool)
			split = func(set Set, complement, first bool) {
				list := s.where(set.Has)
				parts, err := q.AppendParts(t.Context(), nil, set, complement)
				if err != nil {
					t.Fatal(err)
				}
				s.expectComponents("AppendParts", parts, edges[complement], list)
				s.expect("the set that was split", set, list)
				if len(parts) == 1 && !first {
					if s.breadthFirstRoot(&q, set, false, edges[false]) != s.breadthFirstRoot(&q, set, true, edges[true]) {
						t.Fatalf("order %d: the two searches of %v start apart", s.N(), list)
					}
					return
				}
				for _, part := range parts {
					split(part, !complement, false)
				}
			}
			set, _ := s.subset()
			split(q.Of(s.Graph, set), s.rng.IntN(2) == 0, true)
		})
	})
}

// breadthFirstRoot checks the order of a search, and returns its first vertex.
func (s *specimen) breadthFirstRoot(q *Square, set Set, complement bool, r relation) Vertex {
	order, err := q.AppendOrder(s.t.Context(), nil, set, complement)
	if err != nil || len(order) != set.Len() {
		s.t.Fatalf("order %d: a search of %d vertices gives %v and the error %v", s.N(), set.Len(), order, err)
	}
	rest := order
	for _, level := range r.levels(order[0], s.where(set.Has)) {
		if !slices.Equal(slices.Sorted(slices.Values(rest[:len(level)])), level) {
			s.t.Fatalf("order %d: %v does not keep the level %v together", s.N(), order, level)
		}
		rest = rest[len(level):]
	}
	return order[0]
}

func TestSquareStopsWhenCancelled(t *testing.T) {
	g, _ := New(WordOrder+1, nil)
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	eachRowLimit(t, func(t *testing.T) {
		var all SetBuilder
		all.Reset(g)
		for v := range Vertex(g.N()) {
			all.Add(v)
		}
		var q Square
		set := q.Of(g, all.Set())
		if _, err := q.AppendParts(ctx, nil, set, false); !errors.Is(err, context.Canceled) {
			t.Errorf("AppendParts: %v", err)
		}
		if _, err := q.AppendOrder(ctx, nil, set, true); !errors.Is(err, context.Canceled) {
			t.Errorf("AppendOrder: %v", err)
		}
		if parts, err := q.AppendParts(t.Context(), nil, set, false); err != nil || len(parts) != g.N() {
			t.Errorf("afterwards: %d parts and the error %v", len(parts), err)
		}
	})
}
