package host

import (
	"slices"
	"sync"

	"github.com/wedpipe/wedpipe/host/internal/answer"
	"github.com/wedpipe/wedpipe/host/internal/batch"
	"github.com/wedpipe/wedpipe/host/internal/engine"
	"github.com/wedpipe/wedpipe/host/store"
	"github.com/wedpipe/wedpipe/sdk"
)

// A chore is what a run has to do for one graph and one plugin.
type chore uint8

const (
	solve chore = 1 << iota
	solveAgain
	classify
	classifyAgain
	// consult asks for an answer that is tallied already but was not kept, and
	// that is needed to cross-check or to classify.
	consult

	asks       = solve | solveAgain | consult
	classifies = classify | classifyAgain
)

// A work is a parcel on its way through a run. Each of its graphs is settled as
// soon as the last plugin has answered it, whatever the others are doing.
type work struct {
	runner *runner
	*parcel
	target *target
	// prior and chores are nil if nothing was done for these graphs before.
	prior  []*store.Record // by index; nil for a graph that is not kept
	chores [][]chore       // by plugin, then by index

	mu        sync.Mutex
	awaited   []int32 // by index: the answers still to come
	unsettled int
}

func (w *work) chore(k int, i batch.Index) chore {
	if w.chores != nil {
		return w.chores[k][i]
	}
	return w.runner.firstChore(k)
}

func (r *runner) firstChore(k int) chore {
	if r.Classify && len(r.crew.plugins[k].Solver.Patterns) > 0 {
		return solve | classify
	}
	return solve
}

// plan works out the chores, if an earlier run has done any.
func (w *work) plan() error {
	r, t := w.runner, w.target
	first, last := t.index(w.Position(0)), t.index(w.Position(batch.Index(w.Len()-1)))
	touched, complete := w.prior != nil, true
	for _, spans := range t.progress {
		touched = touched || spans.Meets(first, last)
	}
	if !touched {
		return nil
	}
	w.chores = make([][]chore, len(r.crew.plugins))
	for k, p := range r.crew.plugins {
		w.chores[k] = make([]chore, w.Len())
		if t.onlyRetries {
			continue
		}
		w.addUnfinished(k, solve, t.solved(p.Solver), &complete)
		if r.firstChore(k)&classify != 0 {
			w.addUnfinished(k, classify, t.progress.Of(p.Solver, store.TaskClassify), &complete)
		}
	}
	if complete = complete && !r.Recheck; complete && len(r.Retry) == 0 {
		return nil
	}
	if w.prior == nil {
		if err := w.loadPrior(complete); err != nil {
			return err
		}
	}
	for i, record := range w.prior {
		if record != nil {
			if err := record.Intact(); err != nil {
				return err
			}
			w.addRetries(i, record)
		}
		w.addConsultations(i, record)
	}
	return nil
}

func (w *work) addUnfinished(k int, c chore, finished store.Spans, complete *bool) {
	for i := range batch.Index(w.Len()) {
		if index := w.target.index(w.Position(i)); !finished.Covers(index, index) {
			w.chores[k][i] |= c
			*complete = false
		}
	}
}

// loadPrior loads the records of the parcel's graphs. If only retries are in
// question, it first asks whether there is anything to retry.
func (w *work) loadPrior(onlyRetries bool) error {
	w.prior = make([]*store.Record, w.Len())
	t, last := w.target, w.Position(batch.Index(w.Len()-1))
	return w.runner.db.Snapshot(w.runner.ctx, func(s *store.Snapshot) error {
		if onlyRetries {
			if failures, err := s.HasFailures(t.Dataset, w.Position(0), last); !failures {
				return err
			}
		}
		for next := w.Position(0); next <= last; {
			records, err := s.Records(t.Dataset, next, last, t.Shard)
			if len(records) == 0 {
				return err
			}
			for _, record := range records {
				w.prior[t.index(record.Position)-t.index(w.Position(0))] = record
				next = record.Position + 1
			}
		}
		return nil
	})
}

func (w *work) addRetries(i int, record *store.Record) {
	retry := w.runner.Retry
	for k, p := range w.runner.crew.plugins {
		if old := answer.Of(record.Answers, p.Solver); old != nil && slices.Contains(retry, old.Outcome) {
			w.chores[k][i] |= solveAgain
		}
		old := answer.VerdictOf(record.Verdicts, p.Solver)
		if old != nil && old.Undecided() && (w.chores[k][i]&solveAgain != 0 || slices.Contains(retry, sdk.OutcomeTimeout)) {
			w.chores[k][i] |= classifyAgain
		}
	}
}

func (w *work) addConsultations(i int, record *store.Record) {
	if !w.runner.Recheck && !slices.ContainsFunc(w.chores, func(chores []chore) bool { return chores[i] != 0 }) {
		return
	}
	index := w.target.index(w.Position(batch.Index(i)))
	for k, p := range w.runner.crew.plugins {
		if w.chores[k][i]&asks == 0 && (record == nil || answer.Of(record.Answers, p.Solver) == nil) && w.target.solved(p.Solver).Covers(index, index) {
			w.chores[k][i] |= consult
		}
	}
}

// start asks the plugins, and settles at once what needs none.
func (w *work) start() {
	r := w.runner
	w.awaited = make([]int32, w.Len())
	asked := make([][]batch.Index, len(r.crew.plugins))
	var unasked []batch.Index
	for i := range batch.Index(w.Len()) {
		if w.chores == nil {
			w.awaited[i] = int32(len(asked))
			w.unsettled++
			continue
		}
		var all chore
		for k, chores := range w.chores {
			if all |= chores[i]; chores[i]&asks != 0 {
				asked[k] = append(asked[k], i)
				w.awaited[i]++
			}
		}
		if all != 0 {
			w.unsettled++
		}
		if all != 0 && all&asks == 0 {
			unasked = append(unasked, i)
		}
	}
	skipped := int64(w.Len() - w.unsettled)
	r.skipped += skipped
	r.Meter.finished.Add(skipped)
	// The parcel must outlast this function, though its graphs may not.
	w.unsettled++
	defer w.settled(1)
	w.settleLater(unasked)
	for k, p := range r.crew.plugins {
		if w.chores == nil {
			asked[k] = w.everyGraph()
		}
		r.crew.Ask(&engine.Request{Plugin: p, Batch: &w.Batch, Results: w.results[k], Rank: w.rank, Done: w.answered}, asked[k])
	}
}

func (w *work) answered(graphs []batch.Index) {
	w.mu.Lock()
	var ready []batch.Index
	for n, i := range graphs {
		if w.awaited[i]--; w.awaited[i] == 0 {
			if ready == nil {
				ready = make([]batch.Index, 0, len(graphs)-n)
			}
			ready = append(ready, i)
		}
	}
	w.mu.Unlock()
	w.settleLater(ready)
}

func (w *work) settleLater(graphs []batch.Index) {
	if len(graphs) == 0 {
		return
	}
	r := w.runner
	r.crew.Go(w.rank, func() {
		s := <-r.settlers
		defer func() { r.settlers <- s }()
		if err := s.settle(w, graphs); err != nil {
			r.abort(err)
		}
	})
}

func (w *work) settled(graphs int) {
	w.mu.Lock()
	w.unsettled -= graphs
	last := w.unsettled == 0
	w.mu.Unlock()
	if last {
		w.runner.window.leave(w.parcel)
	}
}
