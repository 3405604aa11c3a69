package graph

import (
	"fmt"
	"slices"
)

// The errors for a graph past the limits.
var (
	ErrTooManyVertices = fmt.Errorf("more than %d vertices, the limit for one graph", MaxVertices)
	ErrTooManyEdges    = fmt.Errorf("more than %d edges, the limit for one graph", MaxEdges)
)

// A Builder collects edges for a [Graph]. The zero value is ready for use, and
// [Builder.Build] leaves it ready for the next graph.
type Builder struct {
	full  [][]Edge // chunks, so that growing never copies a large graph
	edges []Edge
	loops int
}

const builderChunk = 1 << 16

// maxMentions lets a file list each edge of the largest graph in both directions.
const maxMentions = 2 * MaxEdges

// Dropped counts what a [Builder] left out to make its graph simple.
type Dropped struct{ Loops, Repeats int }

// AddEdge joins u and v. Loops and repeated edges are dropped, and any other
// fault is reported by Build.
func (b *Builder) AddEdge(u, v Vertex) {
	if u == v {
		b.loops++
		return
	}
	if len(b.edges) == builderChunk {
		if b.Overfull() {
			return
		}
		b.full = append(b.full, b.edges)
		b.edges = make([]Edge, 0, builderChunk)
	}
	b.edges = append(b.edges, Edge{u, v})
}

// Overfull reports whether Build is already certain to return
// [ErrTooManyEdges], so that a reader can stop early.
func (b *Builder) Overfull() bool { return len(b.full)*builderChunk+len(b.edges) > maxMentions }

// Reset forgets the edges added so far.
func (b *Builder) Reset() { *b = Builder{edges: b.edges[:0]} }

// Build makes g the unweighted graph with n vertices and the edges added since
// the last Build, reusing g's memory. After an error g is the empty graph.
func (b *Builder) Build(g *Graph, n int) (Dropped, error) {
	defer b.Reset()
	g.SetRows(nil)
	switch {
	case n < 0:
		return Dropped{}, fmt.Errorf("a graph cannot have %d vertices", n)
	case n > MaxVertices:
		return Dropped{}, ErrTooManyVertices
	case b.Overfull():
		return Dropped{}, ErrTooManyEdges
	}
	chunks := append(slices.Clip(b.full), b.edges)
	mentions := 0
	for _, chunk := range chunks {
		mentions += len(chunk)
		for _, e := range chunk {
			if uint32(e.U) >= uint32(n) || uint32(e.V) >= uint32(n) {
				return Dropped{}, fmt.Errorf("edge %d-%d is not within the %d vertices", e.U, e.V, n)
			}
		}
	}
	if n <= WordOrder {
		buildSmall(g, n, chunks)
	} else if err := buildLarge(g, n, chunks); err != nil {
		return Dropped{}, err
	}
	return Dropped{Loops: b.loops, Repeats: mentions - g.m}, nil
}

func buildSmall(g *Graph, n int, chunks [][]Edge) {
	var rows [WordOrder]uint64
	for _, chunk := range chunks {
		for _, e := range chunk {
			rows[e.U] |= 1 << e.V
			rows[e.V] |= 1 << e.U
		}
	}
	g.SetRows(rows[:n])
}

func buildLarge(g *Graph, n int, chunks [][]Edge) error {
	// List v is counted at start[v+2] and filled through start[v+1], which
	// thereby ends up at the start of list v+1.
	start := zeroed(g.owned.start, n+2)
	for _, chunk := range chunks {
		for _, e := range chunk {
			start[e.U+2]++
			start[e.V+2]++
		}
	}
	for i := 2; i < len(start); i++ {
		start[i] += start[i-1]
	}
	items := zeroed(g.owned.items, int(start[n+1]))
	for _, chunk := range chunks {
		for _, e := range chunk {
			items[start[e.U+1]] = e.V
			start[e.U+1]++
			items[start[e.V+1]] = e.U
			start[e.V+1]++
		}
	}
	g.owned = sortLists(lists{start[:n+1], items})
	if len(g.owned.items)/2 > MaxEdges {
		return ErrTooManyEdges
	}
	g.n, g.m, g.lists = n, len(g.owned.items)/2, g.owned
	return nil
}

// sortLists sorts each list and removes its repeats, in place.
func sortLists(l lists) lists {
	var from, to uint32
	for i := 1; i < len(l.start); i++ {
		list := l.items[from:l.start[i]]
		from = l.start[i]
		if !slices.IsSorted(list) {
			slices.Sort(list)
		}
		to += uint32(copy(l.items[to:], slices.Compact(list)))
		l.start[i] = to
	}
	return lists{l.start, l.items[:to]}
}

// New returns the unweighted graph with n vertices and the given edges, less
// loops and repeats.
func New(n int, edges []Edge) (*Graph, error) {
	var b Builder
	for _, e := range edges {
		b.AddEdge(e.U, e.V)
	}
	g := new(Graph)
	if _, err := b.Build(g, n); err != nil {
		return nil, err
	}
	return g, nil
}
