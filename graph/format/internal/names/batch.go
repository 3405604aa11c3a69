package names

import (
	"hash/maphash"

	"github.com/wedpipe/wedpipe/graph"
)

// A Batch holds labels that are to be added together. In a large table a lookup
// mostly waits for memory, and those of a batch can wait side by side.
type Batch struct {
	text     []byte
	labels   [][]byte // parts of text, or of what it was before it grew
	places   []uint64
	vertices []graph.Vertex
	sink     uint64 // keeps the compiler from dropping loads
}

// Len returns the number of labels waiting.
func (b *Batch) Len() int { return len(b.labels) }

// Push appends a copy of label.
func (b *Batch) Push(label []byte) {
	b.text = append(b.text, label...)
	b.labels = append(b.labels, b.text[len(b.text)-len(label):])
}

// AddAll is Add for each label in turn, and empties the batch. The vertices are
// valid until the next call.
func (t *Table) AddAll(b *Batch) ([]graph.Vertex, error) {
	t.warmDirect(b)
	if t.hashed > 0 {
		t.warmHashed(b)
	}
	b.vertices = b.vertices[:0]
	for _, label := range b.labels {
		v, err := t.Add(label)
		if err != nil {
			return nil, err
		}
		b.vertices = append(b.vertices, v)
	}
	b.text, b.labels = b.text[:0], b.labels[:0]
	return b.vertices, nil
}

// warmDirect and warmHashed load what Add is about to need, in loops so short that
// the processor overlaps their iterations. They change nothing in the table.
func (t *Table) warmDirect(b *Batch) {
	places, sum := b.places[:0], graph.Vertex(0)
	for _, label := range b.labels {
		if number, ok := small(label); ok && number/pageSize < len(t.pages) && t.pages[number/pageSize] != nil {
			places = append(places, uint64(number))
		}
	}
	for _, number := range places {
		sum += t.pages[number/pageSize][number%pageSize]
	}
	b.places, b.sink = places, uint64(sum)
}

func (t *Table) warmHashed(b *Batch) {
	places, mask := b.places[:0], uint64(len(t.slots)-1)
	for _, label := range b.labels {
		places = append(places, maphash.Bytes(t.seed, label)>>32)
	}
	for _, hash := range places {
		b.sink += t.slots[hash&mask]
	}
	for i, hash := range places {
		at := hash
		for t.slots[at&mask] != 0 && t.slots[at&mask]>>32 != hash {
			at++
		}
		places[i] = uint64(max(uint32(t.slots[at&mask]), 1) - 1)
	}
	for i, v := range places {
		places[i] = uint64(max(t.ends[v], 1) - 1)
	}
	text := t.text.String()
	for _, last := range places {
		if last < uint64(len(text)) {
			b.sink += uint64(text[last])
		}
	}
	b.places = places
}
