package store

import (
	"slices"
	"sort"

	"github.com/wedpipe/wedpipe/host/internal/answer"
)

// A Task is one of the two things that a run does with a graph and a solver.
type Task string

// The values of [Task].
const (
	TaskSolve    Task = "solve"
	TaskClassify Task = "classify"
)

// A Span is the graphs of a shard from Start up to, but not including, Stop.
type Span struct{ Start, Stop int64 }

// Spans are in order and do not touch.
type Spans []Span

// from returns the first span that ends after graph i, or an empty one.
func (s Spans) from(i int64) (Span, bool) {
	k := sort.Search(len(s), func(k int) bool { return s[k].Stop > i })
	if k == len(s) {
		return Span{}, false
	}
	return s[k], true
}

// Covers reports whether every graph from first to last is in s.
func (s Spans) Covers(first, last int64) bool {
	span, ok := s.from(first)
	return ok && span.Start <= first && last < span.Stop
}

// Meets reports whether any graph from first to last is in s.
func (s Spans) Meets(first, last int64) bool {
	span, ok := s.from(first)
	return ok && span.Start <= last
}

// Len returns the number of graphs in s.
func (s Spans) Len() (graphs int64) {
	for _, span := range s {
		graphs += span.Stop - span.Start
	}
	return graphs
}

func (s Spans) includes(other Spans) bool {
	return !slices.ContainsFunc(other, func(span Span) bool { return !s.Covers(span.Start, span.Stop-1) })
}

// add appends graph i, which comes after all the others.
func (s *Spans) add(i int64) {
	if last := len(*s) - 1; last >= 0 && (*s)[last].Stop == i {
		(*s)[last].Stop++
	} else {
		*s = append(*s, Span{i, i + 1})
	}
}

// A Duty is a solver's task.
type Duty struct {
	SolverID int64 `db:"solver_id"`
	Task     Task
}

// Progress is what has been finished in a shard.
type Progress map[Duty]Spans

// Of returns the graphs for which a solver has finished a task.
func (p Progress) Of(solver *answer.Solver, task Task) Spans { return p[Duty{solver.ID, task}] }

type progressRow struct {
	Duty
	Span
}

const selectProgress = "SELECT solver_id, task, start, stop FROM progress WHERE shard_id = ? ORDER BY 1, 2, 3"

func progressOf(rows []progressRow) Progress {
	progress := Progress{}
	for _, row := range rows {
		progress[row.Duty] = append(progress[row.Duty], row.Span)
	}
	return progress
}

// Progress returns what has been finished in a shard.
func (w *Writer) Progress(shard *Shard) (Progress, error) {
	var rows []progressRow
	err := w.do(func(s *session) error { return s.all(&rows, selectProgress, shard.ID) })
	return progressOf(rows), err
}

// finish adds a span that was not finished before, and joins it to its neighbours.
func (s *session) finish(shard *Shard, duty Duty, span Span) error {
	const within = " FROM progress WHERE shard_id = ? AND solver_id = ? AND task = ? AND "
	var before Span
	found, err := s.get(&before, "SELECT start, stop"+within+"start < ? ORDER BY start DESC LIMIT 1", shard.ID, duty.SolverID, duty.Task, span.Start)
	if err != nil {
		return err
	}
	if found && before.Stop == span.Start {
		span.Start = before.Start
	}
	if _, err := s.get(&span.Stop, "DELETE"+within+"start = ? RETURNING stop", shard.ID, duty.SolverID, duty.Task, span.Stop); err != nil {
		return err
	}
	return s.exec("REPLACE INTO progress VALUES (?, ?, ?, ?, ?)", shard.ID, duty.SolverID, duty.Task, span.Start, span.Stop)
}
