package p2p4_test

import (
	"context"
	"fmt"

	"github.com/wedpipe/wedpipe/graph/family"
	"github.com/wedpipe/wedpipe/plugins/p2p4"
)

// Opposite corners of a cube dominate it efficiently.
func Example() {
	g, _ := family.Hypercube(3)
	answer := p2p4.New().Solve(context.Background(), g)
	fmt.Println(answer.Outcome, answer.Vertices)
	// Output: optimal [0 7]
}
