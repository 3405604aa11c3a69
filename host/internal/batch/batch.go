// Package batch packs many graphs together, still encoded, so that the host can
// pass them on without decoding or allocating for each.
package batch

import (
	"github.com/wedpipe/wedpipe/graph"
	"github.com/wedpipe/wedpipe/graph/graph6"
	"github.com/wedpipe/wedpipe/internal/wire"
)

// A batch is full at MaxGraphs graphs, or once it has passed MaxBytes. One very
// large graph thus makes a batch of its own.
const (
	MaxGraphs = 8192
	MaxBytes  = 1 << 20
)

// An Index is the place of a graph in its batch.
type Index = int32

// A Naming is how a graph's file speaks of it.
type Naming struct {
	Name   string
	Labels graph.Labels
	Scale  graph.Scale
}

// Plain reports whether n is the zero Naming, as for a line of graph6.
func (n *Naming) Plain() bool {
	return n.Name == "" && n.Labels.Names == nil && n.Labels.First == 0 && n.Scale == 0
}

// A Graph is a graph as it is read, sent and stored.
type Graph struct {
	Position int64
	N        int
	Code     []byte         // graph6 or sparse6
	Weights  []graph.Weight // nil if all are 1
	Naming
}

// A Batch is a sequence of graphs. The zero value is empty.
type Batch struct {
	entries []entry
	codes   []byte // each followed by a line end, as the protocol has them
	weights []graph.Weight
	namings []Naming
	labels  int
}

type entry struct {
	position           int64
	n                  int32
	naming             int32 // one more than its index, or 0 if plain
	codeEnd, weightEnd uint32
}

// Add appends a copy of g.
func (b *Batch) Add(g *Graph) {
	b.codes = append(append(b.codes, g.Code...), '\n')
	var naming int32
	if g.Weights != nil {
		b.weights = append(b.weights, g.Weights...)
	}
	if !g.Plain() {
		b.namings = append(b.namings, g.Naming)
		b.labels += len(g.Labels.Names)
		naming = int32(len(b.namings))
	}
	b.entries = append(b.entries, entry{})
	e := &b.entries[len(b.entries)-1] // filled in place: copying one shows in a sweep's profile
	e.position, e.n, e.naming, e.codeEnd, e.weightEnd = g.Position, int32(g.N), naming, uint32(len(b.codes)), uint32(len(b.weights))
}

// Reset empties b, and keeps its memory unless a very large graph took it.
func (b *Batch) Reset() {
	if b.Bytes() > 2*MaxBytes {
		*b = Batch{}
	}
	clear(b.namings)
	*b = Batch{entries: b.entries[:0], codes: b.codes[:0], weights: b.weights[:0], namings: b.namings[:0]}
}

// Len returns the number of graphs.
func (b *Batch) Len() int { return len(b.entries) }

// Bytes returns about how much memory the graphs take.
func (b *Batch) Bytes() int { return len(b.codes) + 8*len(b.weights) + 32*b.labels }

// Position returns the position of graph i in its input.
func (b *Batch) Position(i Index) int64 { return b.entries[i].position }

// N returns the order of graph i.
func (b *Batch) N(i Index) int { return int(b.entries[i].n) }

// Code returns the graph6 or sparse6 code of graph i.
func (b *Batch) Code(i Index) []byte { return b.codes[b.before(i).codeEnd : b.entries[i].codeEnd-1] }

// Weights returns the weights of graph i, or nil if all are 1.
func (b *Batch) Weights(i Index) []graph.Weight {
	if start, end := b.before(i).weightEnd, b.entries[i].weightEnd; start < end {
		return b.weights[start:end]
	}
	return nil
}

// At returns graph i, which points into b.
func (b *Batch) At(i Index) Graph {
	g := Graph{Position: b.Position(i), N: b.N(i), Code: b.Code(i), Weights: b.Weights(i)}
	if naming := b.entries[i].naming; naming > 0 {
		g.Naming = b.namings[naming-1]
	}
	return g
}

func (b *Batch) before(i Index) entry {
	if i == 0 {
		return entry{}
	}
	return b.entries[i-1]
}

// Message returns the graphs at the given increasing indices as a plugin gets
// them. If maxDegree is not nil, every vertex above it is forbidden, so that no
// plugin has to know of the bound.
func (b *Batch) Message(indices []Index, maxDegree *int) (*wire.Batch, error) {
	message := new(wire.Batch)
	first, last := indices[0], indices[len(indices)-1]
	if int(last-first) == len(indices)-1 {
		message.Graphs = b.codes[b.before(first).codeEnd:b.entries[last].codeEnd]
	} else {
		for _, i := range indices {
			message.Graphs = append(append(message.Graphs, b.Code(i)...), '\n')
		}
	}
	if len(b.weights) == 0 && maxDegree == nil {
		return message, nil
	}
	var decoder Decoder
	vertices := 0
	for _, i := range indices {
		weights := b.Weights(i)
		if maxDegree != nil {
			g, err := decoder.Decode(b.Code(i), weights)
			if err != nil {
				return nil, err
			}
			g.ForbidAboveDegree(*maxDegree)
			weights = g.Weights()
		}
		message.AddWeights(vertices, b.N(i), weights)
		vertices += b.N(i)
	}
	return message, nil
}

// A Decoder decodes graphs into memory that it reuses.
type Decoder struct {
	codec graph6.Decoder
	graph graph.Graph
}

// Decode returns a weighted graph that is valid until the next call.
func (d *Decoder) Decode(code []byte, weights []graph.Weight) (*graph.Graph, error) {
	if _, err := d.codec.Decode(&d.graph, code); err != nil {
		return nil, err
	}
	if weights == nil {
		return &d.graph, nil
	}
	return &d.graph, d.graph.SetWeights(weights)
}
