package family_test

import (
	"fmt"
	"log"
	"strings"

	"github.com/wedpipe/wedpipe/graph/family"
	"github.com/wedpipe/wedpipe/graph/graph6"
)

func ExamplePetersen() {
	g, err := family.Petersen(5, 2)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(graph6.String(g))
	// Output: IheA@GUAo
}

func ExampleMember() {
	for i := range 3 {
		g, err := family.Member(family.P5, 1000, family.WithCode, family.Seed(1).Nth(i))
		if err != nil {
			log.Fatal(err)
		}
		fmt.Println(g.N(), "vertices,", g.M(), "edges")
	}
	// Output:
	// 1000 vertices, 18483 edges
	// 1000 vertices, 10000 edges
	// 1000 vertices, 7255 edges
}

func ExampleOneInThree() {
	formula, err := family.ReadFormula(strings.NewReader("p cnf 3 1\n1 2 3 0\n"), "one.cnf")
	if err != nil {
		log.Fatal(err)
	}
	g, labels, err := family.OneInThree(formula, family.Reduction{Girth: 10})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(g.N(), labels.Names[:6])
	// Output: 16 [c1 x1=false x1=true x1.3 x1.4 x1.5]
}
