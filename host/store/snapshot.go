package store

import (
	"database/sql"
	"fmt"
	"strings"

	"github.com/jmoiron/sqlx"

	"github.com/wedpipe/wedpipe/graph/pattern"
	"github.com/wedpipe/wedpipe/host/internal/answer"
	"github.com/wedpipe/wedpipe/sdk"
)

// A Snapshot is the database at one moment. See [Reader.Snapshot].
type Snapshot struct {
	tx transaction
	// Solvers are in order of plugin, version and settings.
	Solvers []*answer.Solver
	solvers map[int64]*answer.Solver
}

// A transaction is a reader's, or the one that the writer has open.
type transaction interface {
	Get(dest any, query string, args ...any) error
	Select(dest any, query string, args ...any) error
	Query(query string, args ...any) (*sql.Rows, error)
}

func newSnapshot(tx transaction) (*Snapshot, error) {
	s := &Snapshot{tx: tx, solvers: map[int64]*answer.Solver{}}
	err := tx.Select(&s.Solvers, `SELECT id, plugin, version, options, ifnull(max_degree, ?) AS maxdegree, class
		FROM solvers ORDER BY 2, 3, 4, 5`, answer.Unbounded)
	if err != nil {
		return nil, err
	}
	for _, solver := range s.Solvers {
		solver.Counting = solver.Options == answer.CountOption || strings.HasSuffix(solver.Options, " "+answer.CountOption)
		s.solvers[solver.ID] = solver
	}
	var patterns []patternRow
	if err := tx.Select(&patterns, "SELECT * FROM patterns ORDER BY solver_id, number"); err != nil {
		return nil, err
	}
	for _, row := range patterns {
		p, err := pattern.New(row.Name, row.Graph6)
		if err != nil {
			return nil, err
		}
		if row.InSquare {
			p = p.InSquare()
		}
		if solver := s.solvers[row.SolverID]; solver != nil {
			solver.Patterns = append(solver.Patterns, p)
		}
	}
	return s, nil
}

// Select reads the rows of a query into the slice that dest points to.
func (s *Snapshot) Select(dest any, query string, args ...any) error {
	return s.tx.Select(dest, query, args...)
}

// Datasets returns every dataset, in order of creation.
func (s *Snapshot) Datasets() ([]*Dataset, error) {
	var datasets []*Dataset
	err := s.tx.Select(&datasets, "SELECT * FROM datasets ORDER BY id")
	return datasets, err
}

// Dataset returns the dataset with the given name, or an error that names the others.
func (s *Snapshot) Dataset(name string) (*Dataset, error) {
	datasets, err := s.Datasets()
	if err != nil {
		return nil, err
	}
	const shown = 10
	var names []string
	for _, d := range datasets {
		if d.Name == name {
			return d, nil
		}
		names = append(names, fmt.Sprintf("%q", d.Name))
	}
	if len(names) == 0 {
		return nil, fmt.Errorf("there is no dataset %q: the database has none", name)
	}
	if len(names) > shown {
		names = append(names[:shown], "...")
	}
	return nil, fmt.Errorf("there is no dataset %q: the database has %s", name, strings.Join(names, ", "))
}

// Shards returns those shards of d that the database has, in order.
func (s *Snapshot) Shards(d *Dataset) ([]*Shard, error) {
	var shards []*Shard
	err := s.tx.Select(&shards, "SELECT id, number, input_graphs FROM shards WHERE dataset_id = ? ORDER BY number", d.ID)
	for _, shard := range shards {
		shard.Dataset = d
	}
	return shards, err
}

// Progress returns what has been finished in a shard.
func (s *Snapshot) Progress(shard *Shard) (Progress, error) {
	var rows []progressRow
	err := s.tx.Select(&rows, selectProgress, shard.ID)
	return progressOf(rows), err
}

// CheckpointsAfter is like [Reader.CheckpointsAfter].
func (s *Snapshot) CheckpointsAfter(shard *Shard, graphs int64) ([]Checkpoint, error) {
	var checkpoints []Checkpoint
	err := s.tx.Select(&checkpoints, selectCheckpoints, shard.Dataset.ID, shard.Input(), graphs)
	return checkpoints, err
}

// Tallies returns the tallies of a shard.
func (s *Snapshot) Tallies(shard *Shard) (Tallies, error) {
	var answers []struct {
		TallyKey
		Outcome sdk.Outcome
		OutcomeTally
	}
	var verdicts []struct {
		TallyKey
		Census
	}
	err := s.tx.Select(&answers, `SELECT solver_id, n, outcome, graphs, nanos FROM answer_tallies
		WHERE shard_id = ? AND outcome BETWEEN ? AND ?`, shard.ID, sdk.OutcomeOptimal, sdk.OutcomeInvalid)
	if err != nil {
		return nil, err
	}
	err = s.tx.Select(&verdicts, "SELECT solver_id, n, graphs, members, solvable, undecided FROM verdict_tallies WHERE shard_id = ?", shard.ID)
	tallies := Tallies{}
	for _, row := range answers {
		tallies.At(row.SolverID, row.N).Outcomes[row.Outcome] = row.OutcomeTally
	}
	for _, row := range verdicts {
		tallies.At(row.SolverID, row.N).Census = row.Census
	}
	return tallies, err
}

// Conflicts returns the number of conflicts in a shard in which one of the
// solvers takes part, and the positions of the first few graphs that have one.
func (s *Snapshot) Conflicts(shard *Shard, solvers []int64, few int) (count int64, positions []int64, err error) {
	d := shard.Dataset
	query, args, err := sqlx.In(`SELECT graph_id - ? AS position, sum(count(*)) OVER () AS total FROM conflicts
		WHERE graph_id BETWEEN ? AND ? AND position % ? = ? AND (finder_id IN (?) OR denier_id IN (?))
		GROUP BY graph_id ORDER BY graph_id LIMIT ?`,
		d.GraphID(0), d.GraphID(0), d.GraphID(MaxPositions-1), d.Shards, shard.Number, solvers, solvers, max(few, 1))
	if err != nil {
		return 0, nil, err
	}
	var rows []struct{ Position, Total int64 }
	err = s.tx.Select(&rows, query, args...)
	for _, row := range rows {
		count, positions = row.Total, append(positions, row.Position)
	}
	return count, positions[:min(few, len(positions))], err
}

// WithOutcome returns the positions of the first few graphs in a shard to which
// a solver's answer has the given outcome.
func (s *Snapshot) WithOutcome(shard *Shard, solverID int64, outcome sdk.Outcome, few int) ([]int64, error) {
	d := shard.Dataset
	var positions []int64
	err := s.tx.Select(&positions, `SELECT graph_id - ?1 AS position FROM answers
		WHERE graph_id BETWEEN ?1 AND ?2 AND solver_id = ?3 AND outcome = ?4 AND position % ?5 = ?6 LIMIT ?7`,
		d.GraphID(0), d.GraphID(MaxPositions-1), solverID, outcome, d.Shards, shard.Number, few)
	return positions, err
}

// HasFailures reports whether any graph of d from position first to last has a
// failed answer or an undecided verdict.
func (s *Snapshot) HasFailures(d *Dataset, first, last int64) (bool, error) {
	var found bool
	err := s.tx.Get(&found, `SELECT EXISTS (SELECT 1 FROM answers WHERE graph_id BETWEEN ?1 AND ?2 AND outcome >= ?3)
		OR EXISTS (SELECT 1 FROM verdicts WHERE graph_id BETWEEN ?1 AND ?2 AND member IS NOT 0 AND solvable IS NULL)`,
		d.GraphID(first), d.GraphID(last), sdk.OutcomeTimeout)
	return found, err
}
