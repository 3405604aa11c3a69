package format

import (
	"strings"
	"unicode"

	"github.com/wedpipe/wedpipe/graph"
)

// isolatedComment starts the comment that declares a vertex with no edge. Other
// programs take it for any comment.
const isolatedComment = "# Isolated: "

func writeEdgeList(w *Writer, item Item) error {
	g := item.Graph
	labels := w.usableLabels(item, func(label string) bool {
		return !strings.ContainsAny(label, `#%,;|"{`) && !strings.ContainsFunc(label, func(r rune) bool { return unicode.IsSpace(r) || !unicode.IsGraphic(r) })
	})
	w.printf("# Nodes: %d Edges: %d\n", g.N(), g.M())
	for v := range graph.Vertex(g.N()) {
		if g.Degree(v) == 0 {
			w.warnf("an edge list holds isolated vertices only in comments, which other programs pass over")
			w.print(isolatedComment, labels.Of(v), "\n")
		}
	}
	for e := range g.Edges() {
		w.print(labels.Of(e.U), " ", labels.Of(e.V), "\n")
	}
	return nil
}
