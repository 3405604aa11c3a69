package graph

import (
	"fmt"
	"slices"
)

// LineGraph returns the unweighted line graph of g, whose vertex i stands for
// edges[i], in the order of [Graph.Edges]. Its efficient dominating sets are the
// dominating induced matchings of g. A line graph past the limits is refused
// before any of it is built.
func (g *Graph) LineGraph() (line *Graph, edges []Edge, err error) {
	var size int64
	for v := range Vertex(g.n) {
		degree := int64(g.Degree(v))
		size += degree * (degree - 1) / 2
	}
	switch {
	case g.m > MaxVertices:
		return nil, nil, fmt.Errorf("the line graph would have %d vertices: %w", g.m, ErrTooManyVertices)
	case size > MaxEdges:
		return nil, nil, fmt.Errorf("the line graph would have %d edges: %w", size, ErrTooManyEdges)
	}
	edges = slices.AppendSeq(make([]Edge, 0, g.m), g.Edges())

	// Chain the edges at each vertex, latest first: a new edge then meets exactly
	// the edges in the chains of its two ends. Link 2i+1 is the U end of edge i,
	// link 2i+2 is its V end, and 0 ends a chain.
	latest, previous := make([]int32, g.n), make([]int32, 2*g.m+1)
	var b Builder
	for i, e := range edges {
		for side, end := range [2]Vertex{e.U, e.V} {
			for link := latest[end]; link != 0; link = previous[link] {
				b.AddEdge((link-1)/2, Vertex(i))
			}
			link := int32(2*i + 1 + side)
			previous[link], latest[end] = latest[end], link
		}
	}
	line = new(Graph)
	if _, err := b.Build(line, g.m); err != nil {
		return nil, nil, err
	}
	return line, edges, nil
}
