package pattern

import (
	"iter"
	"math/bits"

	"github.com/wedpipe/wedpipe/graph"
)

// A bitset is a set of vertices.
type bitset []uint64

func (b bitset) add(v graph.Vertex)    { b[v>>6] |= 1 << (v & 63) }
func (b bitset) remove(v graph.Vertex) { b[v>>6] &^= 1 << (v & 63) }

func (b bitset) size() int {
	size := 0
	for _, word := range b {
		size += bits.OnesCount64(word)
	}
	return size
}

// all yields the members in increasing order. The current one may be removed.
func (b bitset) all() iter.Seq[graph.Vertex] {
	return func(yield func(graph.Vertex) bool) {
		for i, word := range b {
			for ; word != 0; word &= word - 1 {
				if !yield(graph.Vertex(i<<6 + bits.TrailingZeros64(word))) {
					return
				}
			}
		}
	}
}

// A matrix is a graph held as rows of bits.
type matrix struct {
	n, words int
	bits     []uint64
	list     []graph.Vertex
	number   []graph.Vertex // one more than the row of each vertex of the source
}

func (m *matrix) N() int { return m.n }

func (m *matrix) row(v graph.Vertex) bitset { return m.bits[int(v)*m.words:][:m.words] }

func (m *matrix) Neighbors(v graph.Vertex) []graph.Vertex {
	m.list = m.list[:0]
	for u := range m.row(v).all() {
		m.list = append(m.list, u)
	}
	return m.list
}

func (m *matrix) reset(n int) {
	m.n, m.words = n, (n+63)/64
	m.bits = zeroed(m.bits, n*m.words)
}

// induce makes m the subgraph of g whose vertex i is piece[i], and reports
// whether there was time.
func (m *matrix) induce(work *meter, g adjacency, piece []graph.Vertex) bool {
	m.reset(len(piece))
	if len(m.number) < g.N() {
		m.number = make([]graph.Vertex, g.N())
	}
	for i, v := range piece {
		m.number[v] = graph.Vertex(i + 1)
	}
	for i, v := range piece {
		row, neighbors := m.row(graph.Vertex(i)), g.Neighbors(v)
		for _, u := range neighbors {
			if m.number[u] != 0 {
				row.add(m.number[u] - 1)
			}
		}
		if !work.spend(m.words + len(neighbors)) {
			break
		}
	}
	for _, v := range piece {
		m.number[v] = 0
	}
	return !work.cancelled
}

// squareOf makes m the square of g, and reports whether there was time.
func (m *matrix) squareOf(work *meter, g *matrix) bool {
	m.reset(g.n)
	for v := range graph.Vertex(g.n) {
		near, merged := m.row(v), 0
		copy(near, g.row(v))
		for u := range g.row(v).all() {
			for i, word := range g.row(u) {
				near[i] |= word
			}
			if merged++; merged%16 == 0 && near.size() == g.n {
				break
			}
		}
		near.remove(v)
		if !work.spend((1 + merged) * m.words) {
			return false
		}
	}
	return true
}
