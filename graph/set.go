package graph

import (
	"iter"
	"math/bits"
)

// NoVertex is what a search for a vertex returns when there is none.
const NoVertex Vertex = -1

// A Set is a read-only view of some vertices of one graph, and stands for the
// subgraph that they induce. The zero value is empty. A Set stays valid until
// the [SetBuilder], [Levels], [Components] or [Square] that made it is reused.
//
// In a small graph a Set is one word, and an operation on it a few
// instructions. The costs that the methods state are those in a large graph,
// where none depends on the order of the graph.
type Set struct {
	// word has a bit per member if seq is nil. Otherwise the members are a run
	// of seq, and word is its start<<32 | its length, which is never 0.
	word uint64
	seq  *sequence
}

// A sequence lists distinct vertices of a large graph, and knows their places.
type sequence struct {
	list  []Vertex
	place []uint32 // one more than the index in list, or 0
}

// reset empties q for a graph of order n, in time proportional to its length.
func (q *sequence) reset(n int) {
	if len(q.place) < n {
		// Growing the list by steps would leave four times its size in garbage.
		q.list, q.place = make([]Vertex, 0, n), make([]uint32, n)
	} else {
		for _, v := range q.list {
			q.place[v] = 0
		}
	}
	q.list = q.list[:0]
}

func (q *sequence) has(v Vertex) bool { return q.place[v] != 0 }

func (q *sequence) push(v Vertex) {
	q.list = append(q.list, v)
	q.place[v] = uint32(len(q.list))
}

// run returns the set list[from:to].
func (q *sequence) run(from, to int) Set {
	if from == to {
		return Set{}
	}
	return Set{uint64(from)<<32 | uint64(to-from), q}
}

// members lists a set of a large graph.
func (s Set) members() []Vertex {
	if s.seq == nil {
		return nil
	}
	return s.seq.list[s.word>>32:][:uint32(s.word)]
}

func bit(v Vertex) uint64 { return 1 << (v & 63) }

func lowest(word uint64) Vertex { return Vertex(bits.TrailingZeros64(word)) }

// Empty reports whether s has no member.
func (s Set) Empty() bool { return s.word == 0 }

// Len returns the number of members.
func (s Set) Len() int {
	if s.seq == nil {
		return bits.OnesCount64(s.word)
	}
	return int(uint32(s.word))
}

// Has reports, in constant time, whether v is a member.
func (s Set) Has(v Vertex) bool {
	if s.seq == nil {
		return s.word&bit(v) != 0
	}
	return s.seq.place[v]-1-uint32(s.word>>32) < uint32(s.word)
}

// First returns the member that [Set.All] yields first, or [NoVertex].
func (s Set) First() Vertex {
	switch {
	case s.word == 0:
		return NoVertex
	case s.seq == nil:
		return lowest(s.word)
	}
	return s.seq.list[s.word>>32]
}

// All yields the members, in an order that is the same on every run.
func (s Set) All() iter.Seq[Vertex] {
	return func(yield func(Vertex) bool) {
		// One loop serves both forms, so that the caller's body is inlined.
		for word := s.word; word != 0; {
			var v Vertex
			if s.seq == nil {
				v = lowest(word)
				word &= word - 1
			} else {
				v = s.seq.list[word>>32]
				if word += 1<<32 - 1; uint32(word) == 0 {
					word = 0
				}
			}
			if !yield(v) {
				return
			}
		}
	}
}

// FirstOutside returns the first member of s that is not in other, or
// [NoVertex]. It looks at no more vertices than the smaller set has, plus one.
func (s Set) FirstOutside(other Set) Vertex {
	if s.seq == nil {
		return Set{word: s.word &^ other.word}.First()
	}
	for _, v := range s.members() {
		if !other.Has(v) {
			return v
		}
	}
	return NoVertex
}

// FirstInside returns the first member of s that is also in other, or [NoVertex].
func (s Set) FirstInside(other Set) Vertex {
	if s.seq == nil {
		return Set{word: s.word & other.word}.First()
	}
	for _, v := range s.members() {
		if other.Has(v) {
			return v
		}
	}
	return NoVertex
}
