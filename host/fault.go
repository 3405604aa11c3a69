package host

import (
	"slices"

	"github.com/wedpipe/wedpipe/host/internal/answer"
	"github.com/wedpipe/wedpipe/sdk"
)

// A Fault is proof that some plugin is wrong about a graph: one invalid answer,
// or two that disagree. Of two, the first has found what the second rules out.
type Fault struct {
	Dataset string // empty if the graph is not in a database
	Graph   Graph
	Answers []Answer
}

// faultsOf returns the faults among a graph's answers: each invalid answer, and
// one conflict for each answer that is contradicted.
func faultsOf(dataset string, g *Graph, answers []Answer) []Fault {
	var faults []Fault
	for _, a := range answers {
		if a.Outcome == sdk.OutcomeInvalid {
			faults = append(faults, Fault{dataset, *g, []Answer{a}})
		}
	}
	var contradicted []*Solver
	for _, c := range answer.AppendConflicts(nil, answers) {
		if !slices.Contains(contradicted, c.Denier.Solver) {
			contradicted = append(contradicted, c.Denier.Solver)
			faults = append(faults, Fault{dataset, *g, []Answer{c.Finder, c.Denier}})
		}
	}
	return faults
}
