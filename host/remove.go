package host

import (
	"context"
	"fmt"

	"github.com/wedpipe/wedpipe/host/store"
)

// Remove deletes datasets with all that was recorded for them. If one of the
// names is unknown, it deletes nothing.
func Remove(ctx context.Context, database string, names []string, warn func(string)) (err error) {
	db, err := store.Edit(ctx, database)
	if err != nil {
		return err
	}
	defer func() {
		if closeErr := db.Close(); closeErr != nil {
			err = closeErr
		}
	}()
	datasets := make([]*store.Dataset, len(names))
	err = db.Snapshot(ctx, func(s *store.Snapshot) (err error) {
		for i, name := range names {
			if err == nil {
				datasets[i], err = s.Dataset(name)
			}
		}
		return err
	})
	if err == nil {
		err = db.Remove(datasets)
	}
	if err != nil {
		return err
	}
	if err := db.Shrink(); err != nil {
		warn(fmt.Sprintf("the file keeps its size, and later runs will use the room: %v", err))
	}
	return nil
}
