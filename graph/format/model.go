package format

import (
	"slices"

	"github.com/wedpipe/wedpipe/graph"
	"github.com/wedpipe/wedpipe/graph/format/internal/text"
)

// The textbook model has a 0/1 variable for each vertex, and asks that exactly
// one be chosen in each closed neighbourhood. Variable v+1 stands for vertex v
// in all three formats, since two of them count from 1.

// closedNeighborhood returns v and its neighbours, in the memory of reuse.
func closedNeighborhood(reuse []graph.Vertex, g *graph.Graph, v graph.Vertex) []graph.Vertex {
	at, _ := slices.BinarySearch(g.Neighbors(v), v)
	return slices.Insert(append(reuse[:0], g.Neighbors(v)...), at, v)
}

// printLegend says in comments which vertex each variable stands for.
func (w *Writer) printLegend(item Item, comment, variable string) {
	w.print(comment, " Efficient domination")
	if item.Name != "" {
		w.print(" in ", text.Printable(item.Name))
	}
	if item.Labels.Names == nil {
		w.printf(": %s1 chooses vertex %d, %[1]s2 vertex %[3]d, and so on.\n", variable, item.Labels.First, item.Labels.First+1)
		return
	}
	w.print(": each variable chooses the vertex beside it.\n")
	for v, name := range item.Labels.Names {
		// Some solvers read a line into a small buffer.
		w.printf("%s %s%d %s\n", comment, variable, v+1, text.Quote(name))
	}
}
