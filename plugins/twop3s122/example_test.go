package twop3s122_test

import (
	"context"
	"fmt"

	"github.com/wedpipe/wedpipe/graph/family"
	"github.com/wedpipe/wedpipe/plugins/twop3s122"
)

// A pentagon is in the class, and has no e.d.
func Example() {
	g, _ := family.Cycle(5)
	answer := twop3s122.New().Solve(context.Background(), g)
	fmt.Println(answer.Outcome)
	// Output: none
}
