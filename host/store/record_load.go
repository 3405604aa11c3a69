package store

import (
	"database/sql"
	"errors"
	"fmt"
	"math/big"
	"time"

	"github.com/wedpipe/wedpipe/graph"
	"github.com/wedpipe/wedpipe/host/internal/answer"
	"github.com/wedpipe/wedpipe/host/internal/batch"
	"github.com/wedpipe/wedpipe/sdk"
)

// A recordLoader reads the rows of a range of graphs, table by table.
type recordLoader struct {
	*Snapshot
	dataset          *Dataset
	firstID, lastID  int64
	modulus, residue int64
	records          []*Record
	byID             map[int64]*Record
}

var errEnough = errors.New("enough rows")

// each scans the rows of a query that ends in "WHERE" or "AND". Its first column
// is a graph's id; columns receive the others. row is then called with that id,
// and with the error of a value that does not fit its column.
func (l *recordLoader) each(query, idColumn string, columns []any, row func(id int64, misfit error) error) error {
	rows, err := l.tx.Query(query+" "+idColumn+" BETWEEN ? AND ? AND ("+idColumn+" - ?) % ? = ? ORDER BY "+idColumn,
		l.firstID, l.lastID, l.dataset.GraphID(0), l.modulus, l.residue)
	if err != nil {
		return err
	}
	defer func() { _ = rows.Close() }()
	var id int64
	columns = append([]any{&id}, columns...)
	for rows.Next() {
		misfit := rows.Scan(columns...)
		if err := row(id, misfit); errors.Is(err, errEnough) {
			return nil
		} else if err != nil {
			return err
		}
	}
	return rows.Err()
}

// eachOfGraph is each for the rows that belong to a loaded graph.
func (l *recordLoader) eachOfGraph(table, names string, columns []any, row func(*Record) error) error {
	return l.each("SELECT graph_id, "+names+" FROM "+table+" WHERE", "graph_id", columns, func(id int64, err error) error {
		if record := l.byID[id]; record != nil {
			if err == nil {
				err = row(record)
			}
			if err != nil {
				record.damagef("a row of %s: %w", table, err)
			}
		}
		return nil
	})
}

func (l *recordLoader) graphs() error {
	var datasetID, position, unit int64
	var name, weights sql.NullString
	var loaded Record
	bytes := 0
	columns := []any{&datasetID, &position, &loaded.N, &loaded.M, &name, &loaded.Labels.First, &unit, &loaded.Code, &weights}
	query := "SELECT id, dataset_id, position, n, m, name, first_label, unit, graph6, weights FROM graphs LEFT JOIN weights ON graph_id = id WHERE"
	return l.each(query, "id", columns, func(id int64, err error) error {
		r := new(loaded)
		r.Dataset, r.Position, r.Name = l.dataset, id-l.dataset.GraphID(0), name.String
		var scaled bool
		if r.Scale, scaled = scaleOf(unit); err == nil && weights.Valid {
			r.Weights, err = parseArray[graph.Weight](weights.String, 64)
		}
		switch {
		case err != nil:
			r.damagef("its row of graphs or weights: %w", err)
		case !scaled:
			r.damagef("its unit %d is no power of ten", unit)
		case datasetID != l.dataset.ID || position != r.Position:
			r.damagef("its row claims position %d of dataset %d", position, datasetID)
		}
		l.records, l.byID[id] = append(l.records, r), r
		if bytes += len(r.Code) + 8*len(r.Weights); len(l.records) == batch.MaxGraphs || bytes >= batch.MaxBytes {
			l.lastID = id
			return errEnough
		}
		return nil
	})
}

func (l *recordLoader) labels() error {
	var vertex int
	var label string
	err := l.eachOfGraph("labels", "vertex, label", []any{&vertex, &label}, func(r *Record) error {
		if vertex != len(r.Labels.Names) {
			return fmt.Errorf("vertex %d has no label", len(r.Labels.Names))
		}
		r.Labels.Names = append(r.Labels.Names, label)
		return nil
	})
	for _, r := range l.records {
		if r.Labels.Names != nil && len(r.Labels.Names) != r.N {
			r.Damage = append(r.Damage[:min(len(r.Damage), 1)], fmt.Errorf("it has labels for %d of %d vertices", len(r.Labels.Names), r.N))
			r.Labels.Names = nil
		}
	}
	return err
}

func (l *recordLoader) solver(id int64) (*answer.Solver, error) {
	if solver := l.solvers[id]; solver != nil {
		return solver, nil
	}
	return nil, fmt.Errorf("there is no solver %d", id)
}

func (l *recordLoader) answers() error {
	var solverID, outcome, nanos int64
	var weight, pattern, bound sql.NullInt64
	var count, message, vertices sql.NullString
	columns := []any{&solverID, &outcome, &nanos, &weight, &pattern, &bound, &count, &message, &vertices}
	return l.eachOfGraph("answers", "solver_id, outcome, nanos, weight, pattern, lower_bound, count, message, vertices", columns, func(record *Record) error {
		solver, err := l.solver(solverID)
		if err != nil {
			return err
		}
		r := &answer.Result{Outcome: sdk.Outcome(outcome), Pattern: uint8(pattern.Int64), Weight: graph.Weight(weight.Int64), Elapsed: time.Duration(nanos)}
		if vertices.Valid {
			if r.Vertices, err = parseArray[graph.Vertex](vertices.String, 32); err != nil {
				return err
			}
		}
		if bound.Valid || count.Valid || message.Valid {
			if r.Detail, err = detailOf(bound, count, message); err != nil {
				return err
			}
		}
		outside := r.Outcome == sdk.OutcomeOutside
		switch {
		case outcome < int64(sdk.OutcomeOptimal) || outcome > int64(sdk.OutcomeInvalid):
			return fmt.Errorf("%v has the unknown outcome %d", solver, outcome)
		case weight.Valid != r.Solved() || pattern.Valid != outside || vertices.Valid != (r.Solved() || outside) ||
			count.Valid != (solver.Counting && r.Decisive()) || outside && (pattern.Int64 < 0 || pattern.Int64 >= int64(len(solver.Patterns))):
			return fmt.Errorf("the columns of %v do not go with its outcome, %v", solver, r.Outcome)
		}
		record.Answers = append(record.Answers, answer.Answer{Solver: solver, Result: r})
		return nil
	})
}

func detailOf(bound sql.NullInt64, count, message sql.NullString) (*answer.Detail, error) {
	detail := &answer.Detail{Message: message.String}
	if bound.Valid {
		detail.LowerBound = new(graph.Weight(bound.Int64))
	}
	if count.Valid {
		var ok bool
		if detail.Count, ok = new(big.Int).SetString(count.String, 10); !ok {
			return nil, fmt.Errorf("the count %q is no integer", count.String)
		}
	}
	return detail, nil
}

func (l *recordLoader) verdicts() error {
	var solverID int64
	var member, solvable, pattern *int64
	var witness sql.NullString
	columns := []any{&solverID, &member, &solvable, &pattern, &witness}
	return l.eachOfGraph("verdicts", "solver_id, member, solvable, pattern, witness", columns, func(record *Record) error {
		solver, err := l.solver(solverID)
		if err != nil {
			return err
		}
		v := answer.Verdict{Solver: solver, Member: truthOf(member), Solvable: truthOf(solvable)}
		outside := v.Member == answer.No
		if !isTruth(member) || !isTruth(solvable) || solvable != nil && v.Member != answer.Yes ||
			witness.Valid != outside || (pattern != nil) != outside || outside && (*pattern < 0 || *pattern >= int64(len(solver.Patterns))) {
			return fmt.Errorf("the columns of %v do not go with its membership", solver)
		}
		if outside {
			v.Pattern = uint8(*pattern)
			if v.Witness, err = parseArray[graph.Vertex](witness.String, 32); err != nil {
				return err
			}
		}
		record.Verdicts = append(record.Verdicts, v)
		return nil
	})
}

func (l *recordLoader) conflicts() error {
	var pair [2]int64
	return l.eachOfGraph("conflicts", "finder_id, denier_id", []any{&pair[0], &pair[1]}, func(record *Record) error {
		record.Conflicts = append(record.Conflicts, pair)
		return nil
	})
}
