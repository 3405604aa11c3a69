package host

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"time"

	"github.com/wedpipe/wedpipe/host/internal/batch"
	"github.com/wedpipe/wedpipe/host/internal/engine"
	"github.com/wedpipe/wedpipe/host/store"
)

// A target is a shard being worked on, and what was finished in it before.
type target struct {
	*store.Shard
	progress store.Progress
	// onlyRetries begins no new duty, whose tallies would cover a few graphs only.
	onlyRetries bool
}

func (t *target) solved(solver *Solver) store.Spans {
	return t.progress.Of(solver, store.TaskSolve)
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
	t, err := r.open(dataset, number, false)
	if err != nil {
		return err
	}
	ledger, err := newLedger(r.db, t.Shard, r.Warn)
	if err != nil {
		return err
	}
	g := gatherer{window: r.window, ledger: ledger, size: batch.MaxGraphs, send: func(p *parcel) error { return r.dispatch(t, p, nil) }}
	if dataset.Keep == store.KeepAll {
		g.size /= 2 // its rows take more memory than its answers
	}
	if err := g.gather(r.ctx, in.Source); err != nil {
		return err
	}
	if _, size := in.Source.Progress(); size == 0 {
		select {
		case <-r.ctx.Done():
			return context.Cause(r.ctx)
		case <-time.After(signalLag):
		}
	}
	r.db.SetInputLength(t.Shard, &ledger.read)
	return nil
}

// signalLag is how long the end of a stream is doubted. Ctrl-C ends a generator
// too, and the end of its pipe can come here before the signal does.
const signalLag = 100 * time.Millisecond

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

func (r *runner) open(dataset *store.Dataset, number int64, stored bool) (*target, error) {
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
	t := &target{shard, progress, stored && len(r.Retry) > 0 && dataset.Keep != store.KeepAll}
	if dataset.Keep != store.KeepAll && !t.onlyRetries && r.joinsAbsentSolvers(t) {
		r.Warn(fmt.Sprintf("dataset %q does not keep every graph, so new answers are compared with earlier ones only on those that it keeps; "+
			"to compare them all, run old and new plugins together on the input, with --recheck", dataset.Name))
	}
	return t, err
}

// joinsAbsentSolvers reports whether a solver is new to t while one that has
// worked on t is not in this run.
func (r *runner) joinsAbsentSolvers(t *target) bool {
	present := 0
	for _, p := range r.crew.plugins {
		if t.solved(p.Solver) != nil {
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

// dispatch puts a parcel's graphs to the plugins that have yet to answer them.
// prior holds their records, if the caller has loaded them.
func (r *runner) dispatch(t *target, p *parcel, prior []*store.Record) error {
	if len(r.crew.givenUp()) == len(r.crew.plugins) {
		return r.crew.noneLeft()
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
