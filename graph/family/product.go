package family

import (
	"cmp"
	"errors"
	"slices"

	"github.com/wedpipe/wedpipe/graph"
)

// Path returns the path 0, 1, ..., n-1.
func Path(n int) (*graph.Graph, error) {
	if err := atLeast("the number of vertices", n, 1); err != nil {
		return nil, err
	}
	return Grid(n)
}

// Cycle returns the cycle 0, 1, ..., n-1.
func Cycle(n int) (*graph.Graph, error) {
	if err := atLeast("the number of vertices", n, 3); err != nil {
		return nil, err
	}
	return Torus(n)
}

// Grid returns the Cartesian product of paths with the given numbers of
// vertices. Vertices are numbered row by row: the last coordinate runs fastest.
func Grid(sides ...int) (*graph.Graph, error) { return product(pathFactor, sides) }

// Torus returns the Cartesian product of cycles with the given lengths,
// numbered as a [Grid] is.
func Torus(sides ...int) (*graph.Graph, error) { return product(cycleFactor, sides) }

// Hypercube returns the graph of the binary words of the given length, which
// are adjacent if they differ in one place. A vertex's number is its word.
func Hypercube(dimension int) (*graph.Graph, error) { return Hamming(dimension, 2) }

// Hamming returns H(d, q): the words of length d over q symbols, adjacent if
// they differ in one place. A vertex's number is its word, read in base q.
func Hamming(d, q int) (*graph.Graph, error) {
	if err := cmp.Or(atLeast("the dimension", d, 1), atLeast("the number of symbols", q, 2)); err != nil {
		return nil, err
	}
	const pastAnyLimit = 64
	return product(cliqueFactor, slices.Repeat([]int{q}, min(d, pastAnyLimit)))
}

// A factor is a kind of graph on 0..side-1, to be multiplied.
type factor struct {
	leastSide int
	edges     func(side int) count
	// reach says that x is joined to the next so many vertices, cyclically.
	reach func(x, side int) int
}

var (
	pathFactor = factor{
		leastSide: 1,
		edges:     func(side int) count { return count(side - 1) },
		reach:     func(x, side int) int { return min(1, side-1-x) },
	}
	cycleFactor = factor{
		leastSide: 3,
		edges:     func(side int) count { return count(side) },
		reach:     func(int, int) int { return 1 },
	}
	cliqueFactor = factor{
		leastSide: 1,
		edges:     func(side int) count { return count(side).times(side-1) / 2 },
		reach:     func(x, side int) int { return side - 1 - x },
	}
)

func product(f factor, sides []int) (*graph.Graph, error) {
	if len(sides) == 0 {
		return nil, errors.New("at least one side is needed")
	}
	order, size := count(1), count(0)
	for _, side := range sides {
		if err := atLeast("each side", side, f.leastSide); err != nil {
			return nil, err
		}
		size = size.times(side) + f.edges(side).times(int(min(order, graph.MaxVertices)))
		order = order.times(side)
	}
	if err := withinLimits(order, size); err != nil {
		return nil, err
	}
	s := sketch{order: int(order)}
	stride := s.order
	for _, side := range sides {
		stride /= side
		for v := 0; v < s.order && side > 1; v++ {
			x := v / stride % side
			for step := range f.reach(x, side) {
				s.edge(v, v+((x+step+1)%side-x)*stride)
			}
		}
	}
	return s.graph()
}
