package store

import (
	"fmt"

	"github.com/wedpipe/wedpipe/graph"
	"github.com/wedpipe/wedpipe/host/internal/answer"
	"github.com/wedpipe/wedpipe/host/internal/batch"
)

// A Record is a kept graph with all its rows.
type Record struct {
	Dataset *Dataset
	batch.Graph
	M         int
	Answers   []answer.Answer
	Verdicts  []answer.Verdict
	Conflicts [][2]int64 // the ids of finder and denier
	// Damage lists the rows that make no sense, which are left out above. Only a
	// change from outside wedpipe leads to any.
	Damage []error
}

// Decode returns the record's weighted graph.
func (r *Record) Decode() (*graph.Graph, error) { return new(batch.Decoder).Decode(r.Code, r.Weights) }

// Intact returns an error if the record is damaged.
func (r *Record) Intact() error {
	if len(r.Damage) == 0 {
		return nil
	}
	return fmt.Errorf("graph %d of dataset %q is damaged (see `wedpipe check`): %w", r.Position, r.Dataset.Name, r.Damage[0])
}

func (r *Record) damagef(format string, args ...any) {
	r.Damage = append(r.Damage, fmt.Errorf(format, args...))
}

// Record returns the graph of d at a position, or nil if it is not kept.
func (s *Snapshot) Record(d *Dataset, position int64) (*Record, error) {
	if position < 0 || position >= MaxPositions {
		return nil, nil
	}
	records, err := s.Records(d, position, position, nil)
	if len(records) == 0 {
		return nil, err
	}
	return records[0], err
}

// Records returns kept graphs of d from position first up to last, in order, and
// only those of shard if that is not nil. It stops after a batch's worth: ask
// again from past the last one, until there are none.
func (s *Snapshot) Records(d *Dataset, first, last int64, shard *Shard) ([]*Record, error) {
	l := recordLoader{Snapshot: s, dataset: d, modulus: 1, byID: map[int64]*Record{}}
	if shard != nil {
		l.modulus, l.residue = d.Shards, shard.Number
	}
	l.firstID, l.lastID = d.GraphID(first), d.GraphID(last)
	if err := l.graphs(); err != nil || len(l.records) == 0 {
		return nil, err
	}
	for _, load := range []func() error{l.labels, l.answers, l.verdicts, l.conflicts} {
		if err := load(); err != nil {
			return nil, err
		}
	}
	return l.records, nil
}

// A Cursor goes through the kept graphs of a dataset in order of position.
type Cursor struct {
	snapshot *Snapshot
	dataset  *Dataset
	shard    *Shard
	page     []*Record
	next     int64
}

// Cursor returns a cursor over d, or only over shard if that is not nil.
func (s *Snapshot) Cursor(d *Dataset, shard *Shard) *Cursor {
	return &Cursor{snapshot: s, dataset: d, shard: shard}
}

// Next returns the next record, or nil at the end.
func (c *Cursor) Next() (record *Record, err error) {
	if len(c.page) == 0 {
		if c.page, err = c.snapshot.Records(c.dataset, c.next, MaxPositions-1, c.shard); len(c.page) == 0 {
			return nil, err
		}
	}
	record, c.page = c.page[0], c.page[1:]
	c.next = record.Position + 1
	return record, nil
}
