package host

import (
	"context"
	"errors"
	"fmt"
	"os"
	"runtime"
	"slices"
	"sync/atomic"

	"golang.org/x/sync/errgroup"

	"github.com/wedpipe/wedpipe/host/input"
	"github.com/wedpipe/wedpipe/host/internal/engine"
	"github.com/wedpipe/wedpipe/host/store"
	"github.com/wedpipe/wedpipe/sdk"
)

// An Input is where a dataset's graphs come from.
type Input struct {
	Dataset string
	// Unnamed makes Dataset only a stem, to which a number is added if it is taken.
	Unnamed bool
	// Source is read and closed. If it is nil, the dataset's kept graphs are used.
	Source *input.Source
}

// A Split makes a run work on one shard of its datasets.
type Split struct {
	Number, Shards int64
	Presplit       bool // the input holds only that shard's graphs
}

// A Job is what [Run] is to do.
type Job struct {
	Config
	Database string
	Inputs   []Input
	Keep     store.Keep // empty for the dataset's own, or all
	Split    *Split
	Classify bool
	Retry    []sdk.Outcome // the stored outcomes to try again
	// Recheck asks again for the answers that were tallied but not kept.
	Recheck bool

	Command, Version string // for the record

	// Meter may be read while the job runs.
	Meter Meter
}

// A Meter shows how far a job is.
type Meter struct {
	admitted, finished atomic.Int64
	share              atomic.Pointer[func() float64] // of the input that has been read
}

// Read returns the number of graphs finished, and their share of all, or 0 if
// that is not known.
func (m *Meter) Read() (graphs int64, share float64) {
	graphs = m.finished.Load()
	if read := m.share.Load(); read != nil {
		share = (*read)() * float64(graphs+1) / float64(m.admitted.Load()+1)
	}
	return graphs, share
}

// A runner is one Run under way.
type runner struct {
	*Job
	ctx    context.Context
	abort  context.CancelCauseFunc
	db     *store.Writer
	id     store.RunID
	crew   *crew
	window *window

	shards      []*store.Shard
	skipped     int64 // graphs with nothing left to do
	faultsNoted atomic.Bool
	unrepeated  [sdk.OutcomeInvalid + 1]atomic.Int64
	settlers    chan *settler // one per core
}

// Run solves every graph of the inputs with every plugin, except where the
// database has the answer already, and records the results. Whatever ends it,
// all that was recorded is consistent, and the same job resumes from there.
//
// The report is not nil if anything was recorded, even after an error.
func Run(ctx context.Context, job *Job) (*Report, error) {
	r := &runner{Job: job}
	r.ctx, r.abort = context.WithCancelCause(ctx)
	defer r.abort(nil)
	var err error
	if r.crew, err = hire(r.ctx, &job.Config); err != nil {
		return nil, err
	}
	defer r.crew.dismiss()
	if job.Count && !slices.ContainsFunc(r.crew.plugins, func(p *engine.Plugin) bool { return p.CanCount }) {
		return nil, errNoCounter
	}
	open := store.Create
	if job.Inputs[0].Source == nil {
		open = store.Edit
	}
	if r.db, err = open(ctx, job.Database); err != nil {
		if job.Inputs[0].Source == nil {
			err = fmt.Errorf("no input was given, and dataset %q cannot be read back: %w", job.Inputs[0].Dataset, err)
		}
		return nil, err
	}
	go func() {
		select {
		case <-r.db.Failed():
			r.abort(nil)
		case <-r.ctx.Done():
		}
	}()

	err = r.begin()
	if err == nil {
		err = r.sweep()
	}
	r.crew.Close()
	if ctx.Err() != nil {
		err = ctx.Err() // and not the cut-off input of a generator that Ctrl-C also ended
	}
	report, reportErr := r.end(err)
	if closeErr := r.db.Close(); closeErr != nil {
		return nil, closeErr
	}
	store.WarnOfLog(job.Database, job.Warn)
	return report, errors.Join(err, reportErr)
}

// begin records the run and its solvers.
func (r *runner) begin() (err error) {
	machine, _ := os.Hostname()
	machine = fmt.Sprintf("%s (%s/%s, %d CPUs)", machine, runtime.GOOS, runtime.GOARCH, runtime.NumCPU())
	r.id, err = r.db.BeginRun(store.Run{Command: r.Command, Version: r.Version, Machine: machine, Jobs: r.Jobs, Timeout: r.Timeout, Memory: r.Memory})
	if err != nil {
		return err
	}
	digests := make([]string, len(r.crew.plugins))
	var hashing errgroup.Group
	for k, p := range r.crew.plugins {
		hashing.Go(func() (err error) {
			digests[k], err = p.SHA256()
			return err
		})
	}
	if err := hashing.Wait(); err != nil {
		return err
	}
	for k, p := range r.crew.plugins {
		reuse, err := r.db.UseSolver(r.id, p.Solver, digests[k])
		switch {
		case err != nil:
			return err
		case reuse.Class:
			return fmt.Errorf("plugin %v declares other patterns than when this database last saw it: give it a new version", p.Solver)
		case reuse.Binary:
			r.Warn(fmt.Sprintf("the binary of plugin %s has changed, but its version is still %s, so its old and new answers count as one: give it a new version to have them compared",
				p.Solver.Plugin, p.Solver.Version))
		}
	}
	return nil
}

// sweep feeds the inputs in turn, without waiting between them, and then waits
// for what was fed, even if an input went wrong.
func (r *runner) sweep() error {
	r.window = newWindow(len(r.crew.plugins), r.Jobs)
	r.settlers = make(chan *settler, r.Jobs)
	for range r.Jobs {
		r.settlers <- &settler{runner: r}
	}
	var err error
	for i, in := range r.Inputs {
		if err != nil {
			break
		}
		if in.Source == nil {
			err = r.feedStored(in.Dataset)
			continue
		}
		r.Meter.share.Store(new(func() float64 {
			read, total := in.Source.Progress()
			if total == 0 {
				return 0
			}
			return (float64(i) + float64(read)/float64(total)) / float64(len(r.Inputs))
		}))
		err = r.feedInput(in)
	}
	if r.window.drain(r.ctx) != nil {
		return context.Cause(r.ctx)
	}
	return err
}

func (r *runner) end(cause error) (*Report, error) {
	ending := store.EndedDone
	if errors.Is(cause, context.Canceled) {
		ending = store.EndedInterrupted
	} else if cause != nil || len(r.crew.givenUp()) > 0 {
		ending = store.EndedFailed
	}
	r.db.EndRun(r.id, ending)
	if err := r.db.Commit(); err != nil {
		return nil, err
	}
	var report *Report
	var err error
	if cause == nil || r.Meter.finished.Load() > r.skipped {
		report, err = r.report()
	}
	for _, shard := range r.shards {
		r.db.DropUnused(shard)
	}
	return report, err
}
