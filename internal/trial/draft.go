package trial

import (
	"slices"

	"github.com/wedpipe/wedpipe/graph"
)

// A draft is a weighted graph that is easy to alter.
type draft struct {
	n       int
	edges   []graph.Edge
	weights []graph.Weight // nil if all are 1
}

func draftOf(g *graph.Graph) draft {
	return draft{g.N(), slices.Collect(g.Edges()), slices.Clone(g.Weights())}
}

func (d *draft) join(u, v int) {
	d.edges = append(d.edges, graph.Edge{U: graph.Vertex(u), V: graph.Vertex(v)})
}

// add puts an unweighted copy of other beside d.
func (d *draft) add(other draft) {
	for _, e := range other.edges {
		d.join(d.n+int(e.U), d.n+int(e.V))
	}
	d.n += other.n
}

// induced returns the subgraph whose vertex i is kept[i].
func (d draft) induced(kept []int) draft {
	sub := draft{n: len(kept)}
	number := slices.Repeat([]int{-1}, d.n)
	for i, v := range kept {
		number[v] = i
		if d.weights != nil {
			sub.weights = append(sub.weights, d.weights[v])
		}
	}
	for _, e := range d.edges {
		if number[e.U] >= 0 && number[e.V] >= 0 {
			sub.join(number[e.U], number[e.V])
		}
	}
	return sub
}

func (d draft) graph() *graph.Graph {
	g, err := graph.New(d.n, d.edges)
	if err == nil {
		err = g.SetWeights(d.weights)
	}
	if err != nil {
		panic("trial: " + err.Error()) // drafts are made from valid graphs, or by this package
	}
	return g
}
