package store

import (
	"sync"

	"github.com/wedpipe/wedpipe/host/internal/answer"
	"github.com/wedpipe/wedpipe/host/internal/batch"
	"github.com/wedpipe/wedpipe/sdk"
)

// An Update is what some finished graphs of one shard change in the database:
// their rows, the tallies, and the progress. It is applied whole or not at all.
// Graphs must be added in order of position. An Update copies what it is given.
type Update struct {
	shard    *Shard
	tallies  Tallies
	finished map[Duty]*Spans
	rows     *rows
	labelled []labelledGraph
	reopened []int64 // the graphs whose conflicts are replaced
	dropped  []int64
}

// A labelledGraph's rows are made as they are written: there may be millions.
type labelledGraph struct {
	id    int64
	names []string
}

// NewUpdate returns an empty update of shard.
func NewUpdate(shard *Shard) *Update {
	return &Update{shard: shard, tallies: Tallies{}, finished: map[Duty]*Spans{}, rows: spareRows.Get().(*rows)}
}

var spareRows = sync.Pool{New: func() any { return new(rows) }}

// Full reports whether u has enough rows to be applied.
func (u *Update) Full() bool { return u.rows.size >= fullUpdate }

// fullUpdate, in bytes, bounds the rows that wait for the writer. A batch should
// fit, or two batches' rows would take turns, and not be appended in order.
const fullUpdate = 8 << 20

// Tally returns the change to a solver's tally on graphs of order n.
func (u *Update) Tally(solver *answer.Solver, n int) *Tally { return u.tallies.At(solver.ID, n) }

// A Finisher marks graphs as finished for one duty.
type Finisher struct{ spans *Spans }

// Finisher returns the marker for a solver's task.
func (u *Update) Finisher(solver *answer.Solver, task Task) Finisher {
	duty := Duty{solver.ID, task}
	if u.finished[duty] == nil {
		u.finished[duty] = new(Spans)
	}
	return Finisher{u.finished[duty]}
}

// Finish marks the shard's graph i, which must not have been finished before.
func (f Finisher) Finish(i int64) { f.spans.add(i) }

// GraphRows adds the rows of one graph to an update.
type GraphRows struct {
	update *Update
	id     int64
}

// Graph returns the means to add rows for the graph at a position.
func (u *Update) Graph(position int64) GraphRows {
	return GraphRows{u, u.shard.Dataset.GraphID(position)}
}

// AddGraph stores the graph itself, which has m edges.
func (r GraphRows) AddGraph(g *batch.Graph, m int) {
	rows, id, dataset := r.update.rows, integer(r.id), integer(r.update.shard.Dataset.ID)
	code := rows.appended(append(rows.text, g.Code...))
	if g.Plain() {
		rows.add(plainGraph, id, dataset, integer(g.Position), integer(g.N), integer(m), code)
	} else {
		rows.add(namedGraph, id, dataset, integer(g.Position), integer(g.N), integer(m), code,
			rows.optionalText(g.Name), integer(g.Labels.First), integer(unitOf(g.Scale)))
	}
	if g.Weights != nil {
		rows.add(weightsRow, id, rows.appended(appendWeights(rows.text, g.Weights)))
	}
	if g.Labels.Names != nil {
		r.update.labelled = append(r.update.labelled, labelledGraph{r.id, g.Labels.Names})
		rows.size += cellSize * len(g.Labels.Names)
	}
}

// AddAnswer stores a verified answer, in place of any that its solver gave before.
func (r GraphRows) AddAnswer(a answer.Answer) {
	rows := r.update.rows
	var weight, pattern, vertices, bound cell
	if a.Solved() {
		weight, vertices = integer(a.Weight), rows.vertices(a.Vertices)
	} else if a.Outcome == sdk.OutcomeOutside {
		pattern, vertices = integer(a.Pattern), rows.vertices(a.Vertices)
	}
	shape := plainAnswer
	if a.Detail != nil || a.Solver.Counting {
		shape = detailedAnswer
	}
	rows.add(shape, integer(r.id), integer(a.Solver.ID), integer(a.Outcome), integer(a.Elapsed), weight, pattern, vertices)
	if shape == detailedAnswer {
		detail := a.Details()
		if detail.LowerBound != nil {
			bound = integer(*detail.LowerBound)
		}
		rows.add(shape, bound, rows.count(a.Count()), rows.optionalText(detail.Message))
	}
}

// AddVerdict stores a verdict, in place of any earlier one for its solver.
func (r GraphRows) AddVerdict(v *answer.Verdict) {
	var pattern, witness cell
	if v.Member == answer.No {
		pattern, witness = integer(v.Pattern), r.update.rows.vertices(v.Witness)
	}
	r.update.rows.add(verdictRow, integer(r.id), integer(v.Solver.ID), truthCell(v.Member), truthCell(v.Solvable), pattern, witness)
}

// AddConflict stores a conflict between two of the graph's answers.
func (r GraphRows) AddConflict(c answer.Conflict) {
	r.update.rows.add(conflictRow, integer(r.id), integer(c.Finder.Solver.ID), integer(c.Denier.Solver.ID))
}

// ForgetConflicts deletes the conflicts that were stored before this update.
func (r GraphRows) ForgetConflicts() { r.update.reopened = append(r.update.reopened, r.id) }

// Drop deletes the graph and all its rows. The tallies still count it.
func (r GraphRows) Drop() { r.update.dropped = append(r.update.dropped, r.id) }

// Apply queues u, which must not be used again.
func (w *Writer) Apply(u *Update) { w.post(u.apply) }

func (u *Update) apply(s *session) error {
	for _, id := range u.reopened {
		if err := s.exec("DELETE FROM conflicts WHERE graph_id = ?", id); err != nil {
			return err
		}
	}
	for _, id := range u.dropped {
		if err := s.removeGraphs(id, id); err != nil {
			return err
		}
	}
	if err := s.insert(u.rows); err != nil {
		return err
	}
	if err := u.insertLabels(s); err != nil {
		return err
	}
	u.rows.reset()
	spareRows.Put(u.rows)
	for duty, spans := range u.finished {
		for _, span := range *spans {
			if err := s.finish(u.shard, duty, span); err != nil {
				return err
			}
		}
	}
	return s.addTallies(u.shard, u.tallies)
}

func (u *Update) insertLabels(s *session) error {
	pending := u.rows
	pending.reset()
	for _, g := range u.labelled {
		for v, name := range g.names {
			pending.add(labelRow, integer(g.id), integer(v), pending.appended(append(pending.text, name...)))
			if len(pending.cells[labelRow]) == insertions[labelRow].width*rowsPerStatement {
				if err := s.insert(pending); err != nil {
					return err
				}
				pending.reset()
			}
		}
	}
	return s.insert(pending)
}
