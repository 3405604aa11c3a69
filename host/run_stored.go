package host

import (
	"fmt"
	"slices"

	"github.com/wedpipe/wedpipe/host/internal/engine"
	"github.com/wedpipe/wedpipe/host/store"
	"github.com/wedpipe/wedpipe/internal/text"
)

// feedStored feeds the graphs that a dataset keeps.
func (r *runner) feedStored(name string) error {
	var shards []*store.Shard
	err := r.db.Snapshot(r.ctx, func(s *store.Snapshot) error {
		dataset, err := s.Dataset(name)
		if err != nil {
			return fmt.Errorf("no input was given, and %w", err)
		}
		shards, err = s.Shards(dataset)
		return err
	})
	if r.Split != nil {
		shards = slices.DeleteFunc(shards, func(s *store.Shard) bool {
			return s.Number != r.Split.Number || s.Dataset.Shards != r.Split.Shards
		})
		if err == nil && len(shards) == 0 {
			err = fmt.Errorf("dataset %q has no shard %d/%d", name, r.Split.Number, r.Split.Shards)
		}
	}
	if slices.ContainsFunc(shards, func(s *store.Shard) bool { return s.InputGraphs == nil }) {
		r.Warn(fmt.Sprintf("no input was given, and that of dataset %q was never read to its end: this run covers only the stored graphs", name))
	}
	for _, shard := range shards {
		if err == nil {
			err = r.feedShard(shard)
		}
	}
	if err == nil && len(shards) > 0 && shards[0].Dataset.Keep != store.KeepAll && len(r.Retry) == 0 {
		kept := r.Meter.admitted.Load()
		if kept == 0 {
			return fmt.Errorf("dataset %q was run with --keep %s and holds no graph: give its input again", name, shards[0].Dataset.Keep)
		}
		r.Warn(fmt.Sprintf("dataset %q keeps only %s, and new tallies cover no others: give its input again to cover all", name, text.Count(kept, "graph")))
	}
	return err
}

func (r *runner) feedShard(shard *store.Shard) error {
	t, err := r.open(shard.Dataset, shard.Number, true)
	if err == nil && t.onlyRetries && !slices.ContainsFunc(r.crew.plugins, func(p *engine.Plugin) bool { return t.solved(p.Solver) != nil }) {
		return fmt.Errorf("dataset %q has no answers to retry from these plugins and settings: give the flags of its run, which `wedpipe status` shows", t.Dataset.Name)
	}
	for next := int64(0); err == nil; {
		var records []*store.Record
		// A snapshot a page, since a long one would keep the log from being emptied.
		err = r.db.Snapshot(r.ctx, func(s *store.Snapshot) (err error) {
			records, err = s.Records(t.Dataset, next, store.MaxPositions-1, t.Shard)
			return err
		})
		if len(records) == 0 {
			break
		}
		p := r.window.empty()
		for _, record := range records {
			p.Add(&record.Graph)
			next = record.Position + 1
		}
		err = r.dispatch(t, p, records)
	}
	return err
}
