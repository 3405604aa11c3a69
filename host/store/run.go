package store

import (
	"crypto/rand"
	"database/sql"
	"time"

	"github.com/wedpipe/wedpipe/host/internal/answer"
)

// A RunID numbers a run within its database.
type RunID int64

// A Run is how a set of answers was made.
type Run struct {
	Command string
	Version string // of wedpipe
	Machine string
	Jobs    int
	Timeout time.Duration
	Memory  int64
}

// An Ending is how a run ended.
type Ending string

// The values of [Ending].
const (
	EndedDone        Ending = "done"
	EndedInterrupted Ending = "interrupted"
	EndedFailed      Ending = "failed"
	// These two are never stored.
	EndedKilled  Ending = "killed"
	StillRunning Ending = "running"
)

func now() string { return time.Now().UTC().Format(time.DateTime) }

// BeginRun records the start of a run.
func (w *Writer) BeginRun(run Run) (RunID, error) {
	var id RunID
	err := w.do(func(s *session) error {
		_, err := s.get(&id, `INSERT INTO runs (token, started, command, wedpipe_version, machine, jobs, timeout_seconds, memory_bytes)
			VALUES (?, ?, ?, ?, ?, ?, nullif(?, 0), nullif(?, 0)) RETURNING id`,
			rand.Text(), now(), run.Command, run.Version, run.Machine, run.Jobs, run.Timeout.Seconds(), run.Memory)
		return err
	})
	return id, err
}

// EndRun records the end of a run.
func (w *Writer) EndRun(id RunID, ending Ending) {
	w.post(func(s *session) error {
		return s.exec("UPDATE runs SET ended = ?, ending = ? WHERE id = ?", now(), ending, id)
	})
}

// A Reuse says how a solver differs from what the database knew under its name,
// version and settings.
type Reuse struct {
	Binary bool // its file differs from that of its last run
	Class  bool // it declares another class, and so was not recorded
}

// UseSolver sets solver.ID, and records that the run uses it from a file with
// the given digest.
func (w *Writer) UseSolver(run RunID, solver *answer.Solver, sha256 string) (Reuse, error) {
	var reuse Reuse
	err := w.do(func(s *session) (err error) {
		if solver.ID, reuse.Class, err = s.addSolver(solver); err != nil || reuse.Class {
			return err
		}
		var last string
		found, err := s.get(&last, `SELECT sha256 FROM run_solvers JOIN solvers ON id = solver_id
			WHERE plugin = ? AND version = ? ORDER BY run_id DESC LIMIT 1`, solver.Plugin, solver.Version)
		if err != nil {
			return err
		}
		reuse.Binary = found && last != sha256
		return s.exec("INSERT INTO run_solvers VALUES (?, ?, ?)", run, solver.ID, sha256)
	})
	return reuse, err
}

type patternRow struct {
	SolverID int64 `db:"solver_id"`
	Number   int
	Name     string
	Graph6   string
	InSquare bool `db:"in_square"`
}

// addSolver returns the solver's id, and whether the stored solver of that
// identity has other patterns, which stored witnesses would then be read against.
func (s *session) addSolver(solver *answer.Solver) (id int64, differs bool, err error) {
	bound := sql.Null[int64]{V: int64(solver.MaxDegree), Valid: solver.MaxDegree != answer.Unbounded}
	found, err := s.get(&id, "SELECT id FROM solvers WHERE plugin = ? AND version = ? AND options = ? AND max_degree IS ?",
		solver.Plugin, solver.Version, solver.Options, bound)
	if err != nil {
		return 0, false, err
	}
	if found {
		var stored []patternRow
		err := s.all(&stored, "SELECT * FROM patterns WHERE solver_id = ? ORDER BY number", id)
		differs = len(stored) != len(solver.Patterns)
		for i := 0; !differs && i < len(stored); i++ {
			differs = stored[i].Graph6 != solver.Patterns[i].Graph6() || stored[i].InSquare != solver.Patterns[i].Squared()
		}
		return id, differs, err
	}
	_, err = s.get(&id, "INSERT INTO solvers (plugin, version, options, max_degree, class) VALUES (?, ?, ?, ?, ?) RETURNING id",
		solver.Plugin, solver.Version, solver.Options, bound, solver.Class)
	for i, p := range solver.Patterns {
		if err == nil {
			err = s.exec("INSERT INTO patterns VALUES (?, ?, ?, ?, ?)", id, i, p.Name(), p.Graph6(), p.Squared())
		}
	}
	return id, false, err
}

// A RunStatus is a recorded run.
type RunStatus struct {
	ID      RunID
	Started string  // UTC
	Ended   *string // nil while it runs, and if it was killed
	Ending  Ending
	Command string
	Machine string
}

// Runs returns every run, oldest first. If a writer is busy, the last one that
// has not ended is taken to be its run.
func (s *Snapshot) Runs(busy bool) ([]RunStatus, error) {
	var runs []RunStatus
	err := s.tx.Select(&runs, "SELECT id, started, ended, ifnull(ending, ?) AS ending, command, machine FROM runs ORDER BY id", EndedKilled)
	if last := len(runs) - 1; busy && last >= 0 && runs[last].Ended == nil {
		runs[last].Ending = StillRunning
	}
	return runs, err
}
