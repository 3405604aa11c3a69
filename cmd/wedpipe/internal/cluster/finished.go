package cluster

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"slices"
	"strings"

	"github.com/wedpipe/wedpipe/host/store"
	"github.com/wedpipe/wedpipe/sdk"
)

func inspect(ctx context.Context, database string, read func(*store.Snapshot, []*store.DatasetStatus) error) error {
	return store.Read(ctx, database, func(snapshot *store.Snapshot) error {
		datasets, err := snapshot.Status()
		if err != nil {
			return err
		}
		return read(snapshot, datasets)
	})
}

// A finish is the last run on a shard, if that reached the end of its input.
type finish struct {
	token, started string
	stamped        bool              // it did the work that is asked for now
	versions       map[string]string // by plugin
	left           map[sdk.Outcome]int64
}

// finishOf returns nil also for a database that cannot be read: it is missing,
// or its task was killed while making it, or else the next task's log will say
// what is wrong.
func (s *Sweep) finishOf(ctx context.Context, shard int64) (f *finish) {
	_ = inspect(ctx, s.shardDatabase(shard), func(db *store.Snapshot, datasets []*store.DatasetStatus) error {
		var uses []struct{ Token, Started, Command, Plugin, Version string }
		err := db.Select(&uses, `SELECT token, started, command, plugin, version
			FROM runs r JOIN run_solvers ON run_id = r.id JOIN solvers s ON s.id = solver_id
			WHERE r.id = (SELECT max(id) FROM runs) AND ending = ?`, store.EndedDone)
		if err != nil || len(uses) == 0 || len(datasets) < len(s.Datasets) {
			return err
		}
		run := uses[0]
		f = &finish{run.Token, run.Started, slices.Contains(strings.Fields(run.Command), s.stampFlag()), map[string]string{}, map[sdk.Outcome]int64{}}
		for _, use := range uses {
			f.versions[use.Plugin] = use.Version
		}
		for _, d := range datasets {
			for _, duty := range d.Duties {
				if f.versions[duty.Solver.Plugin] == duty.Solver.Version {
					f.left[sdk.OutcomeTimeout] += duty.Timeouts
					f.left[sdk.OutcomeError] += duty.Errors
					f.left[sdk.OutcomeInvalid] += duty.Invalid
				}
			}
		}
		return nil
	})
	return f
}

// survey reads the shards that are not busy. It returns the finishes that stand,
// and how many more were for other work than is asked for now.
//
// A run passes over a plugin that will not start on its node, and plugins may be
// upgraded during a sweep. Totals would then be short, so a finish stands only
// if it has every plugin that another has, in the version last used.
func (s *Sweep) survey(ctx context.Context, busy map[int64]bool) (finishes map[int64]*finish, outdated int) {
	finishes = map[int64]*finish{}
	latest := map[string]*finish{} // by plugin
	for shard := range s.Shards {
		if busy[shard] {
			continue
		}
		switch f := s.finishOf(ctx, shard); {
		case f == nil:
		case !f.stamped:
			outdated++
		default:
			finishes[shard] = f
			for plugin := range f.versions {
				if latest[plugin] == nil || latest[plugin].started < f.started {
					latest[plugin] = f
				}
			}
		}
	}
	for shard, f := range finishes {
		for plugin, model := range latest {
			if version, used := f.versions[plugin]; !used || version != model.versions[plugin] {
				delete(finishes, shard)
				outdated++
				break
			}
		}
	}
	return finishes, outdated
}

func (f *finish) hasAny(outcomes []sdk.Outcome) bool {
	return slices.ContainsFunc(outcomes, func(outcome sdk.Outcome) bool { return f.left[outcome] > 0 })
}

// Standing returns the shards that still need a task, leaving Retry aside, and
// whether there are none and the database has all of their work.
func (s *Sweep) Standing(ctx context.Context) (unfinished []int64, merged bool) {
	finishes, _ := s.survey(ctx, nil)
	for shard := range s.Shards {
		if finishes[shard] == nil {
			unfinished = append(unfinished, shard)
		}
	}
	return unfinished, s.Database != "" && s.merged(ctx, finishes)
}

// merged relies on a merge being atomic, and bringing along its sources' runs.
func (s *Sweep) merged(ctx context.Context, finishes map[int64]*finish) (merged bool) {
	if int64(len(finishes)) < s.Shards {
		return false
	}
	_ = inspect(ctx, s.Database, func(db *store.Snapshot, datasets []*store.DatasetStatus) error {
		var tokens []string
		err := db.Select(&tokens, "SELECT token FROM runs WHERE ending = ? ORDER BY token", store.EndedDone)
		merged = len(s.Own(datasets)) == len(s.Datasets)
		for _, f := range finishes {
			_, found := slices.BinarySearch(tokens, f.token)
			merged = merged && found
		}
		return err
	})
	return merged
}

// Own picks out the sweep's datasets.
func (s *Sweep) Own(datasets []*store.DatasetStatus) []*store.DatasetStatus {
	return slices.DeleteFunc(slices.Clone(datasets), func(d *store.DatasetStatus) bool { return !slices.Contains(s.Datasets, d.Name) })
}

// checkDatabase refuses a database that would refuse the merge.
func (s *Sweep) checkDatabase(ctx context.Context) error {
	if info, err := os.Stat(s.Database); errors.Is(err, fs.ErrNotExist) || err == nil && info.Size() == 0 {
		return nil
	}
	if _, err := os.Stat(s.Database + "-wal"); err == nil {
		return nil // it is being written, perhaps on another machine, and then cannot be read here
	}
	return inspect(ctx, s.Database, func(_ *store.Snapshot, datasets []*store.DatasetStatus) error {
		wanted := store.Dataset{Shards: s.Shards, Presplit: s.Generator.Presplit() && s.Shards > 1}
		for _, d := range s.Own(datasets) {
			if d.Split() != wanted.Split() || d.Keep != s.Keep {
				return fmt.Errorf("%s has a dataset %q that was run %s and --keep %s, so this sweep could not be merged into it: choose another --dataset or --db",
					s.Database, d.Name, d.Split(), d.Keep)
			}
		}
		return nil
	})
}
