// Package exact solves, counts and lists efficient dominating sets on every
// graph.
package exact

import (
	"context"
	"math/big"

	"github.com/wedpipe/wedpipe/graph"
	"github.com/wedpipe/wedpipe/sdk"
)

// A Solver is the exact plugin.
type Solver struct {
	memory int64
}

// New returns a Solver.
func New() *Solver { return new(Solver) }

// Info implements [sdk.Solver].
func (*Solver) Info() sdk.Info {
	return sdk.Info{Name: "exact", Version: "1.0.0", Class: "all graphs"}
}

// Configure implements [sdk.Configurable].
func (s *Solver) Configure(settings sdk.Settings) error {
	s.memory = settings.Memory
	return nil
}

// Solve implements [sdk.Solver].
func (s *Solver) Solve(ctx context.Context, g *graph.Graph) sdk.Answer {
	answer := s.Count(ctx, g)
	answer.Count = nil
	return answer
}

// Count implements [sdk.Counter].
func (s *Solver) Count(ctx context.Context, g *graph.Graph) sdk.Answer {
	var best []graph.Vertex
	var least graph.Weight
	var count int64
	err := s.List(ctx, g, func(set []graph.Vertex) bool {
		var weight graph.Weight
		for _, v := range set {
			weight += g.Weight(v)
		}
		if count++; count == 1 || weight < least {
			least, best = weight, append(best[:0], set...)
		}
		return true
	})
	switch {
	case err != nil:
		return sdk.TimedOut(best)
	case count == 0:
		return sdk.None()
	}
	answer := sdk.Optimal(best)
	answer.Count = big.NewInt(count)
	return answer
}

// List implements [sdk.Lister].
func (*Solver) List(ctx context.Context, g *graph.Graph, yield func([]graph.Vertex) bool) error {
	dominated := make([]bool, g.N())
	mark := func(v graph.Vertex, to bool) {
		dominated[v] = to
		for _, u := range g.Neighbors(v) {
			dominated[u] = to
		}
	}
	fits := func(v graph.Vertex) bool {
		for _, u := range g.Neighbors(v) {
			if dominated[u] {
				return false
			}
		}
		return !dominated[v] && g.Permitted(v)
	}
	var err error
	var extend func(set []graph.Vertex) bool
	extend = func(set []graph.Vertex) bool {
		if err = ctx.Err(); err != nil {
			return false
		}
		var fewest []graph.Vertex
		for x := range graph.Vertex(g.N()) {
			if dominated[x] {
				continue
			}
			var choices []graph.Vertex
			for _, v := range append(g.Neighbors(x), x) {
				if fits(v) {
					choices = append(choices, v)
				}
			}
			if choices == nil {
				return true
			}
			if fewest == nil || len(choices) < len(fewest) {
				fewest = choices
			}
		}
		if fewest == nil {
			return yield(set)
		}
		for _, v := range fewest {
			mark(v, true)
			if !extend(append(set, v)) {
				return false
			}
			mark(v, false)
		}
		return true
	}
	extend(nil)
	return err
}
