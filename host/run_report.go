package host

import (
	"context"
	"slices"

	"github.com/wedpipe/wedpipe/host/store"
	"github.com/wedpipe/wedpipe/sdk"
)

// faultsShown is how many faults a report spells out.
const faultsShown = 3

// A Report is the state of a run's datasets at its end, for the run's solvers.
// It includes what earlier runs did, so that a resumed run ends like a whole one.
type Report struct {
	Datasets []string
	Graphs   int64 // that this run got to the end of
	Skipped  int64 // those of them with nothing left to do
	Totals   []SolverTotal
	// Disagreements counts conflicting pairs of answers.
	Disagreements  int64
	Faults         []Fault // the first few
	Contradictions []store.Contradiction
	// Unrepeated counts the answers that were asked for again, to be compared,
	// but that failed this time. It is indexed by outcome.
	Unrepeated [sdk.OutcomeInvalid + 1]int64
	GivenUp    []string
}

// A SolverTotal is one solver's tally over all orders.
type SolverTotal struct {
	Solver *Solver
	store.Tally
}

// Count returns how many answers have the given outcome.
func (r *Report) Count(outcome sdk.Outcome) (answers int64) {
	for _, total := range r.Totals {
		answers += total.Outcomes[outcome].Graphs
	}
	return answers
}

// index returns the place of a stored solver in Totals, or -1.
func (r *Report) index(solver *Solver) int {
	return slices.IndexFunc(r.Totals, func(t SolverTotal) bool { return t.Solver.ID == solver.ID })
}

func (r *runner) report() (*Report, error) {
	report := &Report{Graphs: r.Meter.finished.Load(), Skipped: r.skipped, GivenUp: r.crew.givenUp()}
	for outcome := range r.unrepeated {
		report.Unrepeated[outcome] = r.unrepeated[outcome].Load()
	}
	for _, p := range r.crew.plugins {
		report.Totals = append(report.Totals, SolverTotal{Solver: p.Solver})
	}
	return report, r.db.Snapshot(context.WithoutCancel(r.ctx), func(s *store.Snapshot) error {
		for _, solver := range s.Solvers {
			if k := report.index(solver); k >= 0 {
				solver.File = report.Totals[k].Solver.File
			}
		}
		for _, shard := range r.shards {
			if err := report.add(s, shard); err != nil {
				return err
			}
		}
		return nil
	})
}

func (r *Report) add(s *store.Snapshot, shard *store.Shard) error {
	if last := len(r.Datasets) - 1; last < 0 || r.Datasets[last] != shard.Dataset.Name {
		r.Datasets = append(r.Datasets, shard.Dataset.Name)
	}
	tallies, err := s.Tallies(shard)
	if err != nil {
		return err
	}
	var solvers, suspects []int64
	for k := range r.Totals {
		id := r.Totals[k].Solver.ID
		tally := tallies.Of(id)
		r.Totals[k].Add(tally)
		solvers = append(solvers, id)
		if tally.Outcomes[sdk.OutcomeInvalid].Graphs > 0 {
			positions, err := s.WithOutcome(shard, id, sdk.OutcomeInvalid, faultsShown)
			if err != nil {
				return err
			}
			suspects = append(suspects, positions...)
		}
	}
	conflicts, positions, err := s.Conflicts(shard, solvers, faultsShown)
	if err != nil {
		return err
	}
	r.Disagreements += conflicts
	contradictions, err := s.Contradictions(shard)
	if err != nil {
		return err
	}
	for _, c := range contradictions {
		if r.index(c.Finder) >= 0 || r.index(c.Denier) >= 0 {
			r.Contradictions = append(r.Contradictions, c)
		}
	}
	suspects = append(suspects, positions...)
	slices.Sort(suspects)
	for _, position := range slices.Compact(suspects) {
		record, err := s.Record(shard.Dataset, position)
		if record == nil || len(r.Faults) >= faultsShown {
			return err
		}
		r.Faults = append(r.Faults, faultsOf(shard.Dataset.Name, &record.Graph, record.Answers)...)
	}
	return nil
}
