package store_test

import (
	"context"
	"errors"
	"fmt"
	"log"

	"github.com/wedpipe/wedpipe/host/store"
)

func ExampleReader_Snapshot() {
	db, err := store.Open("../../cmd/wedpipe/testdata/formats/1.sqlite")
	if err != nil {
		log.Fatal(err)
	}
	err = db.Snapshot(context.Background(), func(s *store.Snapshot) error {
		datasets, err := s.Status()
		for _, d := range datasets {
			fmt.Println(d.Name, "lacks the shards", d.Missing())
		}
		return err
	})
	if err = errors.Join(err, db.Close()); err != nil {
		log.Fatal(err)
	}
	// Output:
	// path.json lacks the shards []
	// three.g6 lacks the shards [1]
}
