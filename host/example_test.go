package host_test

import (
	"context"
	"fmt"
	"log"

	"github.com/wedpipe/wedpipe/host"
)

func ExampleCheck() {
	audit, err := host.Check(context.Background(), "../cmd/wedpipe/testdata/formats/1.sqlite", "", new(host.Meter))
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(audit.Solutions, "solutions verified; anything wrong:", audit.Wrong())
	// Output: 3 solutions verified; anything wrong: false
}
