package host

import (
	"errors"
	"fmt"
	"slices"

	"github.com/wedpipe/wedpipe/graph"
	"github.com/wedpipe/wedpipe/host/internal/answer"
	"github.com/wedpipe/wedpipe/host/store"
	"github.com/wedpipe/wedpipe/sdk"
)

func (a *auditor) recordProblem(r *store.Record, problem error) {
	a.audit.problemf("graph %d of dataset %q: %v", r.Position, r.Dataset.Name, problem)
}

// checkRecord audits the rows of one graph, and counts them.
func (a *auditor) checkRecord(shard *shardAudit, r *store.Record) error {
	for _, damage := range r.Damage {
		a.recordProblem(r, damage)
	}
	a.countRows(shard, r)
	g, err := a.scratch.decoder.Decode(r.Code, r.Weights)
	if err == nil && (g.N() != r.N || g.M() != r.M) {
		err = fmt.Errorf("it has %d vertices and %d edges, but its row says %d and %d", g.N(), g.M(), r.N, r.M)
	}
	if err != nil {
		a.recordProblem(r, err)
		return nil
	}
	sound := slices.DeleteFunc(r.Answers, func(ans Answer) bool {
		err := a.checkAnswer(g, r.Scale, ans)
		if err != nil {
			a.recordProblem(r, fmt.Errorf("the answer %v of %v is wrong: %w", ans.Outcome, ans.Solver, err))
		}
		return err != nil
	})
	disputed := a.compare(r, sound)
	for _, v := range r.Verdicts {
		if err := a.checkVerdict(g, v, sound, disputed); err != nil && a.ctx.Err() == nil {
			a.recordProblem(r, fmt.Errorf("its membership in the class of %v is wrong: %w", v.Solver, err))
		}
	}
	return a.ctx.Err()
}

func (a *auditor) countRows(shard *shardAudit, r *store.Record) {
	index := r.Position / r.Dataset.Shards
	expect := func(solver *Solver, task store.Task) {
		if !shard.progress.Of(solver, task).Covers(index, index) {
			a.recordProblem(r, fmt.Errorf("it has a row of %v, which never had to %s it", solver, task))
		}
	}
	a.audit.Answers += int64(len(r.Answers))
	for _, ans := range r.Answers {
		expect(ans.Solver, store.TaskSolve)
		shard.rows.At(ans.Solver.ID, r.N).CountAnswer(ans.Result, 1)
	}
	for i, v := range r.Verdicts {
		expect(v.Solver, store.TaskClassify)
		shard.rows.At(v.Solver.ID, r.N).CountVerdict(&r.Verdicts[i], 1)
	}
}

func (a *auditor) checkAnswer(g *graph.Graph, scale graph.Scale, ans Answer) error {
	if ans.Solved() {
		a.audit.Solutions++
	} else if ans.Outcome == sdk.OutcomeOutside {
		a.audit.Witnesses++
	}
	weight, err := a.scratch.verifier.Check(g, ans.Solver, ans.Result)
	if err != nil {
		return fmt.Errorf("%w (vertices are numbered from 0)", err)
	}
	if weight != ans.Weight {
		return fmt.Errorf("its solution weighs %s, but its row says %s", scale.Format(weight), scale.Format(ans.Weight))
	}
	return nil
}

// compare cross-checks the sound answers for a graph, and reports whether any
// two disagree.
func (a *auditor) compare(r *store.Record, sound []Answer) bool {
	conflicts := answer.AppendConflicts(nil, sound)
	a.audit.Disagreements += int64(len(conflicts))
	recorded := 0
	for _, c := range conflicts {
		if slices.Contains(r.Conflicts, [2]int64{c.Finder.Solver.ID, c.Denier.Solver.ID}) {
			recorded++
		}
	}
	if recorded != len(conflicts) || recorded != len(r.Conflicts) {
		a.recordProblem(r, errors.New("its recorded disagreements are not those of its answers"))
	}
	faulty := len(conflicts) > 0
	for _, ans := range sound {
		faulty = faulty || ans.Outcome == sdk.OutcomeInvalid
		if ans.Decisive() && !answer.Confirmed(ans, sound) {
			a.support[ans.Solver.ID].claims(ans.Outcome).Alone++
		}
	}
	if faulty && len(a.audit.Faults) < faultsShown {
		a.audit.Faults = append(a.audit.Faults, faultsOf(r.Dataset.Name, &r.Graph, sound)...)
	}
	return len(conflicts) > 0
}

func (s *Support) claims(outcome sdk.Outcome) *Claims {
	if outcome == sdk.OutcomeOptimal {
		return &s.Optima
	}
	return &s.Nones
}

func (a *auditor) checkVerdict(g *graph.Graph, v Verdict, sound []Answer, disputed bool) error {
	if v.Member == No {
		a.audit.Witnesses++
		return answer.CheckWitness(g, v.Solver, v.Pattern, v.Witness)
	}
	if v.Member == Unknown {
		return nil
	}
	if own := answer.Of(sound, v.Solver); own != nil && own.Outcome == sdk.OutcomeOutside {
		return errors.New("the plugin has a witness against it")
	}
	if shown := answer.Solvable(sound, v.Solver.MaxDegree); !disputed && shown != Unknown && v.Solvable != Unknown && shown != v.Solvable {
		return errors.New("the answers say otherwise on whether it has a code")
	}
	if g.N() > quickOrder {
		return nil // membership has no certificate, and the search could take any time
	}
	a.scratch.classifier.reset()
	again, err := a.scratch.classifier.search(a.ctx, g, v.Solver.Patterns, 0)
	if again.Member == No {
		return fmt.Errorf("the vertices %v induce %s", again.Witness, v.Solver.Patterns[again.Pattern].Name())
	}
	return err
}
