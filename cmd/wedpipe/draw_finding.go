package main

import (
	"fmt"

	"github.com/wedpipe/wedpipe/graph"
	"github.com/wedpipe/wedpipe/graph/pattern"
	"github.com/wedpipe/wedpipe/host"
	"github.com/wedpipe/wedpipe/sdk"
)

// A finding is an answer or a verdict, as far as a drawing shows it.
type finding struct {
	solver  *host.Solver
	words   string
	code    []graph.Vertex
	witness []graph.Vertex
	pattern *pattern.Pattern // of the witness, or nil
	trouble string           // why the drawing is less than it seems, or ""
}

// captionVertices is how many vertices of a solution a caption lists.
const captionVertices = 12

// findingOfAnswer keeps no reference to the result in a.
func findingOfAnswer(g *host.Graph, a host.Answer) finding {
	f := finding{solver: a.Solver, words: explainAnswer(g, a, captionVertices)}
	if a.Solved() {
		f.code = append(f.code, a.Vertices...)
	} else if a.Outcome == sdk.OutcomeOutside {
		f.witness, f.pattern = append(f.witness, a.Vertices...), a.Solver.Patterns[a.Pattern]
	}
	if a.Failed() {
		f.trouble = fmt.Sprintf("the outcome of %s is %v", a.Solver.Plugin, a.Outcome)
	}
	return f
}

func findingOfVerdict(g *host.Graph, v host.Verdict) finding {
	return finding{solver: v.Solver, words: describeWitness(g, v.Solver, v.Pattern, v.Witness), witness: v.Witness, pattern: v.Solver.Patterns[v.Pattern]}
}
