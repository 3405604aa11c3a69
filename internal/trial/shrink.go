package trial

import (
	"context"
	"errors"
	"iter"
	"slices"
	"time"

	"github.com/wedpipe/wedpipe/graph"
)

const (
	// shrinkTime bounds the search for a smaller counterexample.
	shrinkTime = 20 * time.Second
	// maxHangs bounds it sooner, since each hang takes the whole time limit, and
	// in a Go test leaves a goroutine spinning.
	maxHangs = 4
)

// A shrinker looks for smaller input on which a solver fails in the same way.
type shrinker struct {
	runner   *runner
	best     *Failure
	deadline time.Time
	hangs    int
}

// isolate turns a failure somewhere in batch, which followed the batch earlier,
// into a small one that a fresh solver repeats.
func (r *runner) isolate(ctx context.Context, failure *Failure, earlier, batch []*graph.Graph) error {
	tally := r.tally
	defer func() { r.tally = tally }()
	s := &shrinker{runner: r, best: failure, deadline: time.Now().Add(shrinkTime)}
	// A crash may swallow answers, so the culprit is any graph still unanswered.
	suspects := batch[len(failure.Graphs)-1:]
	if failure.Kind.WrongAnswer() && failure.Kind != Malformed {
		suspects = suspects[:1]
	}
	alone := slices.ContainsFunc(suspects, func(g *graph.Graph) bool { return s.fails(ctx, []*graph.Graph{g}) })
	if alone && s.confirmed(ctx) || s.fails(ctx, slices.Concat(earlier, batch)) {
		repeatable := s.best
		s.dropGraphs(ctx)
		s.simplifyGraphs(ctx)
		if s.best != repeatable && !s.confirmed(ctx) {
			s.best = repeatable
		}
	} else {
		failure.Graphs, failure.Repeatable = []*graph.Graph{failure.Culprit}, false
		s.best = failure
	}
	if ctx.Err() != nil {
		return ctx.Err()
	}
	return s.best
}

// fails makes graphs the best counterexample if they are one. Starting a plugin
// is slow, so single graphs share a solver for as long as it answers rightly.
func (s *shrinker) fails(ctx context.Context, graphs []*graph.Graph) bool {
	if len(graphs) > 1 {
		s.runner.stop()
	}
	failure, failed := errors.AsType[*Failure](s.runner.try(ctx, graphs, 1))
	if failed && failure.Kind == Hang {
		s.hangs++
	}
	if !failed || failure.Kind != s.best.Kind {
		return false
	}
	failure.Graphs, s.best = graphs, failure
	return true
}

// confirmed reports whether a fresh solver fails on the best counterexample.
func (s *shrinker) confirmed(ctx context.Context) bool {
	s.runner.stop()
	// Waiting out a hang a second time would tell too little for its cost.
	return s.best.Kind == Hang || s.fails(ctx, s.best.Graphs)
}

func (s *shrinker) spent(ctx context.Context) bool {
	return s.hangs >= maxHangs || time.Now().After(s.deadline) || ctx.Err() != nil
}

// firstFailing tries each candidate until one fails.
func (s *shrinker) firstFailing(ctx context.Context, candidates iter.Seq[[]*graph.Graph]) bool {
	for graphs := range candidates {
		if s.spent(ctx) {
			break
		}
		if s.fails(ctx, graphs) {
			return true
		}
	}
	return false
}

func (s *shrinker) dropGraphs(ctx context.Context) {
	for progress := true; progress; {
		progress = s.firstFailing(ctx, shortenings(s.best.Graphs))
	}
}

func (s *shrinker) simplifyGraphs(ctx context.Context) {
	for progress := true; progress; {
		graphs := s.best.Graphs
		progress = s.firstFailing(ctx, func(yield func([]*graph.Graph) bool) {
			for i, g := range graphs {
				for d := range simplifications(draftOf(g)) {
					if !yield(slices.Replace(slices.Clone(graphs), i, i+1, d.graph())) {
						return
					}
				}
			}
		})
	}
}

// shortenings yields list less each half, each quarter, and so on to each item.
func shortenings[T any](list []T) iter.Seq[[]T] {
	return func(yield func([]T) bool) {
		for size := (len(list) + 1) / 2; size > 0; size /= 2 {
			for from := 0; from < len(list); from += size {
				if !yield(slices.Concat(list[:from], list[min(from+size, len(list)):])) {
					return
				}
			}
		}
	}
}

// simplifications yields d with fewer vertices, fewer edges or plainer weights.
func simplifications(d draft) iter.Seq[draft] {
	return func(yield func(draft) bool) {
		vertices := make([]int, d.n)
		for v := range vertices {
			vertices[v] = v
		}
		for kept := range shortenings(vertices) {
			if !yield(d.induced(kept)) {
				return
			}
		}
		if d.weights != nil && !yield(draft{n: d.n, edges: d.edges}) {
			return
		}
		for edges := range shortenings(d.edges) {
			if !yield(draft{d.n, edges, d.weights}) {
				return
			}
		}
		for v, w := range d.weights {
			for _, plainer := range plainerWeights(w) {
				weights := slices.Replace(slices.Clone(d.weights), v, v+1, plainer)
				if !yield(draft{d.n, d.edges, weights}) {
					return
				}
			}
		}
	}
}

// plainerWeights returns those of a few plain weights that come before w.
func plainerWeights(w graph.Weight) []graph.Weight {
	plain := []graph.Weight{1, 2, 0, -1, 3}
	if i := slices.Index(plain, w); i >= 0 {
		return plain[:i]
	}
	return plain
}
