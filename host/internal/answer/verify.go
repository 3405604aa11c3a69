package answer

import (
	"errors"
	"fmt"
	"math/big"
	"slices"

	"github.com/wedpipe/wedpipe/graph"
	"github.com/wedpipe/wedpipe/sdk"
)

// A Verifier checks the evidence in results. The zero value is ready for use.
type Verifier struct{ checker graph.Checker }

// Bare reports whether there is nothing in r to verify, so that its graph need
// not be decoded.
func (r *Result) Bare() bool {
	return r.Outcome == sdk.OutcomeNone && len(r.Vertices) == 0 && r.Detail == nil
}

// Verify sorts the solution in r and sets its weight. If r does not hold up, it
// becomes invalid, with the reason as its message.
func (v *Verifier) Verify(g *graph.Graph, solver *Solver, r *Result) {
	if r.Solved() && !slices.IsSorted(r.Vertices) {
		slices.Sort(r.Vertices)
	}
	var err error
	if r.Weight, err = v.Check(g, solver, r); err != nil {
		const shown = 32
		claim := fmt.Sprintf("%v %v", r.Outcome, r.Vertices[:min(shown, len(r.Vertices))])
		if len(r.Vertices) > shown {
			claim += "..."
		}
		message := fmt.Sprintf("it answered %s, but %v (vertices are numbered from 0)", claim, err)
		*r = Result{Outcome: sdk.OutcomeInvalid, Elapsed: r.Elapsed, Detail: &Detail{Message: message}}
	}
}

// Check returns the weight of r's solution, if it has one, or what is wrong with r.
func (v *Verifier) Check(g *graph.Graph, solver *Solver, r *Result) (graph.Weight, error) {
	switch {
	case r.Solved():
		weight, err := v.Weigh(g, solver, r.Vertices)
		if err == nil && (r.Detail != nil || solver.Counting) {
			err = checkClaims(solver, r, weight)
		}
		return weight, err
	case r.Outcome == sdk.OutcomeOutside:
		return 0, CheckWitness(g, solver, r.Pattern, r.Vertices)
	case len(r.Vertices) > 0:
		return 0, errors.New("that outcome comes with no vertices")
	case r.Outcome == sdk.OutcomeNone && r.Details().Count != nil && r.Detail.Count.Sign() != 0:
		return 0, fmt.Errorf("it counted %v solutions", r.Detail.Count)
	}
	return 0, nil
}

// Weigh returns the weight of set, or why it is no solution for solver.
func (v *Verifier) Weigh(g *graph.Graph, solver *Solver, set []graph.Vertex) (graph.Weight, error) {
	weight, err := v.checker.Check(g, set)
	if err != nil || solver.MaxDegree == Unbounded {
		return weight, err
	}
	for _, member := range set {
		if g.Degree(member) > solver.MaxDegree {
			return 0, fmt.Errorf("vertex %d has degree %d, above the bound of %d", member, g.Degree(member), solver.MaxDegree)
		}
	}
	return weight, nil
}

// checkClaims holds a count and a lower bound against the solution beside them.
func checkClaims(solver *Solver, r *Result, weight graph.Weight) error {
	detail := r.Details()
	switch {
	case solver.Counting && r.Outcome == sdk.OutcomeOptimal && detail.Count == nil:
		return errors.New("it gave no count")
	case detail.Count != nil && detail.Count.Sign() <= 0:
		return fmt.Errorf("it counted %v solutions", detail.Count)
	case detail.LowerBound != nil && *detail.LowerBound > weight:
		return errors.New("its lower bound is above the weight of that set")
	}
	return nil
}

// CheckWitness returns nil if witness induces the solver's pattern of that number.
func CheckWitness(g *graph.Graph, solver *Solver, number uint8, witness []graph.Vertex) error {
	if int(number) >= len(solver.Patterns) {
		return errors.New("the witness is of no pattern that the plugin declared")
	}
	return solver.Patterns[number].Check(g, witness)
}

var zero = new(big.Int)

// Count returns the number of e.d.s that a counting solver's answer gives, or nil.
func (a Answer) Count() *big.Int {
	switch {
	case !a.Solver.Counting || !a.Decisive():
		return nil
	case a.Outcome == sdk.OutcomeNone:
		return zero
	}
	return a.Details().Count
}
