package store

import (
	"errors"
	"fmt"
	"slices"
)

// This file deals with datasets whose generator split them. The parts have
// nothing in common to compare, and each is known by the digest of its input.

// surveyParts notes the source's whole datasets as parts.
func (m *merger) surveyParts(source *Snapshot) error {
	datasets, err := source.Datasets()
	if err != nil {
		return err
	}
	for _, d := range datasets {
		if d.Shards > 1 {
			continue
		}
		digest, err := source.wholeDigest(d)
		if err != nil {
			return fmt.Errorf("dataset %q: %w", d.Name, err)
		}
		if !slices.Contains(m.parts[d.Name], digest) {
			m.parts[d.Name] = append(m.parts[d.Name], digest)
		}
	}
	return nil
}

func (s *Snapshot) wholeDigest(d *Dataset) (Checkpoint, error) {
	shards, err := s.Shards(d)
	if err != nil {
		return Checkpoint{}, err
	}
	if len(shards) == 0 || shards[0].InputGraphs == nil {
		return Checkpoint{}, errors.New("its input was not read to the end, so it cannot be told from the other parts: finish its run first")
	}
	return s.lastCheckpoint(d, 0)
}

// choosePart makes the graft's whole dataset a part of wanted. stored is the
// target's dataset of that name, or nil.
func (g *graft) choosePart(wanted, stored *Dataset) error {
	digest, err := g.source.wholeDigest(g.from)
	if err != nil {
		return err
	}
	parts := g.parts[wanted.Name]
	if stored != nil && stored.Presplit {
		found, err := g.target.get(&g.part, "SELECT input FROM checkpoints WHERE dataset_id = ? AND graphs = ? AND digest = ?", stored.ID, digest.Graphs, digest.Digest)
		if found || err != nil {
			wanted.Shards, wanted.Presplit = stored.Shards, true
			return err
		}
		if stored.Shards != int64(len(parts)) {
			return fmt.Errorf("it is none of the %d parts that were merged before: merge all parts at once, into a new database", stored.Shards)
		}
	}
	g.part = int64(slices.Index(parts, digest))
	wanted.Shards, wanted.Presplit = int64(len(parts)), len(parts) > 1
	return nil
}

// twinParts describes the parts that a generator was asked for twice, and whose
// graphs are therefore counted twice.
func (s *Snapshot) twinParts() ([]string, error) {
	var twins []struct {
		Name        string
		First, Last int64
	}
	err := s.tx.Select(&twins, `SELECT name, min(number) AS first, max(number) AS last
		FROM datasets d JOIN shards h ON h.dataset_id = d.id
		JOIN checkpoints c ON (c.dataset_id, c.input, c.graphs) = (d.id, h.number, h.input_graphs)
		WHERE presplit GROUP BY d.id, c.graphs, c.digest HAVING count(*) > 1`)
	var descriptions []string
	for _, t := range twins {
		descriptions = append(descriptions, fmt.Sprintf("parts %d and %d of dataset %q hold the very same graphs: each needs its own share of the generator's output",
			t.First, t.Last, t.Name))
	}
	return descriptions, err
}
