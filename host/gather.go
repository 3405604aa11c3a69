package host

import (
	"context"
	"errors"
	"io"
	"sync"
	"time"

	"github.com/wedpipe/wedpipe/host/input"
	"github.com/wedpipe/wedpipe/host/internal/batch"
)

// gatherInterval is the longest that a graph from a slow stream waits for company.
const gatherInterval = 250 * time.Millisecond

// A gatherer packs the graphs of a source into parcels.
type gatherer struct {
	window *window
	ledger *ledger // nil if nothing is recorded
	send   func(*parcel) error
	size   int // the graphs in a full parcel, at most batch.MaxGraphs

	mu      sync.Mutex
	open    *parcel
	read    int64
	due     bool // open is to be sent as soon as the ledger allows
	stopped bool
}

// gather reads source to its end and closes it. Every graph before an error in
// the input is sent.
func (g *gatherer) gather(ctx context.Context, source *input.Source) error {
	g.open = g.window.empty()
	ended := make(chan error, 1)
	// A read from a pipe cannot be interrupted, so this goroutine may be left
	// behind. Once stopped is set, it touches nothing but its source.
	go func() {
		err := g.readAll(source)
		ended <- errors.Join(err, source.Close())
	}()
	defer g.locked(func() { g.stopped = true })
	ticker := time.NewTicker(gatherInterval)
	defer ticker.Stop()
	for {
		var err error
		select {
		case <-ctx.Done():
			return context.Cause(ctx)
		case err := <-ended:
			return err
		case <-ticker.C:
			g.locked(func() {
				if g.due = g.due || g.open.Len() > 0; g.due {
					err = g.flush()
				}
			})
		}
		if err != nil {
			return err
		}
	}
}

func (g *gatherer) locked(action func()) {
	g.mu.Lock()
	defer g.mu.Unlock()
	if !g.stopped {
		action()
	}
}

func (g *gatherer) readAll(source *input.Source) error {
	var next Graph
	for {
		record, err := source.Next()
		if err != nil {
			g.locked(func() { err = g.end(err) })
			return err
		}
		describe(&next, record)
		g.mu.Lock()
		if err = context.Canceled; !g.stopped {
			err = g.add(&next)
		}
		g.stopped = err != nil
		g.mu.Unlock()
		if err != nil {
			return err
		}
	}
}

func (g *gatherer) add(next *batch.Graph) error {
	next.Position = g.read
	g.read++
	if g.ledger == nil {
		g.open.Add(next)
	} else {
		mine, err := g.ledger.admit(next)
		if err != nil {
			return err
		}
		if mine {
			g.open.Add(next)
		}
		g.due = g.due || g.ledger.atStride()
	}
	if g.due = g.due || g.open.Len() >= g.size || g.open.Bytes() >= batch.MaxBytes; g.due {
		return g.flush()
	}
	return nil
}

// flush sends the open parcel, unless the ledger cannot vouch for it yet.
func (g *gatherer) flush() error {
	if g.ledger != nil {
		if !g.ledger.vouches() {
			return nil
		}
		g.ledger.checkpoint()
	}
	g.due = false
	if g.open.Len() == 0 {
		return nil
	}
	full := g.open
	g.open = g.window.empty()
	return g.send(full)
}

func (g *gatherer) end(cause error) error {
	g.stopped = true
	if err := g.flush(); err != nil {
		return err
	}
	if !errors.Is(cause, io.EOF) {
		return cause
	}
	if g.ledger != nil {
		return g.ledger.end()
	}
	return nil
}

// describe makes g the graph of a record. Returning a new Graph instead would
// show in a sweep's profile.
func describe(g *Graph, record *input.Record) {
	g.N, g.Code, g.Weights = record.N(), record.Graph6(), record.Weights()
	g.Name, g.Labels, g.Scale = record.Name, record.Labels, record.Scale
}
