package format

import (
	"errors"
	"fmt"

	"github.com/wedpipe/wedpipe/graph"
	"github.com/wedpipe/wedpipe/graph/format/internal/decimal"
	"github.com/wedpipe/wedpipe/graph/format/internal/text"
)

// A draft collects the graph that a parser is reading.
type draft struct {
	name     string
	n        int
	labels   graph.Labels
	builder  graph.Builder
	weights  decimal.List
	directed bool
	dropped  graph.Dropped // set by build
}

// begin starts a graph whose vertices the file numbers from first.
func (r *Reader) begin(first int) {
	d := &r.draft
	d.name, d.n, d.labels, d.directed = "", 0, graph.Labels{First: first}, false
	d.builder.Reset()
	d.weights.Reset()
}

// declareOrder takes the number of vertices from a header.
func (r *Reader) declareOrder(word []byte) error {
	n, ok := text.Natural(word)
	switch {
	case !ok:
		return fmt.Errorf("%s is not a number of vertices", text.Quote(word))
	case n > graph.MaxVertices:
		return fmt.Errorf("the header claims %.30s vertices: %w", word, graph.ErrTooManyVertices)
	}
	r.draft.n = int(n)
	return nil
}

// declaredSize parses a header's number of edges, which may count each twice.
func declaredSize(word []byte) (int, error) {
	m, ok := text.Natural(word)
	switch {
	case !ok:
		return 0, fmt.Errorf("%s is not a number of edges", text.Quote(word))
	case m > 2*graph.MaxEdges:
		return 0, fmt.Errorf("the header claims %.30s edges: %w", word, graph.ErrTooManyEdges)
	}
	return int(m), nil
}

// numbered returns the vertex that the file calls by this number.
func (r *Reader) numbered(word []byte) (graph.Vertex, error) {
	number, ok := text.Natural(word)
	if !ok {
		return 0, fmt.Errorf("%s is not a vertex number", text.Quote(word))
	}
	first := r.draft.labels.First
	v := number - int64(first)
	if v < 0 || v >= int64(r.draft.n) {
		return 0, fmt.Errorf("vertex %.30s is out of range: the vertices are %d to %d", word, first, first+r.draft.n-1)
	}
	return graph.Vertex(v), nil
}

// addNumberedEdge is addEdge for ends that are still text.
func (r *Reader) addNumberedEdge(from, to, weight []byte) (e graph.Edge, err error) {
	if e.U, err = r.numbered(from); err != nil {
		return e, err
	}
	if e.V, err = r.numbered(to); err != nil {
		return e, err
	}
	return e, r.addEdge(e.U, e.V, weight)
}

// addEdge joins u and v. The edge's weight may be empty, and matters only to a
// line graph.
func (r *Reader) addEdge(u, v graph.Vertex, _ []byte) error {
	r.draft.builder.AddEdge(u, v)
	if r.draft.builder.Overfull() {
		return graph.ErrTooManyEdges
	}
	return nil
}

func (r *Reader) wantsVertexWeights() bool { return !r.options.IgnoreWeights && !r.options.LineGraph }

// weigh gives v the weight that the file has written for it.
func (r *Reader) weigh(v graph.Vertex, written []byte) error {
	if !r.wantsVertexWeights() {
		return nil
	}
	w, err := r.parseWeight(written)
	if err != nil {
		return err
	}
	if err = r.draft.weights.Set(int(v), w); errors.Is(err, decimal.ErrConflict) {
		return fmt.Errorf("one vertex has %w", err)
	}
	return err
}

func (r *Reader) parseWeight(written []byte) (decimal.Number, error) {
	w, err := decimal.Parse(written, false)
	if w.Rounded {
		r.warnf("weights such as %s are rounded to %d decimal places", text.Quote(written), graph.MaxScale)
	}
	return w, err
}

// build turns the draft into r.record.
func (r *Reader) build() (err error) {
	d := &r.draft
	if d.dropped, err = d.builder.Build(&r.record.graph, d.n); err != nil {
		return err
	}
	r.record.holdGraph(d.name, d.labels)
	return r.record.SetWeights(d.weights.Weights(d.n))
}

// finish builds the graph and says what it lost on the way.
func (r *Reader) finish() error {
	if err := r.build(); err != nil {
		return err
	}
	r.warnOfLosses()
	return nil
}

func (r *Reader) warnOfLosses() {
	d := &r.draft
	if d.directed {
		r.warnf("the directions of edges are dropped")
	}
	if d.dropped.Loops > 0 {
		r.warnf("loops are dropped (%d here)", d.dropped.Loops)
	}
	if d.dropped.Repeats > 0 {
		r.warnf("repeated edges are dropped (%d here)", d.dropped.Repeats)
	}
	if weighed := d.weights.Count(); weighed > 0 && weighed < d.n {
		r.warnf("only %d of the %d vertices have a weight; the others weigh 1", weighed, d.n)
	}
}
