package host

import "github.com/wedpipe/wedpipe/host/store"

// An inputAudit holds a dataset's stored graphs against the digests of its input,
// for as long as they are all there. Nothing else would notice a changed graph
// whose answers are all `none`.
type inputAudit struct {
	*auditor
	chains map[int64]*chain // by input
}

type chain struct {
	digest        digest
	read, matched int64
	known         []store.Checkpoint
	broken        bool
}

func (a *inputAudit) add(shard *store.Shard, r *store.Record) (err error) {
	index := r.Position
	if r.Dataset.Presplit {
		index /= r.Dataset.Shards
	}
	c := a.chains[shard.Input()]
	if c == nil {
		c = &chain{digest: newDigest()}
		a.chains[shard.Input()] = c
	}
	if c.broken = c.broken || index != c.read || len(r.Damage) > 0; c.broken {
		return nil
	}
	if len(c.known) == 0 {
		if c.known, err = a.CheckpointsAfter(shard, c.read); len(c.known) == 0 {
			if c.broken = true; err == nil {
				a.audit.problemf("graph %d of dataset %q lies past all that was read of its input", r.Position, r.Dataset.Name)
			}
			return err
		}
	}
	c.digest.add(&r.Graph)
	if c.read++; c.read < c.known[0].Graphs {
		return nil
	}
	if c.broken = c.digest.sum() != c.known[0].Digest; c.broken {
		first := c.matched
		if r.Dataset.Presplit {
			first = c.matched*r.Dataset.Shards + shard.Number
		}
		a.audit.problemf("dataset %q: the graphs, weights or labels from position %d to %d are not those that were read", r.Dataset.Name, first, r.Position)
	}
	c.matched, c.known = c.read, c.known[1:]
	return nil
}
