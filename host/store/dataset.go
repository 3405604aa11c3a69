package store

import (
	"fmt"
)

// positionBits is the part of a graph's id that holds its position.
const positionBits = 40

// MaxPositions bounds the length of a dataset.
const MaxPositions = 1 << positionBits

// A Dataset is a named sequence of graphs.
type Dataset struct {
	ID       int64
	Name     string
	Keep     Keep
	Shards   int64 // position p is in shard p % Shards
	Presplit bool  // each shard has an input of its own
}

// GraphID returns the id of the graph at a position. It does not depend on the
// order in which graphs were finished, so an interrupted run leaves no trace.
func (d *Dataset) GraphID(position int64) int64 { return (d.ID-1)<<positionBits + position }

// Split says how the dataset is split, as a run's flags would.
func (d *Dataset) Split() string {
	switch {
	case d.Presplit:
		return fmt.Sprintf("with --part I/%d", d.Shards)
	case d.Shards > 1:
		return fmt.Sprintf("with --shard I/%d", d.Shards)
	}
	return "whole"
}

// A Shard is the part of a dataset that one run works on.
type Shard struct {
	Dataset     *Dataset `db:"-"`
	ID          int64
	Number      int64
	InputGraphs *int64 `db:"input_graphs"` // nil until the end of its input was read
}

// Input returns the number of the input that the shard's graphs come from.
func (s *Shard) Input() int64 {
	if s.Dataset.Presplit {
		return s.Number
	}
	return 0
}

// Size returns the number of graphs in the shard, if that is known.
func (s *Shard) Size() (int64, bool) {
	switch {
	case s.InputGraphs == nil:
		return 0, false
	case s.Dataset.Presplit:
		return *s.InputGraphs, true
	}
	return (*s.InputGraphs + s.Dataset.Shards - 1 - s.Number) / s.Dataset.Shards, true
}

// FindDataset returns the dataset with the given name, or nil.
func (w *Writer) FindDataset(name string) (*Dataset, error) {
	var dataset *Dataset
	err := w.do(func(s *session) (err error) {
		dataset, err = s.findDataset(name)
		return err
	})
	return dataset, err
}

func (s *session) findDataset(name string) (*Dataset, error) {
	var dataset Dataset
	if found, err := s.get(&dataset, "SELECT * FROM datasets WHERE name = ?", name); !found {
		return nil, err
	}
	return &dataset, nil
}

// OpenShard returns a shard of dataset for a run to work on. It adds the shard
// if need be, and the dataset if that has no ID yet.
func (w *Writer) OpenShard(run RunID, dataset *Dataset, number int64) (*Shard, error) {
	var shard *Shard
	err := w.do(func(s *session) (err error) {
		if shard, err = s.openShard(dataset, number); err != nil {
			return err
		}
		return s.exec("INSERT OR IGNORE INTO run_datasets VALUES (?, ?)", run, dataset.ID)
	})
	return shard, err
}

func (s *session) openShard(d *Dataset, number int64) (*Shard, error) {
	if d.ID == 0 {
		_, err := s.get(&d.ID, "INSERT INTO datasets (name, keep, shards, presplit) VALUES (?, ?, ?, ?) RETURNING id",
			d.Name, d.Keep, d.Shards, d.Presplit)
		if err != nil {
			return nil, err
		}
	}
	if err := s.exec("INSERT OR IGNORE INTO shards (dataset_id, number) VALUES (?, ?)", d.ID, number); err != nil {
		return nil, err
	}
	shard := &Shard{Dataset: d}
	_, err := s.get(shard, "SELECT id, number, input_graphs FROM shards WHERE dataset_id = ? AND number = ?", d.ID, number)
	return shard, err
}

// SetInputLength records how long the shard's input is, or with nil that this
// is not known.
func (w *Writer) SetInputLength(shard *Shard, graphs *int64) {
	w.post(func(s *session) error {
		return s.exec("UPDATE shards SET input_graphs = ? WHERE id = ?", graphs, shard.ID)
	})
}

// A Checkpoint is the digest of the first graphs of an input.
type Checkpoint struct {
	Graphs int64
	Digest int64
}

// AddCheckpoints records checkpoints of the shard's input.
func (w *Writer) AddCheckpoints(shard *Shard, checkpoints []Checkpoint) {
	w.post(func(s *session) error {
		for _, c := range checkpoints {
			if err := s.exec("INSERT OR IGNORE INTO checkpoints VALUES (?, ?, ?, ?)", shard.Dataset.ID, shard.Input(), c.Graphs, c.Digest); err != nil {
				return err
			}
		}
		return nil
	})
}

const selectCheckpoints = `SELECT graphs, digest FROM checkpoints
	WHERE dataset_id = ? AND input = ? AND graphs > ? ORDER BY graphs LIMIT 1024`

// CheckpointsAfter returns the next few checkpoints of the shard's input that
// cover more than the given number of graphs.
func (r *Reader) CheckpointsAfter(shard *Shard, graphs int64) ([]Checkpoint, error) {
	var checkpoints []Checkpoint
	err := r.db.Select(&checkpoints, selectCheckpoints, shard.Dataset.ID, shard.Input(), graphs)
	return checkpoints, err
}
