package trial

import (
	"iter"
	"math/bits"
)

// A shape is the adjacency matrix of a very small graph.
type shape [MaxExhaustive]uint16

// allGraphs yields one graph of each isomorphism class with up to maxOrder
// vertices, smallest first. Each arises from a smaller one by adding a vertex of
// minimum degree.
func allGraphs(maxOrder int) iter.Seq[draft] {
	return func(yield func(draft) bool) {
		level := []shape{{}}
		for n := 0; ; n++ {
			for _, s := range level {
				if !yield(s.draft(n)) {
					return
				}
			}
			if n == maxOrder {
				return
			}
			level = extensions(level, n)
		}
	}
}

func extensions(level []shape, n int) (next []shape) {
	seen := map[uint64]bool{}
	for _, smaller := range level {
		for neighbors := range uint16(1) << n {
			s, least := smaller, true
			s[n] = neighbors
			for v := range n {
				s[v] |= neighbors >> v & 1 << n
				least = least && bits.OnesCount16(s[v]) >= bits.OnesCount16(neighbors)
			}
			if !least {
				continue
			}
			if code := s.canonical(n+1, make([]int, 0, n+1), 0); !seen[code] {
				seen[code], next = true, append(next, s)
			}
		}
	}
	return next
}

// canonical returns the greatest matrix, as a number, over the orders that
// extend placed and always go on to a vertex that ranks highest by its
// adjacency to those placed and then by its degree.
func (s *shape) canonical(n int, placed []int, code uint64) uint64 {
	if len(placed) == n {
		return code
	}
	var ranks [MaxExhaustive]int
	for v := range n {
		for _, u := range placed {
			ranks[v] = ranks[v]<<1 | int(s[v]>>u&1)
		}
		ranks[v] = ranks[v]<<4 | bits.OnesCount16(s[v])
	}
	for _, u := range placed {
		ranks[u] = -1
	}
	top, best := 0, uint64(0)
	for _, rank := range ranks[:n] {
		top = max(top, rank)
	}
	for v, rank := range ranks[:n] {
		if rank == top {
			best = max(best, s.canonical(n, append(placed, v), code<<len(placed)|uint64(top>>4)))
		}
	}
	return best
}

func (s *shape) draft(n int) draft {
	d := draft{n: n}
	for v := range n {
		for u := range v {
			if s[v]>>u&1 != 0 {
				d.join(u, v)
			}
		}
	}
	return d
}
