package store

import (
	"bytes"
	"cmp"
	"fmt"
	"slices"

	"github.com/wedpipe/wedpipe/host/internal/answer"
)

// joinRows carries out the plans, going through both sides' graphs in step.
func (g *graft) joinRows() error {
	var overlapping []*Shard
	for _, plan := range g.plans {
		if plan.overlaps {
			overlapping = append(overlapping, plan.shard)
		}
	}
	theirs := &planned{graft: g, cursor: g.source.Cursor(g.from, nil), place: g.position}
	ours := &planned{graft: g, cursor: g.before.Cursor(g.to, nil), place: func(p int64) int64 { return p }}
	if len(overlapping) == 1 {
		ours.cursor.shard = overlapping[0]
	}
	if len(g.plans) > 0 {
		theirs.advance()
	}
	if len(overlapping) > 0 {
		ours.advance()
	}
	out := rowWriter{session: g.target, dataset: g.to}
	for theirs.record != nil || ours.record != nil {
		position := min(theirs.position(), ours.position())
		their, our := theirs.take(position), ours.take(position)
		if err := cmp.Or(theirs.err, ours.err, g.ctx.Err()); err != nil {
			return err
		}
		if err := g.joinRecord(&out, position, their, our); err != nil {
			return err
		}
	}
	return cmp.Or(theirs.err, ours.err, out.flush())
}

// planned goes through those records of one side whose shards have a plan.
type planned struct {
	*graft
	cursor *Cursor
	place  func(int64) int64 // gives a record's position in the target
	record *Record           // nil at the end
	err    error
}

func (p *planned) advance() {
	for {
		if p.record, p.err = p.cursor.Next(); p.record == nil {
			return
		}
		if p.err = p.record.Intact(); p.err != nil {
			p.record = nil
			return
		}
		if p.record.Position = p.place(p.record.Position); p.plans[p.record.Position%p.to.Shards] != nil {
			return
		}
	}
}

func (p *planned) position() int64 {
	if p.record == nil {
		return MaxPositions
	}
	return p.record.Position
}

// take returns the record at a position, or nil if this side does not keep it.
func (p *planned) take(position int64) *Record {
	record := p.record
	if p.position() != position {
		return nil
	}
	p.advance()
	return record
}

// joinRecord stores one graph with the winning side's answer and verdict for each
// solver. One of the two records may be nil.
func (g *graft) joinRecord(out *rowWriter, position int64, their, our *Record) error {
	joined, replaces := *cmp.Or(our, their), our != nil
	if their != nil && our != nil {
		if err := g.compareRecords(their, our); err != nil {
			return err
		}
	}
	plan, index := g.plans[position%g.to.Shards], position/g.to.Shards
	their, our = cmp.Or(their, &noRecord), cmp.Or(our, &noRecord)
	joined.Answers = pickRows(plan, index, their.Answers, our.Answers, func(a answer.Answer) (Duty, bool) {
		return Duty{a.Solver.ID, TaskSolve}, a.Failed()
	})
	joined.Verdicts = pickRows(plan, index, their.Verdicts, our.Verdicts, func(v answer.Verdict) (Duty, bool) {
		return Duty{v.Solver.ID, TaskClassify}, v.Undecided()
	})
	for i, old := range joined.Verdicts {
		if revised, changed := old.Revised(joined.Answers); changed {
			joined.Verdicts[i] = revised
			change := Tallies{}
			change.At(old.Solver.ID, joined.N).Revise(&old, &revised)
			if err := g.target.addTallies(plan.shard, change); err != nil {
				return err
			}
		}
	}
	return out.write(&joined, replaces)
}

var noRecord Record

// pickRows picks the answers, or the verdicts, for the shard's graph at index.
// Where the winner did that graph without keeping it, the loser's row stands in,
// since it may be half of a disagreement; but not if it is a failure, which the
// winner would have kept.
func pickRows[Row answer.Answer | answer.Verdict](plan *shardPlan, index int64, their, our []Row, describe func(Row) (duty Duty, failed bool)) (joined []Row) {
	for side, rows := range [][]Row{their, our} {
		opposite := [][]Row{our, their}[side]
		for _, row := range rows {
			duty, failed := describe(row)
			rivals := func(other Row) bool {
				otherDuty, _ := describe(other)
				return otherDuty == duty
			}
			wins := plan.taken[duty] == (side == 0)
			if wins || !failed && plan.progress[duty].Covers(index, index) && !slices.ContainsFunc(opposite, rivals) {
				joined = append(joined, row)
			}
		}
	}
	return joined
}

// compareRecords refuses two copies of a graph that cannot both be right.
func (g *graft) compareRecords(their, our *Record) error {
	if !bytes.Equal(their.Code, our.Code) || !slices.Equal(their.Weights, our.Weights) || their.Scale != our.Scale {
		return g.otherInput(fmt.Sprintf("they differ at position %d", our.Position))
	}
	for _, a := range their.Answers {
		other := answer.Of(our.Answers, a.Solver)
		if other != nil && len(answer.AppendConflicts(nil, []answer.Answer{a, {Solver: a.Solver, Result: other}})) > 0 {
			return fmt.Errorf("the answer of %v for graph %d contradicts its answer in a database before it", a.Solver, our.Position)
		}
	}
	return nil
}

// A rowWriter stores whole records, a batch at a time.
type rowWriter struct {
	session *session
	dataset *Dataset
	update  *Update
}

func (w *rowWriter) write(r *Record, replaces bool) error {
	if w.update == nil {
		w.update = NewUpdate(&Shard{Dataset: w.dataset})
	}
	rows := w.update.Graph(r.Position)
	if replaces {
		rows.Drop()
	}
	if conflicts := answer.AppendConflicts(nil, r.Answers); w.dataset.Keep.Keeps(r.Answers, r.Verdicts, conflicts) {
		rows.AddGraph(&r.Graph, r.M)
		for _, a := range r.Answers {
			rows.AddAnswer(a)
		}
		for i := range r.Verdicts {
			rows.AddVerdict(&r.Verdicts[i])
		}
		for _, c := range conflicts {
			rows.AddConflict(c)
		}
	}
	if !w.update.Full() {
		return nil
	}
	return w.flush()
}

func (w *rowWriter) flush() error {
	update := w.update
	if w.update = nil; update == nil {
		return nil
	}
	return update.apply(w.session)
}
