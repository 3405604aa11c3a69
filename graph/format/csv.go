package format

import (
	"strings"

	"github.com/wedpipe/wedpipe/graph"
	"github.com/wedpipe/wedpipe/graph/format/internal/table"
)

// writeDelimited returns the writer of an edge list for spreadsheets. A vertex
// with no edge has a row with an empty target.
func writeDelimited(separator rune) func(*Writer, Item) error {
	return func(w *Writer, item Item) error {
		labels := w.usableLabels(item, func(label string) bool { return survivesEdgeList(label) && label == strings.TrimSpace(label) })
		cell := func(v graph.Vertex) string {
			label := labels.Of(v)
			if strings.ContainsAny(label[:1], "=+-@") && !table.IsNumber(label) {
				w.warnf("labels that a spreadsheet would run as formulas get an apostrophe before them")
				label = "'" + label
			}
			if strings.ContainsAny(label, `,;|"#%/({ `) {
				return `"` + strings.ReplaceAll(label, `"`, `""`) + `"`
			}
			return label
		}
		between := string(separator)
		w.print("source", between, "target\n")
		for u := range graph.Vertex(item.Graph.N()) {
			if item.Graph.Degree(u) == 0 {
				w.print(cell(u), between, "\n")
			}
			for _, v := range item.Graph.Neighbors(u) {
				if u < v {
					w.print(cell(u), between, cell(v), "\n")
				}
			}
		}
		return nil
	}
}
