package store

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"strings"
)

// A Merge joins databases into one.
type Merge struct {
	Target  string
	Sources []string
	// Parts takes whole datasets of one name for the parts of one dataset, in
	// the order of Sources.
	Parts bool
	// Accept sees the result before it is committed, and may refuse it.
	Accept func([]*DatasetStatus) error
	Warn   func(string)
}

// A Merged says what became of the sources' shards.
type Merged struct {
	Added, Updated, Known int
	Datasets              []*DatasetStatus // those that the sources have
}

// A merger is one Merge under way.
type merger struct {
	*Merge
	Merged
	ctx     context.Context
	target  *session
	parts   map[string][]Checkpoint // under Parts: by dataset, the digest of each
	touched map[int64]bool          // by the dataset's id in the target
}

// Run merges in one transaction: after an error the target is as it was.
func (m *Merge) Run(ctx context.Context) (*Merged, error) {
	_, err := os.Stat(m.Target)
	isNew := errors.Is(err, fs.ErrNotExist)
	w, err := Create(ctx, m.Target)
	if err != nil {
		return nil, err
	}
	r := &merger{Merge: m, ctx: ctx, parts: map[string][]Checkpoint{}, touched: map[int64]bool{}}
	var refusal error
	_ = w.do(func(s *session) error { // Close repeats the error
		r.target = s
		if refusal = r.mergeAll(); refusal != nil {
			s.rollBack()
		}
		return s.commit()
	})
	if err = errors.Join(explain(refusal), w.Close()); err == nil {
		WarnOfLog(m.Target, m.Warn)
		return &r.Merged, nil
	}
	if isNew {
		_ = os.Remove(m.Target)
	}
	return nil, err
}

func (m *merger) mergeAll() error {
	if m.Parts {
		if err := m.eachSource(m.surveyParts); err != nil {
			return err
		}
	}
	if err := m.eachSource(m.mergeSource); err != nil {
		return err
	}
	merged, err := m.target.snapshot()
	if err != nil {
		return err
	}
	statuses, err := merged.Status()
	if err != nil {
		return err
	}
	for _, status := range statuses {
		if m.touched[status.ID] {
			m.Datasets = append(m.Datasets, status)
		}
	}
	if len(statuses) == 0 {
		return errors.New("the databases hold no dataset")
	}
	if twins, err := merged.twinParts(); err != nil || len(twins) > 0 {
		return cmp.Or(err, errors.New(strings.Join(twins, "\n")))
	}
	if err := m.warnOfBinaries(); err != nil {
		return err
	}
	return m.Accept(m.Datasets)
}

// eachSource opens one source at a time, as there may be thousands.
func (m *merger) eachSource(visit func(*Snapshot) error) error {
	target, err := os.Stat(m.Target)
	if err != nil {
		return err
	}
	for _, path := range m.Sources {
		info, err := os.Stat(path)
		if errors.Is(err, fs.ErrNotExist) {
			return fmt.Errorf("cannot merge %s: there is no such file", path)
		}
		if err == nil && os.SameFile(info, target) {
			continue // as when *.db is merged a second time
		}
		source, err := Open(path)
		if errors.Is(err, errEmpty) {
			m.Warn(err.Error()) // its run was killed as it began
			continue
		}
		if err != nil {
			return err
		}
		if err := errors.Join(source.Snapshot(m.ctx, visit), source.Close()); m.ctx.Err() != nil {
			return m.ctx.Err()
		} else if err != nil {
			return fmt.Errorf("cannot merge %s: %w", path, err)
		}
	}
	return nil
}

func (m *merger) mergeSource(source *Snapshot) error {
	// From here on the source's solvers carry the ids that they have in the target.
	solverIDs := map[int64]int64{}
	for _, solver := range source.Solvers {
		id, differs, err := m.target.addSolver(solver)
		if err != nil {
			return err
		}
		if differs {
			return fmt.Errorf("its plugin %v declares other patterns than the one of that version before it", solver)
		}
		solverIDs[solver.ID], solver.ID = id, id
	}
	before, err := m.target.snapshot()
	if err != nil {
		return err
	}
	datasets, err := source.Datasets()
	if err != nil {
		return err
	}
	datasetIDs := map[int64]int64{}
	for _, d := range datasets {
		graft := graft{merger: m, source: source, before: before, from: d, solverIDs: solverIDs}
		if err := graft.run(); err != nil {
			return fmt.Errorf("dataset %q: %w", d.Name, err)
		}
		datasetIDs[d.ID], m.touched[graft.to.ID] = graft.to.ID, true
	}
	return m.copyRuns(source, solverIDs, datasetIDs)
}

func (m *merger) copyRuns(source *Snapshot, solverIDs, datasetIDs map[int64]int64) error {
	var runs []struct {
		ID                                        RunID
		Token, Started, Command, Version, Machine string
		Ended, Ending                             *string
		Jobs                                      int
		Timeout                                   *float64
		Memory                                    *int64
	}
	var uses []struct {
		Run    RunID
		ID     int64
		SHA256 *string // of a solver; nil for a dataset
	}
	err := errors.Join(
		source.Select(&runs, `SELECT id, token, started, ended, ending, command, wedpipe_version AS version, machine, jobs,
			timeout_seconds AS timeout, memory_bytes AS memory FROM runs ORDER BY id`),
		source.Select(&uses, `SELECT run_id AS run, solver_id AS id, sha256 FROM run_solvers
			UNION ALL SELECT run_id, dataset_id, NULL FROM run_datasets`))
	runIDs := map[RunID]RunID{}
	for _, r := range runs {
		var id RunID
		if err == nil {
			_, err = m.target.get(&id, `INSERT INTO runs VALUES (NULL, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)
				ON CONFLICT DO UPDATE SET ended = ifnull(ended, excluded.ended), ending = ifnull(ending, excluded.ending) RETURNING id`,
				r.Token, r.Started, r.Ended, r.Ending, r.Command, r.Version, r.Machine, r.Jobs, r.Timeout, r.Memory)
		}
		runIDs[r.ID] = id
	}
	for _, use := range uses {
		switch {
		case err != nil:
		case use.SHA256 != nil:
			err = m.target.exec("INSERT OR IGNORE INTO run_solvers VALUES (?, ?, ?)", runIDs[use.Run], solverIDs[use.ID], *use.SHA256)
		default:
			err = m.target.exec("INSERT OR IGNORE INTO run_datasets VALUES (?, ?)", runIDs[use.Run], datasetIDs[use.ID])
		}
	}
	return err
}

func (m *merger) warnOfBinaries() error {
	var plugins []string
	err := m.target.all(&plugins, `SELECT plugin || ' ' || version FROM run_solvers JOIN solvers ON id = solver_id
		GROUP BY plugin, version HAVING count(DISTINCT sha256) > 1`)
	for _, plugin := range plugins {
		m.Warn("the answers of plugin " + plugin + " come from more than one binary, and count as one: see the view provenance")
	}
	return err
}
