package store

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"time"

	"github.com/gofrs/flock"
)

// lockPatience lets a writer that is just ending finish.
const lockPatience = 2 * time.Second

var errLocked = errors.New("another wedpipe is writing to it: wait for that to end, or use another --db and `wedpipe merge`")

// A writeLock keeps a second writer out for a whole run, and not only for a
// transaction, since two runs would both do and both count the same work. The
// system releases it if the process is killed.
type writeLock struct{ *flock.Flock }

func lock(ctx context.Context, path string) (writeLock, error) {
	waiting, cancel := context.WithTimeout(ctx, lockPatience)
	defer cancel()
	for {
		file := flock.New(lockPath(path), flock.SetPermissions(0o666), flock.SetFlag(os.O_CREATE|os.O_RDWR))
		_, err := file.TryLockContext(waiting, 50*time.Millisecond)
		if pathError, ok := errors.AsType[*fs.PathError](err); ok {
			return writeLock{}, fmt.Errorf("cannot write in %s: %w", filepath.Dir(path), pathError.Err)
		}
		switch {
		case ctx.Err() != nil:
			return writeLock{}, errors.Join(ctx.Err(), file.Close())
		case errors.Is(err, context.DeadlineExceeded):
			return writeLock{}, errLocked
		case err != nil:
			return writeLock{}, err
		}
		// The last holder may have removed the file that we waited on.
		held, _ := file.Stat()
		if named, err := os.Stat(file.Path()); err == nil && os.SameFile(held, named) {
			return writeLock{file}, nil
		}
		_ = file.Close()
	}
}

// Busy reports whether a writer is at work on the database.
func (r *Reader) Busy() bool {
	file := flock.New(lockPath(r.path), flock.SetFlag(os.O_RDONLY))
	defer func() { _ = file.Close() }()
	free, err := file.TryRLock()
	return err == nil && !free
}

func lockPath(database string) string {
	if resolved, err := filepath.EvalSymlinks(database); err == nil {
		database = resolved
	}
	return database + ".lock"
}

func (l writeLock) release() error {
	if os.Remove(l.Path()) != nil { // Windows removes no open file
		defer func() { _ = os.Remove(l.Path()) }()
	}
	return l.Close()
}
