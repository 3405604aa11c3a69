package pattern_test

import (
	"context"
	"fmt"
	"log"

	"github.com/wedpipe/wedpipe/graph/graph6"
	"github.com/wedpipe/wedpipe/graph/pattern"
)

func ExampleFinder_Find() {
	petersen, err := graph6.Parse("IheA@GUAo")
	if err != nil {
		log.Fatal(err)
	}
	var finder pattern.Finder
	for _, name := range []string{"claw", "c4", "3k2", "P6"} {
		p, err := pattern.Parse(name)
		if err != nil {
			log.Fatal(err)
		}
		witness, err := finder.Find(context.Background(), petersen, p)
		if err != nil {
			log.Fatal(err)
		}
		fmt.Println(p.Name(), witness)
	}
	// Output:
	// claw [0 1 4 5]
	// C4 []
	// 3K2 [0 1 3 8 7 9]
	// P6 []
}
