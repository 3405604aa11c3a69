// Package names numbers the labels of vertices in order of first appearance.
//
// It stands in for a map, which costs several times the time and memory on an
// edge list with millions of vertices.
package names

import (
	"errors"
	"hash/maphash"
	"math"
	"strconv"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"github.com/wedpipe/wedpipe/graph"
)

// Labels that are numbers below directLimit are looked up without hashing, in
// pages that are allocated as they are touched.
const (
	directLimit = 1 << 25
	pageSize    = 1 << 10
)

var errTooLong = errors.New("the labels take more than 4 GiB, the limit for one graph")

// A Table is empty when zero, and must not be copied once used. Labels that
// differ only in how their accents are composed are the same label.
type Table struct {
	text strings.Builder // every label, end to end
	ends []uint32

	pages  []*[pageSize]graph.Vertex // vertex + 1, or 0
	slots  []uint64                  // 32 bits of hash, then vertex + 1; or 0
	hashed int
	seed   maphash.Seed
}

// Len returns the number of labels.
func (t *Table) Len() int { return len(t.ends) }

// Name returns the label of v.
func (t *Table) Name(v graph.Vertex) string {
	var start uint32
	if v > 0 {
		start = t.ends[v-1]
	}
	return t.text.String()[start:t.ends[v]]
}

// Find returns the vertex that has this label.
func (t *Table) Find(label []byte) (v graph.Vertex, found bool) {
	if number, ok := small(label); ok {
		if page := number / pageSize; page < len(t.pages) && t.pages[page] != nil {
			v = t.pages[page][number%pageSize]
		}
		return v - 1, v != 0
	}
	if t.hashed == 0 {
		return 0, false
	}
	slot, _ := t.probe(composed(label))
	return graph.Vertex(*slot) - 1, *slot != 0
}

// Add returns the vertex that has this label, making a new one if need be.
func (t *Table) Add(label []byte) (graph.Vertex, error) {
	if number, ok := small(label); ok {
		entry := t.entry(number)
		if *entry == 0 {
			if err := t.push(label); err != nil {
				return 0, err
			}
			*entry = graph.Vertex(t.Len())
		}
		return *entry - 1, nil
	}
	if 4*t.hashed >= 3*len(t.slots) {
		t.grow()
	}
	label = composed(label)
	slot, hash := t.probe(label)
	if *slot == 0 {
		if err := t.push(label); err != nil {
			return 0, err
		}
		*slot = hash<<32 | uint64(t.Len())
		t.hashed++
	}
	return graph.Vertex(*slot) - 1, nil
}

// Labels returns the labels and empties the table.
func (t *Table) Labels() graph.Labels {
	t.pages, t.slots = nil, nil
	defer func() { *t = Table{} }()
	return List(t.Len(), t.Name)
}

// List returns n labels, without storing them if they just count from 0 or 1.
func List(n int, name func(graph.Vertex) string) graph.Labels {
	var digits [20]byte
	for first := range 2 {
		v := 0
		for v < n && name(graph.Vertex(v)) == string(strconv.AppendInt(digits[:0], int64(v+first), 10)) {
			v++
		}
		if v == n {
			return graph.Labels{First: first}
		}
	}
	list := make([]string, n)
	for v := range list {
		list[v] = name(graph.Vertex(v))
	}
	return graph.Labels{Names: list}
}

func (t *Table) push(label []byte) error {
	switch {
	case t.Len() == graph.MaxVertices:
		return graph.ErrTooManyVertices
	case int64(t.text.Len())+int64(len(label)) > math.MaxUint32:
		return errTooLong
	}
	t.text.Write(label)
	t.ends = append(t.ends, uint32(t.text.Len()))
	return nil
}

func (t *Table) entry(number int) *graph.Vertex {
	page := number / pageSize
	if page >= len(t.pages) {
		t.pages = append(t.pages, make([]*[pageSize]graph.Vertex, page+1-len(t.pages))...)
	}
	if t.pages[page] == nil {
		t.pages[page] = new([pageSize]graph.Vertex)
	}
	return &t.pages[page][number%pageSize]
}

// probe returns the slot that holds label, or the empty one where it belongs.
func (t *Table) probe(label []byte) (slot *uint64, hash uint64) {
	hash = maphash.Bytes(t.seed, label) >> 32
	for i := hash; ; i++ {
		slot = &t.slots[i&uint64(len(t.slots)-1)]
		if *slot == 0 || *slot>>32 == hash && t.Name(graph.Vertex(*slot)-1) == string(label) {
			return slot, hash
		}
	}
}

func (t *Table) grow() {
	old := t.slots
	if old == nil {
		t.seed = maphash.MakeSeed()
	}
	t.slots = make([]uint64, max(16, 2*len(old)))
	mask := uint64(len(t.slots) - 1)
	for _, slot := range old {
		if slot == 0 {
			continue
		}
		i := slot >> 32
		for t.slots[i&mask] != 0 {
			i++
		}
		t.slots[i&mask] = slot
	}
}

// small parses a number below directLimit that has no leading zero.
func small(label []byte) (number int, ok bool) {
	if len(label) == 0 || len(label) > 8 || label[0] == '0' && len(label) > 1 {
		return 0, false
	}
	for _, c := range label {
		if c-'0' > 9 {
			return 0, false
		}
		number = number*10 + int(c-'0')
	}
	return number, number < directLimit
}

func composed(label []byte) []byte {
	for _, c := range label {
		if c >= utf8.RuneSelf {
			return norm.NFC.Bytes(label)
		}
	}
	return label
}
