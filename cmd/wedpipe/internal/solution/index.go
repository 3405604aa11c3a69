package solution

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/wedpipe/wedpipe/graph"
	"github.com/wedpipe/wedpipe/internal/text"
)

// An index finds a graph's vertices by their labels.
type index struct {
	n      int
	labels graph.Labels
	edges  bool // the labels are edges, which may be given from either end

	byName map[string]graph.Vertex // built on first use
	// longest is the length of the longest label that holds a separator.
	longest int
}

// edgeJoiner stands between the ends in the label of an edge.
const edgeJoiner = "--"

// shared stands in byName for a label that several vertices have.
const shared graph.Vertex = -1

func (x *index) build() {
	if x.byName != nil {
		return
	}
	x.byName = make(map[string]graph.Vertex, len(x.labels.Names))
	for v, name := range x.labels.Names {
		if _, taken := x.byName[name]; taken {
			x.byName[name] = shared
		} else {
			x.byName[name] = graph.Vertex(v)
		}
		if strings.ContainsAny(name, separators) {
			x.longest = max(x.longest, len(name))
		}
	}
}

func (x *index) lookup(label string) (graph.Vertex, bool) {
	if x.labels.Names != nil {
		x.build()
		v, ok := x.byName[label]
		if u, w, isEdge := strings.Cut(label, edgeJoiner); !ok && isEdge && x.edges {
			v, ok = x.byName[w+edgeJoiner+u]
		}
		return v, ok
	}
	// NumPy and spreadsheets write 2 as 2.0 or 2.000e+00.
	number, err := strconv.ParseFloat(label, 64)
	number -= float64(x.labels.First)
	if err != nil || number != math.Trunc(number) || number < 0 || number >= float64(x.n) {
		return 0, false
	}
	return graph.Vertex(number), true
}

func (x *index) has(label string) bool {
	_, ok := x.lookup(label)
	return ok
}

func (x *index) vertex(label string) (graph.Vertex, error) {
	v, ok := x.lookup(label)
	switch {
	case ok && v == shared:
		return 0, fmt.Errorf(`several vertices have the label %q: give their numbers from 0, as in {"solution": [0, 3]}`, label)
	case ok:
		return v, nil
	}
	hint := "it has none at all"
	if x.n > 0 {
		first, last := x.labels.Of(0), x.labels.Of(graph.Vertex(x.n-1))
		hint = fmt.Sprintf("its vertices are numbered from %s to %s", first, last)
		if x.labels.Names != nil {
			hint = fmt.Sprintf("its vertices have labels such as %q and %q", text.Clip(first, 40), text.Clip(last, 40))
		}
	}
	return 0, fmt.Errorf("the graph has no vertex %q: %s", text.Clip(label, 60), hint)
}
