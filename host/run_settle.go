package host

import (
	"cmp"
	"fmt"
	"slices"
	"time"

	"github.com/wedpipe/wedpipe/graph"
	"github.com/wedpipe/wedpipe/host/internal/answer"
	"github.com/wedpipe/wedpipe/host/internal/batch"
	"github.com/wedpipe/wedpipe/host/store"
	"github.com/wedpipe/wedpipe/sdk"
)

// settleOverrun is how long a settler works before it records what it has and
// shares out the rest. Only classifying can take that long.
const settleOverrun = time.Second

// A settler turns the raw answers for a graph into what is recorded of it: it
// verifies, compares, classifies and tallies them, and decides whether the graph
// is kept. It holds the scratch memory of one core.
type settler struct {
	runner     *runner
	decoder    batch.Decoder
	verifier   answer.Verifier
	classifier classifier

	// Of the update being made.
	work     *work
	update   *store.Update
	books    []book // by plugin
	talliedN int    // the order that the books' tallies are for

	// Of the graph being settled. What is new comes first in answers and verdicts.
	index                   batch.Index
	graph                   *graph.Graph // nil until decoded
	prior                   store.Record // zero if it was not kept
	answers                 []answer.Answer
	verdicts                []answer.Verdict
	conflicts               []answer.Conflict
	newAnswers, newVerdicts int
}

// A book is where one solver's share of an update goes.
type book struct {
	solver             *answer.Solver
	tally              *store.Tally
	solved, classified store.Finisher
}

// settle records some graphs of w, for which every answer is in.
func (s *settler) settle(w *work, graphs []batch.Index) error {
	r := s.runner
	s.work = w
	s.beginUpdate()
	started := time.Now()
	for n, i := range graphs {
		if s.newVerdicts > 0 && w.N(i) > quickOrder && n > 0 && time.Since(started) > settleOverrun {
			rest := graphs[n:]
			w.settleLater(rest[:len(rest)/2])
			w.settleLater(rest[len(rest)/2:])
			graphs = graphs[:n]
			break
		}
		if s.update.Full() {
			r.db.Apply(s.update)
			s.beginUpdate()
		}
		if err := s.settleGraph(i); err != nil {
			return err
		}
	}
	r.db.Apply(s.update)
	r.Meter.finished.Add(int64(len(graphs)))
	s.work, s.update = nil, nil
	w.settled(len(graphs))
	return nil
}

func (s *settler) beginUpdate() {
	s.update, s.books, s.talliedN = store.NewUpdate(s.work.target.Shard), s.books[:0], -1
	for _, p := range s.runner.crew.plugins {
		s.books = append(s.books, book{
			solver: p.Solver, solved: s.update.Finisher(p.Solver, store.TaskSolve), classified: s.update.Finisher(p.Solver, store.TaskClassify),
		})
	}
}

func (s *settler) settleGraph(i batch.Index) error {
	s.index, s.graph = i, nil
	if s.work.prior != nil && s.work.prior[i] != nil {
		s.prior = *s.work.prior[i]
	} else if s.prior.Dataset != nil {
		s.prior = store.Record{}
	}
	if n := s.work.N(i); n != s.talliedN {
		s.talliedN = n
		for k := range s.books {
			s.books[k].tally = s.update.Tally(s.books[k].solver, n)
		}
	}
	chores, err := s.takeAnswers()
	if err != nil {
		return err
	}
	s.verdicts = s.verdicts[:0]
	if chores&classifies != 0 {
		if err := s.takeVerdicts(); err != nil {
			return err
		}
	}
	for _, old := range s.prior.Verdicts {
		if revised, changed := old.Revised(s.answers); changed && answer.VerdictOf(s.verdicts, old.Solver) == nil {
			s.update.Tally(old.Solver, s.talliedN).Revise(&old, &revised)
			s.verdicts = append(s.verdicts, revised)
		}
	}
	s.newVerdicts = len(s.verdicts)
	for _, old := range s.prior.Verdicts {
		if answer.VerdictOf(s.verdicts, old.Solver) == nil {
			s.verdicts = append(s.verdicts, old)
		}
	}
	if s.conflicts = s.conflicts[:0]; len(s.answers) > 1 {
		s.conflicts = answer.AppendConflicts(s.conflicts, s.answers)
	}
	switch {
	case s.work.target.Dataset.Keep.Keeps(s.answers, s.verdicts, s.conflicts):
		return s.addRows()
	case s.prior.Dataset != nil:
		s.update.Graph(s.work.Position(i)).Drop()
	}
	return nil
}

func (s *settler) decode() (err error) {
	if s.graph == nil {
		s.graph, err = s.decoder.Decode(s.work.Code(s.index), s.work.Weights(s.index))
	}
	return err
}

// takeAnswers verifies and tallies the new answers, and joins them with the
// stored ones that they do not replace. It returns the union of the chores.
func (s *settler) takeAnswers() (all chore, err error) {
	w, i := s.work, s.index
	s.answers = s.answers[:0]
	for k := range s.books {
		b, r, chore := &s.books[k], &w.results[k][i], w.chore(k, i)
		if all |= chore; r.Outcome == 0 {
			continue
		}
		if !r.Bare() {
			if err := s.decode(); err != nil {
				return 0, err
			}
			s.verifier.Verify(s.graph, b.solver, r)
		}
		switch {
		case chore&solve != 0:
			b.solved.Finish(w.target.index(w.Position(i)))
			b.tally.CountAnswer(r, 1)
		case chore&solveAgain != 0:
			b.tally.CountAnswer(answer.Of(s.prior.Answers, b.solver), -1)
			b.tally.CountAnswer(r, 1)
		case r.Failed():
			// A failed consultation does not undo the answer in the tallies.
			if s.runner.unrepeated[r.Outcome].Add(1) == 1 {
				s.runner.Warn(fmt.Sprintf("asked again about graph %d of dataset %q, %v gave the outcome %v: %s",
					w.Position(i), w.target.Dataset.Name, b.solver, r.Outcome, cmp.Or(r.Details().Message, "its time ran out")))
			}
			continue
		}
		s.answers = append(s.answers, answer.Answer{Solver: b.solver, Result: r})
	}
	s.newAnswers = len(s.answers)
	for _, old := range s.prior.Answers {
		if answer.Of(s.answers, old.Solver) == nil {
			s.answers = append(s.answers, old)
		}
	}
	return all, nil
}

func (s *settler) takeVerdicts() error {
	if err := s.decode(); err != nil {
		return err
	}
	w, i := s.work, s.index
	s.classifier.reset()
	for k := range s.books {
		b, chore := &s.books[k], w.chore(k, i)
		if chore&classifies == 0 || chore&solve != 0 && w.results[k][i].Outcome == 0 {
			continue
		}
		verdict, err := s.classifier.classify(s.runner.ctx, s.graph, b.solver, s.answers, s.runner.Timeout)
		if err != nil {
			return err
		}
		if chore&classify != 0 {
			b.classified.Finish(w.target.index(w.Position(i)))
		} else {
			b.tally.CountVerdict(answer.VerdictOf(s.prior.Verdicts, b.solver), -1)
		}
		b.tally.CountVerdict(&verdict, 1)
		s.verdicts = append(s.verdicts, verdict)
	}
	return nil
}

func (s *settler) addRows() error {
	g := s.work.At(s.index)
	rows := s.update.Graph(g.Position)
	if s.prior.Dataset == nil {
		if err := s.decode(); err != nil {
			return err
		}
		rows.AddGraph(&g, s.graph.M())
	}
	wrong := false
	for _, a := range s.answers[:s.newAnswers] {
		rows.AddAnswer(a)
		wrong = wrong || a.Outcome == sdk.OutcomeInvalid ||
			slices.ContainsFunc(s.conflicts, func(c answer.Conflict) bool { return c.Finder == a || c.Denier == a })
	}
	for i := range s.newVerdicts {
		rows.AddVerdict(&s.verdicts[i])
	}
	if len(s.prior.Conflicts) > 0 {
		rows.ForgetConflicts()
	}
	for _, c := range s.conflicts {
		rows.AddConflict(c)
	}
	if wrong && !s.runner.faultsNoted.Swap(true) {
		s.runner.Warn(fmt.Sprintf("a plugin is wrong about graph %d of dataset %q; the run goes on, and ends with the details",
			g.Position, s.work.target.Dataset.Name))
	}
	return nil
}
