package host

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/wedpipe/wedpipe/host/internal/engine"
	"github.com/wedpipe/wedpipe/host/store"
	"github.com/wedpipe/wedpipe/internal/text"
)

var errNoPluginLeft = errors.New("no plugin is left to go on with")

// A target is a shard being worked on, and what was finished in it before.
type target struct {
	*store.Shard
	progress store.Progress
}

// index returns a graph's number within the shard.
func (t *target) index(position int64) int64 {
	if t.Dataset.Shards == 1 {
		return position // a division would show in a sweep's profile
	}
	return position / t.Dataset.Shards
}

func (r *runner) feedInput(in Input) error {
	dataset, err := r.dataset(in)
	if err != nil {
		return err
	}
	var number int64
	if r.Split != nil {
		number = r.Split.Number
	}
	t, err := r.open(dataset, number)
	if err != nil {
		return err
	}
	ledger, err := newLedger(r.db, t.Shard, r.Warn)
	if err != nil {
		return err
	}
	g := gatherer{window: r.window, ledger: ledger, send: func(p *parcel) error { return r.dispatch(t, p, nil) }}
	return g.gather(r.ctx, in.Source)
}

// dataset returns the input's dataset, which has no ID if it is new.
func (r *runner) dataset(in Input) (*store.Dataset, error) {
	wanted := &store.Dataset{Name: in.Dataset, Keep: cmp.Or(r.Keep, store.KeepAll), Shards: 1}
	if r.Split != nil {
		wanted.Shards, wanted.Presplit = r.Split.Shards, r.Split.Presplit && r.Split.Shards > 1
	}
	for number := 2; ; number++ {
		stored, err := r.db.FindDataset(wanted.Name)
		switch {
		case stored == nil:
			return wanted, err
		case in.Unnamed:
			wanted.Name = fmt.Sprintf("%s-%d", in.Dataset, number)
		case stored.Split() != wanted.Split():
			return nil, fmt.Errorf("dataset %q was run %s, and cannot also be run %s: do as before, or choose another --dataset or --db",
				stored.Name, stored.Split(), wanted.Split())
		default:
			return stored, nil
		}
	}
}

func (r *runner) open(dataset *store.Dataset, number int64) (*target, error) {
	if r.Keep != "" && r.Keep != dataset.Keep {
		return nil, fmt.Errorf("dataset %q was run with --keep %s, which cannot change: do as before, choose another --dataset, or remove it",
			dataset.Name, dataset.Keep)
	}
	shard, err := r.db.OpenShard(r.id, dataset, number)
	if err != nil {
		return nil, err
	}
	r.shards = append(r.shards, shard)
	progress, err := r.db.Progress(shard)
	t := &target{shard, progress}
	if dataset.Keep != store.KeepAll && r.joinsAbsentSolvers(t) {
		r.Warn(fmt.Sprintf("dataset %q does not keep every graph, so new answers are compared with earlier ones only on those that it keeps; "+
			"run old and new plugins together on the input to compare them all", dataset.Name))
	}
	return t, err
}

// joinsAbsentSolvers reports whether a solver is new to t while one that has
// worked on t is not in this run.
func (r *runner) joinsAbsentSolvers(t *target) bool {
	present := 0
	for _, p := range r.crew.plugins {
		if t.progress[store.Duty{SolverID: p.Solver.ID, Task: store.TaskSolve}] != nil {
			present++
		}
	}
	for duty := range t.progress {
		if !slices.ContainsFunc(r.crew.plugins, func(p *engine.Plugin) bool { return p.Solver.ID == duty.SolverID }) {
			return present < len(r.crew.plugins)
		}
	}
	return false
}

// feedStored feeds the graphs that a dataset keeps.
func (r *runner) feedStored(name string) error {
	var shards []*store.Shard
	err := r.db.Snapshot(r.ctx, func(s *store.Snapshot) error {
		dataset, err := s.Dataset(name)
		if err != nil {
			return fmt.Errorf("no input was given, and %w", err)
		}
		shards, err = s.Shards(dataset)
		return err
	})
	if r.Split != nil {
		shards = slices.DeleteFunc(shards, func(s *store.Shard) bool {
			return s.Number != r.Split.Number || s.Dataset.Shards != r.Split.Shards
		})
		if err == nil && len(shards) == 0 {
			err = fmt.Errorf("dataset %q has no shard %d/%d", name, r.Split.Number, r.Split.Shards)
		}
	}
	for _, shard := range shards {
		if err == nil {
			err = r.feedShard(shard)
		}
	}
	if err == nil && len(shards) > 0 && shards[0].Dataset.Keep != store.KeepAll && len(r.Retry) == 0 {
		kept := r.Meter.admitted.Load()
		if kept == 0 {
			return fmt.Errorf("dataset %q was run with --keep %s and holds no graph: give its input again", name, shards[0].Dataset.Keep)
		}
		r.Warn(fmt.Sprintf("dataset %q keeps only %s, and new tallies cover no others: give its input again to cover all", name, text.Count(kept, "graph")))
	}
	return err
}

func (r *runner) feedShard(shard *store.Shard) error {
	t, err := r.open(shard.Dataset, shard.Number)
	for next := int64(0); err == nil; {
		var records []*store.Record
		// A snapshot a page, since a long one would keep the log from being emptied.
		err = r.db.Snapshot(r.ctx, func(s *store.Snapshot) (err error) {
			records, err = s.Records(t.Dataset, next, store.MaxPositions-1, t.Shard)
			return err
		})
		if len(records) == 0 {
			break
		}
		p := r.window.empty()
		for _, record := range records {
			p.Add(&record.Graph)
			next = record.Position + 1
		}
		err = r.dispatch(t, p, records)
	}
	return err
}

// dispatch puts a parcel's graphs to the plugins that have yet to answer them.
// prior holds their records, if the caller has loaded them.
func (r *runner) dispatch(t *target, p *parcel, prior []*store.Record) error {
	if givenUp := r.crew.givenUp(); len(givenUp) == len(r.crew.plugins) {
		return fmt.Errorf("%w after %s", errNoPluginLeft, strings.Join(givenUp, ", "))
	}
	if err := r.window.enter(r.ctx, p); err != nil {
		return err
	}
	r.Meter.admitted.Add(int64(p.Len()))
	w := &work{runner: r, parcel: p, target: t, prior: prior}
	if err := w.plan(); err != nil {
		r.window.leave(p)
		return err
	}
	w.start()
	return nil
}
