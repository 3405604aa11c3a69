package host

import (
	"context"
	"errors"
	"fmt"
	"time"

	"github.com/wedpipe/wedpipe/graph"
	"github.com/wedpipe/wedpipe/graph/pattern"
	"github.com/wedpipe/wedpipe/host/internal/answer"
	"github.com/wedpipe/wedpipe/sdk"
)

// quickOrder is the order up to which any pattern search ends within
// milliseconds, and usually in less time than a timer takes to set.
const quickOrder = 16

// A classifier decides membership in classes. The zero value is ready for use.
type classifier struct {
	finder    pattern.Finder
	witnesses []graph.Vertex // backs the witnesses found since reset
}

// reset gives up the witnesses found so far.
func (c *classifier) reset() { c.witnesses = c.witnesses[:0] }

// classify decides whether g is in the solver's class, given the verified
// answers for g.
func (c *classifier) classify(ctx context.Context, g *graph.Graph, solver *Solver, answers []Answer, timeout time.Duration) (Verdict, error) {
	if own := answer.Of(answers, solver); own != nil && own.Outcome == sdk.OutcomeOutside {
		return Verdict{Solver: solver, Member: No, Pattern: own.Pattern, Witness: own.Vertices}, nil
	}
	verdict, err := c.search(ctx, g, solver.Patterns, timeout)
	verdict.Solver = solver
	if verdict.Member == Yes {
		verdict.Solvable = answer.Solvable(answers, solver.MaxDegree)
	}
	return verdict, err
}

// search decides whether g is free of patterns. Each has an equal share of the
// time that is left, so that a hard one cannot hide an easy witness of another.
func (c *classifier) search(ctx context.Context, g *graph.Graph, patterns []*pattern.Pattern, timeout time.Duration) (Verdict, error) {
	var deadline time.Time
	if timeout > 0 && g.N() > quickOrder {
		deadline = time.Now().Add(timeout)
	}
	member := Yes
	for number, p := range patterns {
		witness, err := c.find(ctx, g, p, deadline, len(patterns)-number)
		switch {
		case errors.Is(err, context.DeadlineExceeded):
			member = Unknown
		case err != nil:
			return Verdict{}, err
		case witness != nil:
			if err := p.Check(g, witness); err != nil {
				return Verdict{}, fmt.Errorf("the search for %s is at fault, please report this: %w", p.Name(), err)
			}
			start := len(c.witnesses)
			c.witnesses = append(c.witnesses, witness...)
			return Verdict{Member: No, Pattern: uint8(number), Witness: c.witnesses[start:]}, nil
		}
	}
	return Verdict{Member: member}, nil
}

func (c *classifier) find(ctx context.Context, g *graph.Graph, p *pattern.Pattern, deadline time.Time, sharers int) ([]graph.Vertex, error) {
	if !deadline.IsZero() {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, time.Until(deadline)/time.Duration(sharers))
		defer cancel()
	}
	return c.finder.Find(ctx, g, p)
}
