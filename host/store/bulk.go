package store

import (
	"strings"
)

// rowsPerStatement spreads the cost of a statement over its rows.
const rowsPerStatement = 64

// A shape is some columns of a table. The common rows have narrow shapes, as
// binding a NULL costs as much as binding a number.
type shape uint8

const (
	plainGraph shape = iota
	namedGraph
	weightsRow
	labelRow
	bareAnswer
	solvedAnswer
	witnessAnswer
	fullAnswer
	verdictRow
	conflictRow
	shapes
)

type insertion struct {
	width     int
	one, many string
}

func newInsertion(table, columns string) insertion {
	width := strings.Count(columns, ",") + 1
	row := "(?" + strings.Repeat(",?", width-1) + ")"
	// REPLACE serves a retry, and spares SQLite a journal for each statement.
	one := "REPLACE INTO " + table + " (" + columns + ") VALUES " + row
	return insertion{width, one, one + strings.Repeat(","+row, rowsPerStatement-1)}
}

var insertions = [shapes]insertion{
	plainGraph:    newInsertion("graphs", "id, dataset_id, position, n, m, graph6"),
	namedGraph:    newInsertion("graphs", "id, dataset_id, position, n, m, graph6, name, first_label, unit"),
	weightsRow:    newInsertion("weights", "graph_id, weights"),
	labelRow:      newInsertion("labels", "graph_id, vertex, label"),
	bareAnswer:    newInsertion("answers", "graph_id, solver_id, outcome, nanos"),
	solvedAnswer:  newInsertion("answers", "graph_id, solver_id, outcome, nanos, weight, vertices"),
	witnessAnswer: newInsertion("answers", "graph_id, solver_id, outcome, nanos, pattern, vertices"),
	fullAnswer:    newInsertion("answers", "graph_id, solver_id, outcome, nanos, weight, pattern, vertices, lower_bound, count, message"),
	verdictRow:    newInsertion("verdicts", "graph_id, solver_id, member, solvable, pattern, witness"),
	conflictRow:   newInsertion("conflicts", "graph_id, finder_id, denier_id"),
}

// rows holds the values of rows to insert, row after row, by shape.
type rows [shapes][]any

func (r *rows) add(s shape, values ...any) { r[s] = append(r[s], values...) }

func (s *session) insert(r *rows) error {
	for shape, values := range r {
		for insertion := insertions[shape]; len(values) > 0; {
			query, taken := insertion.many, insertion.width*rowsPerStatement
			if len(values) < taken {
				query, taken = insertion.one, insertion.width
			}
			if err := s.exec(query, values[:taken]...); err != nil {
				return err
			}
			values = values[taken:]
		}
	}
	return nil
}
