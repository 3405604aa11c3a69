package twop2_test

import (
	"context"
	"fmt"

	"github.com/wedpipe/wedpipe/graph/family"
	"github.com/wedpipe/wedpipe/plugins/twop2"
)

// The ends of a P4 dominate it efficiently.
func Example() {
	g, _ := family.Path(4)
	answer := twop2.New().Solve(context.Background(), g)
	fmt.Println(answer.Outcome, answer.Vertices)
	// Output: optimal [0 3]
}
