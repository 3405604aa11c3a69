package format

import (
	"slices"

	"github.com/wedpipe/wedpipe/graph"
)

// maxPairwise is the largest neighbourhood that gets a clause for every pair.
const maxPairwise = 8

// writeCNF writes the model, less its objective, as DIMACS CNF. The formula has
// exactly one satisfying assignment for each efficient dominating set.
func writeCNF(w *Writer, item Item) error {
	g := item.Graph
	if item.Scale != 0 || slices.ContainsFunc(g.Weights(), func(w graph.Weight) bool { return w != 1 && w != graph.Forbidden }) {
		w.warnf("cnf cannot hold weights: it keeps only which vertices are forbidden")
	}
	clauses := 0
	variables := eachClause(g, func(...int) { clauses++ })
	w.printLegend(item, "c", "variable ")
	w.printf("p cnf %d %d\n", variables, clauses)
	eachClause(g, func(literals ...int) {
		for _, literal := range literals {
			w.printNumber("", literal, " ")
		}
		w.print("0\n")
	})
	return nil
}

// eachClause passes on every clause, and returns the number of variables.
func eachClause(g *graph.Graph, clause func(literals ...int)) (variables int) {
	variables = g.N()
	var closed []graph.Vertex
	var chosen []int
	for v := range graph.Vertex(g.N()) {
		if !g.Permitted(v) {
			clause(-int(v) - 1)
		}
		closed, chosen = closedNeighborhood(closed, g, v), chosen[:0]
		for _, u := range closed {
			chosen = append(chosen, int(u)+1)
		}
		clause(chosen...)
		if len(chosen) <= maxPairwise {
			for i, x := range chosen {
				for _, y := range chosen[:i] {
					clause(-y, -x)
				}
			}
			continue
		}
		// A new variable says that one so far is chosen. It is defined in both
		// directions, so that it adds no assignments.
		before := chosen[0]
		for _, x := range chosen[1:] {
			variables++
			clause(-before, -x)
			clause(-before, variables)
			clause(-x, variables)
			clause(before, x, -variables)
			before = variables
		}
	}
	return variables
}
