package bounded2_test

import (
	"context"
	"fmt"

	"github.com/wedpipe/wedpipe/graph/family"
	"github.com/wedpipe/wedpipe/plugins/bounded2"
)

// A path of seven vertices has a single e.d.
func Example() {
	g, _ := family.Path(7)
	answer := bounded2.New().Solve(context.Background(), g)
	fmt.Println(answer.Outcome, answer.Vertices)
	// Output: optimal [0 3 6]
}
