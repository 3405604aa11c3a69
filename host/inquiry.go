package host

import (
	"context"
	"sync"

	"github.com/wedpipe/wedpipe/graph"
	"github.com/wedpipe/wedpipe/host/input"
	"github.com/wedpipe/wedpipe/host/internal/answer"
	"github.com/wedpipe/wedpipe/host/internal/batch"
	"github.com/wedpipe/wedpipe/host/internal/engine"
)

// An inquiry passes each graph from plugin to plugin until one has an answer
// that will do, and reports the graphs in the order of the input.
type inquiry struct {
	crew *crew
	// screen, if not nil, sees each graph first. Only if it says Yes are the
	// plugins asked.
	screen func(context.Context, *inspector, *graph.Graph) (answer.Truth, error)
	// enough says whether a verified result makes further plugins needless.
	enough func(*answer.Result) bool
	// report gets each graph with its verified answers, all valid until it returns.
	report func(g *Graph, screened answer.Truth, answers []Answer) error
	// idle is called before a wait for the next graph.
	idle func() error

	ctx        context.Context
	abort      context.CancelCauseFunc
	inspectors chan *inspector // one per core
}

// An inspector is the scratch memory of one core.
type inspector struct {
	decoder    batch.Decoder
	verifier   answer.Verifier
	classifier classifier
}

// A docket is a parcel on its way through an inquiry.
type docket struct {
	*parcel
	screened []answer.Truth

	mu       sync.Mutex
	closed   []bool
	progress chan struct{} // signalled when graphs are closed
}

func (q *inquiry) run(ctx context.Context, source *input.Source) error {
	q.ctx, q.abort = context.WithCancelCause(ctx)
	defer q.abort(nil)
	q.inspectors = make(chan *inspector, q.crew.Jobs)
	for range q.crew.Jobs {
		q.inspectors <- new(inspector)
	}
	window := newWindow(len(q.crew.plugins), q.crew.Jobs)
	dockets := make(chan *docket, window.size)
	gathered := make(chan error, 1)
	go func() {
		defer close(dockets)
		g := gatherer{window: window, size: batch.MaxGraphs, send: func(p *parcel) error {
			if err := window.enter(q.ctx, p); err != nil {
				return err
			}
			d := &docket{parcel: p, screened: make([]answer.Truth, p.Len()), closed: make([]bool, p.Len()), progress: make(chan struct{}, 1)}
			dockets <- d
			q.open(d)
			return nil
		}}
		gathered <- g.gather(q.ctx, source)
	}()
	for d := range dockets {
		if err := q.reportAll(d); err != nil {
			return err
		}
		window.leave(d.parcel)
		if err := q.idle(); err != nil {
			return err
		}
	}
	return <-gathered
}

func (q *inquiry) open(d *docket) {
	if q.screen == nil {
		q.ask(d, 0, d.everyGraph())
		return
	}
	// Large graphs may be slow to screen, so each is a task of its own.
	for rest := d.everyGraph(); len(rest) > 0; {
		size := 1
		for size < len(rest) && d.N(rest[size]) <= graph.WordOrder {
			size++
		}
		part := rest[:size]
		rest = rest[size:]
		q.sift(d, 0, part, func(in *inspector, i batch.Index) (bool, error) {
			g, err := in.decoder.Decode(d.Code(i), nil)
			if err == nil {
				d.screened[i], err = q.screen(q.ctx, in, g)
			}
			return d.screened[i] == Yes, err
		})
	}
}

// ask puts graphs to plugin k, or closes them if there is no such plugin.
func (q *inquiry) ask(d *docket, k int, graphs []batch.Index) {
	if k == len(q.crew.plugins) {
		d.close(graphs)
		return
	}
	p := q.crew.plugins[k]
	unanswered := func(in *inspector, i batch.Index) (bool, error) {
		r := &d.results[k][i]
		if r.Outcome != 0 && !r.Bare() {
			g, err := in.decoder.Decode(d.Code(i), d.Weights(i))
			if err != nil {
				return false, err
			}
			in.verifier.Verify(g, p.Solver, r)
		}
		return !q.enough(r), nil
	}
	q.crew.Ask(&engine.Request{
		Plugin: p, Batch: &d.Batch, Results: d.results[k], Rank: d.rank,
		Done: func(graphs []batch.Index) { q.sift(d, k+1, graphs, unanswered) },
	}, graphs)
}

// sift closes some of the graphs, and passes those that go on to plugin next.
func (q *inquiry) sift(d *docket, next int, graphs []batch.Index, goesOn func(*inspector, batch.Index) (bool, error)) {
	q.crew.Go(d.rank, func() {
		in := <-q.inspectors
		defer func() { q.inspectors <- in }()
		var open, finished []batch.Index
		for _, i := range graphs {
			switch on, err := goesOn(in, i); {
			case err != nil:
				q.abort(err)
				return
			case on:
				open = append(open, i)
			default:
				finished = append(finished, i)
			}
		}
		if len(open) > 0 {
			q.ask(d, next, open)
		}
		d.close(finished)
	})
}

func (d *docket) close(graphs []batch.Index) {
	d.mu.Lock()
	defer d.mu.Unlock()
	for _, i := range graphs {
		d.closed[i] = true
	}
	select {
	case d.progress <- struct{}{}:
	default:
	}
}

// closedUpTo returns the first graph from start on that is not closed.
func (d *docket) closedUpTo(start int) int {
	d.mu.Lock()
	defer d.mu.Unlock()
	for start < len(d.closed) && d.closed[start] {
		start++
	}
	return start
}

func (q *inquiry) reportAll(d *docket) error {
	var answers []Answer
	var g Graph
	for next := 0; ; {
		for end := d.closedUpTo(next); next < end; next++ {
			answers = answers[:0]
			for k, p := range q.crew.plugins {
				if r := &d.results[k][next]; r.Outcome != 0 {
					answers = append(answers, Answer{Solver: p.Solver, Result: r})
				}
			}
			g = d.At(batch.Index(next))
			if err := q.report(&g, d.screened[next], answers); err != nil {
				return err
			}
		}
		if next == len(d.closed) {
			return nil
		}
		if err := q.idle(); err != nil {
			return err
		}
		select {
		case <-d.progress:
		case <-q.ctx.Done():
			return context.Cause(q.ctx)
		}
	}
}
