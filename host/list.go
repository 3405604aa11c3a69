package host

import (
	"context"
	"crypto/sha256"
	"encoding/binary"
	"errors"
	"io"
	"math/big"
	"time"

	"github.com/wedpipe/wedpipe/graph"
	"github.com/wedpipe/wedpipe/host/input"
	"github.com/wedpipe/wedpipe/host/internal/answer"
	"github.com/wedpipe/wedpipe/host/internal/engine"
	"github.com/wedpipe/wedpipe/host/plugin"
	"github.com/wedpipe/wedpipe/sdk"
)

// rememberedSets is how many of a listing's sets are watched for repeats.
const rememberedSets = 1 << 20

// A Listed is a step of [List]: one verified e.d., or the end of a graph's listing.
type Listed struct {
	Solution
	// End marks the end. The outcome is then none if nothing was listed, a failure
	// if the listing broke off, and otherwise optimal. Only a complete listing has
	// a count, and only then is the solution in Result the lightest.
	End  bool
	Sets uint64 // listed so far
}

// List passes on every e.d. of each graph of source, or at most limit of each if
// limit is not 0, and closes source. It uses the first plugin that can list.
func List(ctx context.Context, config *Config, source *input.Source, limit uint64, printer Printer[*Listed]) error {
	defer func() { _ = source.Close() }()
	crew, err := hire(ctx, config)
	if err != nil {
		return err
	}
	defer crew.dismiss()
	if crew.keep(func(p *engine.Plugin) bool { return p.CanList }); len(crew.plugins) == 0 {
		return errors.New("none of the plugins can list")
	}
	crew.lineUp(false, func(s *Solver) bool { return len(s.Patterns) == 0 })
	l := lister{crew: crew, plugin: crew.plugins[0], limit: limit, printer: printer, seen: map[[16]byte]bool{}}
	for position := int64(0); ; position++ {
		record, err := source.Next()
		if errors.Is(err, io.EOF) {
			return nil
		}
		if err != nil {
			return err
		}
		g := Graph{Position: position}
		describe(&g, record)
		if err := l.list(&g, record.Graph()); err != nil {
			return err
		}
	}
}

type lister struct {
	crew     *crew
	plugin   *engine.Plugin
	limit    uint64
	printer  Printer[*Listed]
	verifier answer.Verifier
	seen     map[[16]byte]bool
	scratch  []byte
}

var errRejected = errors.New("a listed set was rejected")

func (l *lister) list(g *Graph, decoded *graph.Graph) error {
	clear(l.seen)
	solver := *l.plugin.Solver
	solver.Counting = false
	step := Listed{Solution: Solution{Graph: g, M: decoded.M(), Answer: Answer{Solver: &solver, Result: new(answer.Result)}}}
	end := answer.Result{Outcome: sdk.OutcomeNone}
	started := time.Now()
	err := l.crew.List(l.plugin, decoded, l.limit, func(sets [][]graph.Vertex) error {
		for _, set := range sets {
			*step.Result = answer.Result{Outcome: sdk.OutcomeOptimal, Vertices: set, Elapsed: time.Since(started)}
			if l.verifier.Verify(decoded, &solver, step.Result); !step.Failed() && l.repeats(set) {
				*step.Result = answer.Result{Outcome: sdk.OutcomeInvalid, Detail: &answer.Detail{Message: "it listed a set twice"}}
			}
			if step.Failed() {
				return errRejected
			}
			if step.Sets++; step.Sets == 1 || step.Weight < end.Weight {
				end = *step.Result
			}
			if err := l.printer.Print(&step); err != nil {
				return err
			}
		}
		return l.printer.Flush()
	})
	failure, failed := errors.AsType[*plugin.Failure](err)
	switch {
	case errors.Is(err, errRejected):
		end = *step.Result
	case failed && failure.Kind == plugin.Hung:
		end = answer.Result{Outcome: sdk.OutcomeTimeout}
	case failed:
		end = answer.Result{Outcome: sdk.OutcomeError, Detail: &answer.Detail{Message: failure.Cause}}
	case err != nil:
		return err
	case l.limit == 0 || step.Sets < l.limit:
		solver.Counting, end.Detail = true, &answer.Detail{Count: new(big.Int).SetUint64(step.Sets)}
	}
	end.Elapsed = time.Since(started)
	step.End, step.Result = true, &end
	step.Faults = faultsOf("", g, []Answer{step.Answer})
	return errors.Join(l.printer.Print(&step), l.printer.Flush())
}

func (l *lister) repeats(set []graph.Vertex) bool {
	l.scratch = l.scratch[:0]
	for _, v := range set {
		l.scratch = binary.AppendUvarint(l.scratch, uint64(v))
	}
	sum := sha256.Sum256(l.scratch)
	key := [16]byte(sum[:])
	if l.seen[key] {
		return true
	}
	if len(l.seen) < rememberedSets {
		l.seen[key] = true
	}
	return false
}
