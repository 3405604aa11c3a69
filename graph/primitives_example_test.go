package graph_test

import (
	"context"
	"fmt"
	"slices"

	"github.com/wedpipe/wedpipe/graph"
	"github.com/wedpipe/wedpipe/graph/family"
)

func ExampleLevels() {
	g, _ := family.Cycle(7)
	var components graph.Components
	components.Of(g)

	var levels graph.Levels
	levels.From(g, 0, components.At(0))
	for d := range levels.Depth() + 1 {
		fmt.Println(d, slices.Sorted(levels.At(d).All()))
	}
	fmt.Println("a shortest path:", levels.AppendPath(nil, g, 3))
	// Output:
	// 0 [0]
	// 1 [1 6]
	// 2 [2 5]
	// 3 [3 4]
	// a shortest path: [0 1 2 3]
}

// Taking a closed neighbourhood out of a path leaves two pieces.
func ExampleComponents_Within() {
	g, _ := family.Path(8)
	var whole, pieces graph.Components
	var near, far graph.SetBuilder
	whole.Of(g)
	pieces.Within(g, far.Difference(g, whole.At(0), near.Closed(g, 3)))
	for i := range pieces.Len() {
		fmt.Println(slices.Sorted(pieces.At(i).All()))
	}
	// Output:
	// [0 1]
	// [5 6 7]
}

// The closed neighbourhoods of an e.d. are disjoint, and cover the graph.
func ExampleSetBuilder_AddClosed() {
	g, _ := family.Cycle(6)
	var covered graph.SetBuilder
	covered.Reset(g)
	for _, v := range []graph.Vertex{0, 3, 4} {
		disjoint := covered.AddClosed(g, v)
		fmt.Println(v, disjoint, covered.Set().Len())
	}
	// Output:
	// 0 true 3
	// 3 true 6
	// 4 false 6
}

// In the square of the path 0-1-2-3 only the ends miss each other, so it is the
// join of three parts.
func ExampleSquare() {
	g, _ := family.Path(4)
	var components graph.Components
	components.Of(g)

	const inComplement = true
	var square graph.Square
	parts, _ := square.AppendParts(context.Background(), nil, square.Of(g, components.At(0)), inComplement)
	for _, part := range parts {
		fmt.Println(slices.Sorted(part.All()))
	}
	// Output:
	// [0 3]
	// [1]
	// [2]
}
