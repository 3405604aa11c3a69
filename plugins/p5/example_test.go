package p5_test

import (
	"context"
	"fmt"

	"github.com/wedpipe/wedpipe/graph/family"
	"github.com/wedpipe/wedpipe/plugins/p5"
)

// A long cycle is outside the class, and the answer shows why.
func Example() {
	g, _ := family.Cycle(9)
	answer := p5.New().Solve(context.Background(), g)
	fmt.Println(answer.Outcome, answer.Pattern.Name(), answer.Vertices)
	// Output: outside P5 [0 1 2 3 4]
}
