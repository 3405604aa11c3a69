package p6s122_test

import (
	"context"
	"fmt"

	"github.com/wedpipe/wedpipe/graph/family"
	"github.com/wedpipe/wedpipe/plugins/p6s122"
)

// Opposite vertices of a hexagon dominate it efficiently.
func Example() {
	g, _ := family.Cycle(6)
	answer := p6s122.New().Solve(context.Background(), g)
	fmt.Println(answer.Outcome, answer.Vertices)
	// Output: optimal [0 3]
}
