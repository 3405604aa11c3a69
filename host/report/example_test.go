package report_test

import (
	"context"
	"errors"
	"fmt"
	"io"
	"log"

	"github.com/wedpipe/wedpipe/host/report"
	"github.com/wedpipe/wedpipe/host/store"
)

func ExampleMake() {
	db, err := store.Open("../../cmd/wedpipe/testdata/formats/1.sqlite")
	if err != nil {
		log.Fatal(err)
	}
	page, err := report.Make(context.Background(), db, report.Options{Dataset: "path.json"})
	if err == nil {
		err = page.WriteHTML(io.Discard)
	}
	if err = errors.Join(err, db.Close()); err != nil {
		log.Fatal(err)
	}
	_, wrong := page.Verdict()
	fmt.Println("wrong answers:", wrong)
	// Output: wrong answers: false
}
