package square_test

import (
	"context"
	"fmt"

	"github.com/wedpipe/wedpipe/graph/family"
	"github.com/wedpipe/wedpipe/plugins/square"
)

// The witness is a path in the square of the graph, not in the graph.
func Example() {
	g, _ := family.Path(6)
	answer := square.New().Solve(context.Background(), g)
	fmt.Println(answer.Outcome, answer.Pattern.Name(), answer.Vertices)
	// Output: outside P4 [0 2 3 5]
}
