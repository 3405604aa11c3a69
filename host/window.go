package host

import (
	"context"
	"sync"

	"golang.org/x/sync/semaphore"

	"github.com/wedpipe/wedpipe/host/internal/answer"
	"github.com/wedpipe/wedpipe/host/internal/batch"
)

// A parcel is a batch in flight, with room for every plugin's results.
type parcel struct {
	batch.Batch
	results [][]answer.Result // by plugin, then by index in the batch
	rank    int64
	cost    int64
}

// A window bounds the parcels in flight, and so the host's memory, however long
// the input is. It also recycles them.
type window struct {
	plugins int
	size    int64
	room    *semaphore.Weighted
	ranks   int64
	free    sync.Pool
}

// A parcel costs 1, or up to largeCost if it holds a large graph. The window has
// room for a large graph on every core, or for a slow graph on every core and
// work to spare.
const largeCost = 3

func newWindow(plugins, jobs int) *window {
	size := int64(largeCost*jobs + 1)
	return &window{plugins: plugins, size: size, room: semaphore.NewWeighted(size)}
}

// empty returns a parcel to fill.
func (w *window) empty() *parcel {
	if p, ok := w.free.Get().(*parcel); ok {
		return p
	}
	return &parcel{results: make([][]answer.Result, w.plugins)}
}

// enter waits for room for a filled parcel. One goroutine calls it at a time.
func (w *window) enter(ctx context.Context, p *parcel) error {
	p.cost = min(1+int64(p.Bytes()/(2*batch.MaxBytes)), largeCost)
	if err := w.room.Acquire(ctx, p.cost); err != nil {
		return err
	}
	w.ranks++
	p.rank = w.ranks
	for k, results := range p.results {
		if cap(results) < p.Len() {
			results = make([]answer.Result, p.Len())
		}
		p.results[k] = results[:p.Len()]
	}
	return nil
}

// leave takes back a parcel that nothing uses any more.
func (w *window) leave(p *parcel) {
	for _, results := range p.results {
		clear(results)
	}
	p.Reset()
	cost := p.cost
	w.free.Put(p)
	w.room.Release(cost)
}

// drain waits until no parcel is in flight.
func (w *window) drain(ctx context.Context) error {
	err := w.room.Acquire(ctx, w.size)
	if err == nil {
		w.room.Release(w.size)
	}
	return err
}

var indices = func() (all [batch.MaxGraphs]batch.Index) {
	for i := range all {
		all[i] = batch.Index(i)
	}
	return all
}()

// everyGraph returns the index of every graph in p.
func (p *parcel) everyGraph() []batch.Index { return indices[:p.Len():p.Len()] }
