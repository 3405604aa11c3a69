package solvertest_test

import (
	"context"
	"fmt"

	"github.com/wedpipe/wedpipe/graph"
	"github.com/wedpipe/wedpipe/sdk"
	"github.com/wedpipe/wedpipe/sdk/solvertest"
)

// everyone believes that all the vertices together are always the answer.
type everyone struct{}

func (everyone) Info() sdk.Info { return sdk.Info{Name: "everyone", Version: "1"} }

func (everyone) Solve(_ context.Context, g *graph.Graph) sdk.Answer {
	var set []graph.Vertex
	for v := range graph.Vertex(g.N()) {
		if !g.Permitted(v) {
			return sdk.None()
		}
		set = append(set, v)
	}
	return sdk.Optimal(set)
}

func ExampleCheck() {
	fmt.Println(solvertest.Check(context.Background(), func() sdk.Solver { return everyone{} }, solvertest.Config{}))
	// Output:
	// it answered optimal with [0 1], but vertex 1 is dominated twice, by 0 and 1
	//   graph:    A_
	//   vertices: 2, numbered from 0
	//   edges:    0-1
	//   weights:  all 1
	// To reproduce it, add to the solvertest.Config:
	//   Cases: []string{"A_"}
}
