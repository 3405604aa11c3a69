// Package plugintest supports the tests of the bundled class solvers: it makes
// graphs and weights, and holds answers against brute force.
package plugintest

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"testing"

	"github.com/wedpipe/wedpipe/graph"
	"github.com/wedpipe/wedpipe/graph/graph6"
	"github.com/wedpipe/wedpipe/internal/brute"
	"github.com/wedpipe/wedpipe/sdk"
)

// A Truth is a graph with what brute force says of it.
type Truth struct {
	G       *graph.Graph
	results map[int]brute.Result // by degree bound
}

// Know returns the truth about g, which must not change afterwards.
func Know(g *graph.Graph) *Truth { return &Truth{g, map[int]brute.Result{}} }

// Result returns the truth about the e.d.s within a degree bound, which may be nil.
func (tr *Truth) Result(maxDegree *int) brute.Result {
	k := graph.MaxVertices
	if maxDegree != nil {
		k = *maxDegree
	}
	result, known := tr.results[k]
	if !known {
		result = brute.Solve(bounded(tr.G, maxDegree))
		tr.results[k] = result
	}
	return result
}

func bounded(g *graph.Graph, maxDegree *int) *graph.Graph {
	if maxDegree != nil {
		g = g.Clone()
		g.ForbidAboveDegree(*maxDegree)
	}
	return g
}

// Check solves the graph, and fails the test unless the answer is true.
func (tr *Truth) Check(t testing.TB, solver sdk.Solver) sdk.Answer {
	info, answer := solver.Info(), solver.Solve(context.Background(), tr.G)
	weight, err := Verify(info, tr.G, answer)
	if err == nil && answer.Outcome != sdk.OutcomeOutside {
		switch want := tr.Result(info.MaxDegree); {
		case answer.Outcome == sdk.OutcomeNone && want.Count > 0:
			err = fmt.Errorf("%v is an e.d.", want.Set)
		case weight != want.Weight:
			err = fmt.Errorf("it weighs %d, and %v only %d", weight, want.Set, want.Weight)
		}
	}
	if err != nil {
		t.Helper()
		t.Fatalf("%s on %s with weights %v says %v %v: %v",
			info.Name, graph6.String(tr.G), tr.G.Weights(), answer.Outcome, answer.Vertices, err)
	}
	return answer
}

// Verify checks the solution or witness of an answer, and returns a solution's weight.
func Verify(info sdk.Info, g *graph.Graph, answer sdk.Answer) (graph.Weight, error) {
	switch answer.Outcome {
	case sdk.OutcomeNone:
		return 0, nil
	case sdk.OutcomeOptimal:
		return new(graph.Checker).Check(bounded(g, info.MaxDegree), answer.Vertices)
	case sdk.OutcomeOutside:
		if !slices.Contains(info.Forbidden, answer.Pattern) {
			return 0, errors.New("the pattern is not one that the solver declares")
		}
		return 0, answer.Pattern.Check(g, answer.Vertices)
	}
	return 0, errors.New("that is no answer")
}
