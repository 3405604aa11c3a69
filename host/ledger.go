package host

import (
	"fmt"

	"github.com/dustin/go-humanize"

	"github.com/wedpipe/wedpipe/host/internal/batch"
	"github.com/wedpipe/wedpipe/host/store"
	"github.com/wedpipe/wedpipe/internal/text"
)

// A ledger holds an input against what earlier runs read under the same dataset
// name, and picks out a shard's graphs.
//
// An input may run on past where an earlier one ended: a generator that was
// killed, or a file whose bad line was mended, looks just like that.
type ledger struct {
	db    *store.Writer
	shard *store.Shard
	warn  func(string)

	digest   digest
	read     int64
	known    []store.Checkpoint // the next ones past read; empty once the input is new
	matched  int64              // the last checkpoint that was stored or is pending
	pending  []store.Checkpoint
	untilOwn int64 // graphs before the shard's next
	// Every run of an input checkpoints each multiple of stride, which also
	// bounds a batch, and each power of two, so that shards can be compared.
	stride, untilStride int64
}

func newLedger(db *store.Writer, shard *store.Shard, warn func(string)) (*ledger, error) {
	l := &ledger{db: db, shard: shard, warn: warn, digest: newDigest(), stride: batch.MaxGraphs}
	if !shard.Dataset.Presplit {
		l.stride *= shard.Dataset.Shards
		l.untilOwn = shard.Number
	}
	l.untilStride = l.stride
	var err error
	l.known, err = db.CheckpointsAfter(shard, 0)
	return l, err
}

// admit takes the input's next graph, sets its position, and reports whether it
// belongs to the shard.
func (l *ledger) admit(g *Graph) (mine bool, err error) {
	d := l.shard.Dataset
	if d.Presplit {
		g.Position, mine = l.read*d.Shards+l.shard.Number, true
	} else if mine = l.untilOwn == 0; mine {
		l.untilOwn = d.Shards - 1
	} else {
		l.untilOwn--
	}
	if g.Position >= store.MaxPositions {
		return false, fmt.Errorf("dataset %q has reached the limit of %s graphs", d.Name, humanize.Comma(store.MaxPositions))
	}
	if length := l.shard.InputGraphs; length != nil && l.read == *length {
		l.warn(fmt.Sprintf("the input of dataset %q now goes on past its %s; adding the rest", d.Name, text.Count(l.read, "graph")))
		l.db.SetInputLength(l.shard, nil)
	}
	l.digest.add(g)
	l.read++
	if l.untilStride--; l.untilStride < 0 {
		l.untilStride += l.stride
	}
	switch {
	case len(l.known) > 0 && l.known[0].Graphs == l.read:
		err = l.match()
	case len(l.known) == 0 && l.read&(l.read-1) == 0:
		l.mark()
	}
	return mine, err
}

func (l *ledger) match() (err error) {
	if l.known[0].Digest != l.digest.sum() {
		where := fmt.Sprintf("between positions %d and %d", l.matched, l.read-1)
		if l.matched == l.read-1 {
			where = fmt.Sprintf("at position %d", l.matched)
		}
		return l.refuse("holds other graphs, weights or labels than this input, which first differs " + where)
	}
	if l.matched, l.known = l.read, l.known[1:]; len(l.known) == 0 {
		l.known, err = l.db.CheckpointsAfter(l.shard, l.read)
	}
	return err
}

func (l *ledger) refuse(difference string) error {
	name := l.shard.Dataset.Name
	return fmt.Errorf("dataset %q %s.\nGive this input a name of its own with --dataset, or delete the old one with: %s",
		name, difference, text.Command("wedpipe", "remove", "--db", l.db.Path(), name))
}

func (l *ledger) atStride() bool { return l.untilStride == 0 }

// vouches reports whether every graph so far is either new or the same as before.
func (l *ledger) vouches() bool { return len(l.known) == 0 || l.matched == l.read }

func (l *ledger) mark() {
	if l.matched < l.read {
		l.matched, l.pending = l.read, append(l.pending, store.Checkpoint{Graphs: l.read, Digest: l.digest.sum()})
	}
}

// checkpoint pins the input so far, ahead of any result for it.
func (l *ledger) checkpoint() {
	if l.mark(); len(l.pending) > 0 {
		l.db.AddCheckpoints(l.shard, l.pending)
		l.pending = nil
	}
}

// end refuses an input that has ended too soon.
func (l *ledger) end() error {
	if len(l.known) > 0 {
		return l.refuse("was made from a longer input than this one, which ends after " + text.Count(l.read, "graph"))
	}
	return nil
}
