// Package faulty holds a solver for P5-free graphs that makes one mistake on
// request, to show that a trial catches it. Only tests use it.
package faulty

import (
	"context"
	"errors"
	"math/big"
	"os"
	"slices"
	"time"

	"github.com/wedpipe/wedpipe/graph"
	"github.com/wedpipe/wedpipe/graph/pattern"
	"github.com/wedpipe/wedpipe/internal/brute"
	"github.com/wedpipe/wedpipe/sdk"
)

// A Solver is right until its option "fault" names a mistake.
type Solver struct {
	fault  string
	finder pattern.Finder
	scared bool
}

// Info implements [sdk.Solver].
func (s *Solver) Info() sdk.Info {
	info := sdk.Info{
		Name: "faulty", Version: "1", Class: "P5-free", Forbidden: []*pattern.Pattern{pattern.P5},
		Options: []sdk.Option{{Name: "fault", Default: "no", Help: "the mistake to make"}},
	}
	if s.fault == "ignores-bound" || s.fault == "keeps-bound" {
		info.MaxDegree = new(2)
	}
	return info
}

// Configure implements [sdk.Configurable].
func (s *Solver) Configure(settings sdk.Settings) error {
	if s.fault = settings.Options["fault"]; s.fault == "" {
		return errors.New("name a fault")
	}
	return nil
}

// Solve implements [sdk.Solver].
func (s *Solver) Solve(ctx context.Context, g *graph.Graph) sdk.Answer {
	if witness, _ := s.finder.Find(context.Background(), g, pattern.P5); witness != nil {
		switch s.fault {
		case "false-witness":
			witness[0], witness[1] = witness[1], witness[0]
		case "undeclared":
			return sdk.Outside(pattern.P4, witness[:4])
		}
		return sdk.Outside(pattern.P5, witness)
	}
	if answer, failed := s.breakDown(ctx, g); failed {
		return answer
	}
	result := brute.Solve(s.misread(g))
	if result.Count == 0 {
		if s.fault == "outside-member" {
			return sdk.Outside(pattern.P5, []graph.Vertex{0, 1, 2, 3, 4})
		}
		return sdk.None()
	}
	switch size := len(result.Set); {
	case s.fault == "wrong-set" && size > 1:
		return sdk.Optimal(result.Set[1:])
	case s.fault == "out-of-range" && size > 1:
		return sdk.Optimal(append(result.Set, graph.Vertex(g.N())))
	case s.fault == "wrong-none" && g.N() >= 10, s.scared && size > 2:
		return sdk.None()
	}
	s.scared = s.fault == "stale" && g.M() > 2
	return sdk.Optimal(result.Set)
}

func (s *Solver) breakDown(ctx context.Context, g *graph.Graph) (answer sdk.Answer, failed bool) {
	if g.M() < 2 {
		return answer, false
	}
	switch s.fault {
	case "panic":
		panic("two edges")
	case "exit":
		os.Exit(7)
	case "hang":
		time.Sleep(time.Hour)
	case "slow":
		<-ctx.Done()
		return sdk.TimedOut(nil), true
	case "error":
		return sdk.Failed(errors.New("two edges")), true
	case "no-outcome":
		return sdk.Answer{}, true
	case "modifies":
		slices.Reverse(g.Neighbors(0))
	}
	return answer, false
}

// misread returns the graph that the solver takes g for.
func (s *Solver) misread(g *graph.Graph) *graph.Graph {
	g, weights := g.Clone(), slices.Clone(g.Weights())
	for v, w := range weights {
		switch {
		case w == graph.Forbidden && s.fault == "takes-forbidden":
			weights[v] = 1000
		case w == graph.Forbidden:
		case s.fault == "unweighted":
			weights[v] = 1
		case s.fault == "unsigned":
			weights[v] = max(w, 0)
		case s.fault == "rounds":
			weights[v] = graph.Weight(float64(w))
		}
	}
	if err := g.SetWeights(weights); err != nil {
		panic(err)
	}
	if s.fault == "keeps-bound" {
		g.ForbidAboveDegree(2)
	}
	return g
}

// Count implements [sdk.Counter].
func (s *Solver) Count(ctx context.Context, g *graph.Graph) sdk.Answer {
	answer := s.Solve(ctx, g)
	if answer.Outcome == sdk.OutcomeOptimal && s.fault != "no-count" {
		count := brute.Solve(s.misread(g)).Count
		if s.fault == "miscounts" {
			count = min(count, 2)
		}
		answer.Count = big.NewInt(int64(count))
	}
	return answer
}

// List implements [sdk.Lister].
func (s *Solver) List(_ context.Context, g *graph.Graph, yield func([]graph.Vertex) bool) error {
	listed, wanted := 0, true
	brute.Each(s.misread(g), func(set []graph.Vertex) {
		if listed++; s.fault == "lists-few" && listed == 2 || !wanted && s.fault != "lists-on" {
			return
		}
		if wanted = yield(set); wanted && s.fault == "lists-twice" && listed == 2 {
			wanted = yield(set)
		}
	})
	return nil
}
