package family

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/wedpipe/wedpipe/graph"
)

// Circulant returns the graph on 0..n-1 in which v is adjacent to v+j and v-j
// modulo n, for each of the jumps j.
func Circulant(n int, jumps ...int) (*graph.Graph, error) {
	if err := atLeast("the number of vertices", n, 2); err != nil {
		return nil, err
	}
	var shortest []int
	for _, jump := range jumps {
		if jump < 1 || jump >= n {
			return nil, fmt.Errorf("each jump must be from 1 to %d, not %d", n-1, jump)
		}
		shortest = append(shortest, min(jump, n-jump))
	}
	slices.Sort(shortest)
	shortest = slices.Compact(shortest)
	degree := 2 * len(shortest)
	if n%2 == 0 && slices.Contains(shortest, n/2) {
		degree--
	}
	if err := withinLimits(count(n), count(n).times(degree)/2); err != nil {
		return nil, err
	}
	s := sketch{order: n}
	for v := range n {
		for _, jump := range shortest {
			s.edge(v, (v+jump)%n)
		}
	}
	return s.graph()
}

// Petersen returns the generalised Petersen graph GP(n, k): the cycle 0..n-1, a
// spoke from each i to n+i, and an edge from n+i to n+(i+k) mod n.
func Petersen(n, k int) (*graph.Graph, error) {
	if err := cmp.Or(atLeast("the length of the outer cycle", n, 3), withinLimits(count(n).times(2), count(n).times(3))); err != nil {
		return nil, err
	}
	switch {
	case k < 1 || k >= n:
		return nil, fmt.Errorf("the inner step must be from 1 to %d, not %d", n-1, k)
	case 2*k == n:
		return nil, fmt.Errorf("the inner step cannot be %d, half of the outer cycle: the inner edges would be doubled", k)
	}
	s := sketch{order: 2 * n}
	for i := range n {
		s.edge(i, (i+1)%n)
		s.edge(i, n+i)
		s.edge(n+i, n+(i+k)%n)
	}
	return s.graph()
}

// CubeConnectedCycles returns the hypercube of dimension d with a cycle of
// length d for each corner. Vertex c*d+i is place i on the cycle of corner c.
func CubeConnectedCycles(d int) (*graph.Graph, error) {
	if err := atLeast("the dimension", d, 3); err != nil {
		return nil, err
	}
	order := (count(1) << min(d, 40)).times(d)
	if err := withinLimits(order, order.times(3)/2); err != nil {
		return nil, err
	}
	s := sketch{order: int(order)}
	for corner := range 1 << d {
		for i := range d {
			s.edge(corner*d+i, corner*d+(i+1)%d)
			if across := corner ^ 1<<i; corner < across {
				s.edge(corner*d+i, across*d+i)
			}
		}
	}
	return s.graph()
}
