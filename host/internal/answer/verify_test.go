package answer

import (
	"math/big"
	"strings"
	"testing"

	"github.com/wedpipe/wedpipe/graph"
	"github.com/wedpipe/wedpipe/sdk"
)

func TestVerifyRejectsFalseClaims(t *testing.T) {
	star, _ := graph.New(4, []graph.Edge{{U: 0, V: 1}, {U: 0, V: 2}, {U: 0, V: 3}})
	centre, free := []graph.Vertex{0}, Solver{MaxDegree: Unbounded}
	counting := Solver{MaxDegree: Unbounded, Counting: true}
	for reason, c := range map[string]struct {
		solver Solver
		result Result
	}{
		"above the bound of 2":     {Solver{MaxDegree: 2}, Result{Outcome: sdk.OutcomeOptimal, Vertices: centre}},
		"vertex 0 is not":          {free, Result{Outcome: sdk.OutcomeOptimal}},
		"vertex 2 is not":          {free, Result{Outcome: sdk.OutcomeTimeout, Vertices: []graph.Vertex{1}}},
		"comes with no vertices":   {free, Result{Outcome: sdk.OutcomeNone, Vertices: centre}},
		"lower bound is above":     {free, Result{Outcome: sdk.OutcomeTimeout, Vertices: centre, Detail: &Detail{LowerBound: new(graph.Weight(2))}}},
		"it gave no count":         {counting, Result{Outcome: sdk.OutcomeOptimal, Vertices: centre}},
		"it counted 0 solutions":   {counting, Result{Outcome: sdk.OutcomeOptimal, Vertices: centre, Detail: &Detail{Count: big.NewInt(0)}}},
		"it counted 3 solutions":   {counting, Result{Outcome: sdk.OutcomeNone, Detail: &Detail{Count: big.NewInt(3)}}},
		"no pattern that the plug": {free, Result{Outcome: sdk.OutcomeOutside, Vertices: centre}},
	} {
		new(Verifier).Verify(star, &c.solver, &c.result)
		if c.result.Outcome != sdk.OutcomeInvalid || c.result.Vertices != nil || !strings.Contains(c.result.Details().Message, reason) {
			t.Errorf("%s: got %v: %s", reason, c.result.Outcome, c.result.Details().Message)
		}
	}
	honest := Result{Outcome: sdk.OutcomeOptimal, Vertices: centre, Weight: 99}
	if new(Verifier).Verify(star, &free, &honest); honest.Outcome != sdk.OutcomeOptimal || honest.Weight != 1 {
		t.Errorf("a true answer became %v with weight %d", honest.Outcome, honest.Weight)
	}
}
