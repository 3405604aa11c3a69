package host

import (
	"context"
	"errors"

	"github.com/wedpipe/wedpipe/host/store"
)

// A DatabaseStatus says what a database holds, and what of it is finished.
type DatabaseStatus struct {
	Datasets []*store.DatasetStatus
	Runs     []store.RunStatus
}

// Status reads the status of a database, also while a run is writing to it.
func Status(ctx context.Context, database string) (*DatabaseStatus, error) {
	db, err := store.Open(database)
	if err != nil {
		return nil, err
	}
	var status DatabaseStatus
	// Asked first, so that a run which ends in between does not look killed.
	busy := db.Busy()
	err = db.Snapshot(ctx, func(s *store.Snapshot) (err error) {
		if status.Datasets, err = s.Status(); err == nil {
			status.Runs, err = s.Runs(busy || db.Busy())
		}
		return err
	})
	if err = errors.Join(err, db.Close()); err != nil {
		return nil, err
	}
	return &status, nil
}
