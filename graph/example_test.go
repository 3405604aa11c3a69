package graph_test

import (
	"fmt"
	"log"

	"github.com/wedpipe/wedpipe/graph"
)

func ExampleChecker() {
	path, err := graph.New(4, []graph.Edge{{U: 0, V: 1}, {U: 1, V: 2}, {U: 2, V: 3}})
	if err == nil {
		err = path.SetWeights([]graph.Weight{5, 1, 1, -2})
	}
	if err != nil {
		log.Fatal(err)
	}
	var checker graph.Checker
	fmt.Println(checker.Check(path, []graph.Vertex{0, 3}))
	fmt.Println(checker.Check(path, []graph.Vertex{0, 2}))
	// Output:
	// 3 <nil>
	// 0 vertex 1 is dominated twice, by 0 and 2
}
