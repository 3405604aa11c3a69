package host

import (
	"fmt"
	"slices"

	"github.com/wedpipe/wedpipe/host/store"
	"github.com/wedpipe/wedpipe/sdk"
)

// checkTallies holds a shard's tallies, which summary and census show, against
// its rows, its progress and each other. That is all that can be done for the
// graphs that were not kept.
func (a *auditor) checkTallies(shard *shardAudit) {
	orders := slices.Compact(slices.Sorted(slices.Values(append(shard.tallies.Orders(), shard.rows.Orders()...))))
	for _, solver := range a.Solvers {
		problemf := func(format string, args ...any) {
			a.audit.problemf("dataset %q, %v: %s", shard.Dataset.Name, solver, fmt.Sprintf(format, args...))
		}
		sum := shard.tallies.Of(solver.ID)
		solved, classified := shard.progress.Of(solver, store.TaskSolve).Len(), shard.progress.Of(solver, store.TaskClassify).Len()
		if sum.Total().Graphs != solved || sum.Census.Graphs != classified {
			problemf("it solved %d graphs and classified %d, but its tallies count %d and %d", solved, classified, sum.Total().Graphs, sum.Census.Graphs)
		}
		if size, known := shard.Size(); known && max(solved, classified) > size {
			problemf("it did %d graphs of a shard that has %d", max(solved, classified), size)
		}
		a.audit.Undecided += sum.Census.Undecided
		a.audit.Invalid += sum.Outcomes[sdk.OutcomeInvalid].Graphs
		a.audit.Unanswered += sum.Failures() - sum.Outcomes[sdk.OutcomeInvalid].Graphs
		for _, n := range orders {
			problems := append(shard.compareWithRows(solver, n), shard.compareWithOthers(solver, n, a.Solvers)...)
			for _, problem := range problems {
				problemf("at order %d, %s", n, problem)
			}
			a.addSupport(shard, solver, n)
		}
	}
}

func (s *shardAudit) compareWithRows(solver *Solver, n int) (problems []string) {
	tally, rows, keep := s.tallies.At(solver.ID, n), s.rows.At(solver.ID, n), s.Dataset.Keep
	for outcome := sdk.OutcomeOptimal; outcome <= sdk.OutcomeInvalid; outcome++ {
		tallied, found := tally.Outcomes[outcome], rows.Outcomes[outcome]
		switch {
		case found.Graphs > tallied.Graphs || found.Graphs < tallied.Graphs && keep.KeepsEvery(outcome):
			problems = append(problems, fmt.Sprintf("the tally of %v is %d, but the rows count %d", outcome, tallied.Graphs, found.Graphs))
		case keep == store.KeepAll && found.Elapsed != tallied.Elapsed:
			problems = append(problems, fmt.Sprintf("the tally of %v took %v, but its rows took %v", outcome, tallied.Elapsed, found.Elapsed))
		}
	}
	census, found := tally.Census, rows.Census
	possible := found.Solvable <= census.Solvable && census.Solvable <= census.Members && census.Members <= census.Graphs &&
		found.Members <= census.Members && found.Undecided == census.Undecided
	if !possible || keep == store.KeepAll && census != found {
		problems = append(problems, fmt.Sprintf("a census of %d graphs, %d members, %d solvable and %d undecided does not go with the rows",
			census.Graphs, census.Members, census.Solvable, census.Undecided))
	}
	return problems
}

// compareWithOthers compares a solver's tally with those over the same graphs.
func (s *shardAudit) compareWithOthers(solver *Solver, n int, solvers []*Solver) (problems []string) {
	tally, spans := s.tallies.At(solver.ID, n), s.progress.Of(solver, store.TaskSolve)
	total := tally.Total().Graphs
	if slices.Equal(spans, s.progress.Of(solver, store.TaskClassify)) && tally.Census.Members+tally.Outcomes[sdk.OutcomeOutside].Graphs > total {
		problems = append(problems, "it has more members and witnesses than graphs")
	}
	for _, other := range solvers {
		if theirs := s.tallies.At(other.ID, n).Total().Graphs; total > theirs && slices.Equal(spans, s.progress.Of(other, store.TaskSolve)) {
			return append(problems, fmt.Sprintf("it counts %d graphs, and %v only %d", total, other, theirs))
		}
	}
	return problems
}

// addSupport adds a tally's claims. Those without rows are alone at least as far
// as they outnumber the like claims of all plugins that could confirm them.
func (a *auditor) addSupport(shard *shardAudit, solver *Solver, n int) {
	for _, outcome := range []sdk.Outcome{sdk.OutcomeOptimal, sdk.OutcomeNone} {
		total := shard.tallies.At(solver.ID, n).Outcomes[outcome].Graphs
		unkept := max(0, total-shard.rows.At(solver.ID, n).Outcomes[outcome].Graphs)
		alone := unkept
		for _, other := range a.Solvers {
			if other.Plugin != solver.Plugin && other.MaxDegree >= solver.MaxDegree {
				alone -= shard.tallies.At(other.ID, n).Outcomes[outcome].Graphs
			}
		}
		a.support[solver.ID].claims(outcome).add(Claims{Total: total, Alone: max(0, alone), Unkept: unkept})
	}
}
