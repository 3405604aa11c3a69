package store

import (
	"github.com/wedpipe/wedpipe/graph"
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
	rows     rows
	labelled []labelledGraph
	reopened []int64 // the graphs whose conflicts are replaced
	dropped  []int64
	scratch  []byte
}

// A labelledGraph's rows are made as they are written: there may be millions.
type labelledGraph struct {
	id    int64
	names []string
}

// NewUpdate returns an empty update of shard.
func NewUpdate(shard *Shard) *Update {
	return &Update{shard: shard, tallies: Tallies{}, finished: map[Duty]*Spans{}}
}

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
	id     any // an int64, boxed once for all its rows
}

// Graph returns the means to add rows for the graph at a position.
func (u *Update) Graph(position int64) GraphRows {
	return GraphRows{u, u.shard.Dataset.GraphID(position)}
}

// AddGraph stores the graph itself, which has m edges.
func (r GraphRows) AddGraph(g *batch.Graph, m int) {
	u, dataset := r.update, r.update.shard.Dataset.ID
	if g.Plain() {
		u.rows.add(plainGraph, r.id, dataset, g.Position, int64(g.N), int64(m), string(g.Code))
	} else {
		u.rows.add(namedGraph, r.id, dataset, g.Position, int64(g.N), int64(m), string(g.Code),
			nullIfEmpty(g.Name), int64(g.Labels.First), unitOf(g.Scale))
	}
	if g.Weights != nil {
		u.scratch = appendWeights(u.scratch[:0], g.Weights)
		u.rows.add(weightsRow, r.id, string(u.scratch))
	}
	if g.Labels.Names != nil {
		u.labelled = append(u.labelled, labelledGraph{r.id.(int64), g.Labels.Names})
	}
}

func (u *Update) array(vertices []graph.Vertex) string {
	u.scratch = appendVertices(u.scratch[:0], vertices)
	return string(u.scratch)
}

// AddAnswer stores a verified answer, in place of any that its solver gave before.
func (r GraphRows) AddAnswer(a answer.Answer) {
	u, solver, outcome, nanos := r.update, a.Solver.ID, int64(a.Outcome), int64(a.Elapsed)
	switch {
	case a.Detail != nil || a.Solver.Counting:
		var weight, pattern, vertices, bound any
		if a.Solved() {
			weight, vertices = int64(a.Weight), u.array(a.Vertices)
		} else if a.Outcome == sdk.OutcomeOutside {
			pattern, vertices = int64(a.Pattern), u.array(a.Vertices)
		}
		detail := a.Details()
		if detail.LowerBound != nil {
			bound = int64(*detail.LowerBound)
		}
		u.rows.add(fullAnswer, r.id, solver, outcome, nanos, weight, pattern, vertices, bound, countColumn(a.Count()), nullIfEmpty(detail.Message))
	case a.Solved():
		u.rows.add(solvedAnswer, r.id, solver, outcome, nanos, int64(a.Weight), u.array(a.Vertices))
	case a.Outcome == sdk.OutcomeOutside:
		u.rows.add(witnessAnswer, r.id, solver, outcome, nanos, int64(a.Pattern), u.array(a.Vertices))
	default:
		u.rows.add(bareAnswer, r.id, solver, outcome, nanos)
	}
}

// AddVerdict stores a verdict, in place of any earlier one for its solver.
func (r GraphRows) AddVerdict(v *answer.Verdict) {
	var pattern, witness any
	if v.Member == answer.No {
		pattern, witness = int64(v.Pattern), r.update.array(v.Witness)
	}
	r.update.rows.add(verdictRow, r.id, v.Solver.ID, truthColumn(v.Member), truthColumn(v.Solvable), pattern, witness)
}

// AddConflict stores a conflict between two of the graph's answers.
func (r GraphRows) AddConflict(c answer.Conflict) {
	r.update.rows.add(conflictRow, r.id, c.Finder.Solver.ID, c.Denier.Solver.ID)
}

// ForgetConflicts deletes the conflicts that were stored before this update.
func (r GraphRows) ForgetConflicts() { r.update.reopened = append(r.update.reopened, r.id.(int64)) }

// Drop deletes the graph and all its rows. The tallies still count it.
func (r GraphRows) Drop() { r.update.dropped = append(r.update.dropped, r.id.(int64)) }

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
	if err := s.insert(&u.rows); err != nil {
		return err
	}
	if err := u.insertLabels(s); err != nil {
		return err
	}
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
	var pending rows
	for _, g := range u.labelled {
		for v, name := range g.names {
			pending.add(labelRow, g.id, int64(v), name)
			if len(pending[labelRow]) == insertions[labelRow].width*rowsPerStatement {
				if err := s.insert(&pending); err != nil {
					return err
				}
				pending[labelRow] = pending[labelRow][:0]
			}
		}
	}
	return s.insert(&pending)
}
