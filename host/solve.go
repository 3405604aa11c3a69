package host

import (
	"cmp"
	"context"
	"slices"

	"github.com/wedpipe/wedpipe/host/input"
	"github.com/wedpipe/wedpipe/host/internal/answer"
	"github.com/wedpipe/wedpipe/host/internal/batch"
	"github.com/wedpipe/wedpipe/host/internal/engine"
)

// A Solution is what [Solve] has to say of one graph.
type Solution struct {
	*Graph
	M int
	// Answer is the first optimal or none that no other answer refutes, or else
	// the last answer.
	Answer
	// Others are the answers that were not chosen.
	Others []Answer
	Faults []Fault
}

// A Printer receives results in the order of the input.
type Printer[T any] interface {
	// Print must not keep what it is given.
	Print(T) error
	// Flush is called whenever the next result is not ready yet.
	Flush() error
}

// Solve finds an answer for each graph of source, and closes source. It tries
// the class plugins first, then the general ones. With check it asks them all.
func Solve(ctx context.Context, config *Config, source *input.Source, check bool, printer Printer[*Solution]) error {
	crew, err := hire(ctx, config)
	if err != nil {
		return err
	}
	defer crew.dismiss()
	if config.Count {
		if crew.keep(func(p *engine.Plugin) bool { return p.CanCount }); len(crew.plugins) == 0 {
			return errNoCounter
		}
	}
	bound := crew.lineUp(check, func(s *Solver) bool { return len(s.Patterns) > 0 })
	var decoder batch.Decoder
	var solution Solution
	q := inquiry{
		crew:   crew,
		enough: func(r *answer.Result) bool { return !check && r.Decisive() },
		idle:   printer.Flush,
		report: func(g *Graph, _ answer.Truth, answers []Answer) error {
			chosen := choose(answers, bound)
			if chosen < 0 {
				return crew.noneLeft()
			}
			solution = Solution{Graph: g, Answer: answers[chosen], Faults: faultsOf("", g, answers)}
			solution.Others = slices.Delete(answers, chosen, chosen+1)
			decoded, err := decoder.Decode(g.Code, nil)
			if err != nil {
				return err
			}
			solution.M = decoded.M()
			return printer.Print(&solution)
		},
	}
	return q.run(ctx, source)
}

// lineUp orders the plugins, those for which first is true ahead of the others,
// and returns the loosest degree bound among them. A plugin with a tighter bound
// answers another question: it comes last if it is to cross-check, or not at all.
func (c *crew) lineUp(crossCheck bool, first func(*Solver) bool) (bound int) {
	for _, p := range c.plugins {
		bound = max(bound, p.Solver.MaxDegree)
	}
	c.keep(func(p *engine.Plugin) bool { return crossCheck || p.Solver.MaxDegree == bound })
	place := func(p *engine.Plugin) int {
		switch {
		case p.Solver.MaxDegree < bound:
			return 3
		case p.MaxDegree != nil:
			return 1 // its own bound is the user's, and it is made for that
		case first(p.Solver):
			return 0
		}
		return 2
	}
	slices.SortStableFunc(c.plugins, func(a, b *engine.Plugin) int { return cmp.Compare(place(a), place(b)) })
	return bound
}

// choose returns the index of the answer to show among those with the given
// bound, or -1 if there is none.
func choose(answers []Answer, bound int) int {
	conflicts := answer.AppendConflicts(nil, answers)
	last := -1
	for i, a := range answers {
		if a.Solver.MaxDegree != bound {
			continue
		}
		refuted := slices.ContainsFunc(conflicts, func(c answer.Conflict) bool { return c.Denier == a })
		if a.Decisive() && !refuted {
			return i
		}
		last = i
	}
	return last
}
