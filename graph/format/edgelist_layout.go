package format

import (
	"fmt"
	"slices"
	"strings"

	"github.com/wedpipe/wedpipe/graph/format/internal/table"
	"github.com/wedpipe/wedpipe/graph/format/internal/text"
)

const (
	maxTitleRows = 10
	headerAdvice = "say whether it is a header with --header yes or --header no"
)

// An edgeLayout says where the edges are in a table.
type edgeLayout struct {
	skip                   int      // rows of titles and header
	header                 []string // nil if there is none
	named                  bool     // the header names every column
	columns                []string // their names, from the header or a comment
	source, target, weight int      // columns; weight may be -1
	numeric                bool     // the ends are numbers, which hold no separator
	doubtful               bool     // the first edge is unlike the rest
	counts                 []int64  // vertices and perhaps edges, if the first rows could count them
	counted                bool     // they do
}

// edgeLayoutOf finds the header, if there is one. A plain table is known to have
// none, unless it says "source" and "target".
func (r *Reader) edgeLayoutOf(p table.Preview, plain bool) (l edgeLayout, err error) {
	l = edgeLayout{target: 1, weight: -1}
	rows, choice := p.Rows, r.options.Header
	if choice != NoHeader {
		l.skip = titleRows(rows, plain)
	}
	if choice != NoHeader && !plain {
		if err := l.findCounts(rows[l.skip:], choice); err != nil {
			return l, r.errorAt(0, err)
		}
	}
	if l.skip == len(rows) {
		return edgeLayout{target: 1, weight: -1}, nil // the first row will say what is wrong
	}
	first, rest := rows[l.skip], rows[l.skip+1:]
	source, target, strong := endColumns(first)
	numeric := table.NumericColumn(rest, 0) && table.NumericColumn(rest, 1)
	switch {
	case choice == NoHeader || len(first) < 2 || l.counted:
	case plain && choice == DetectHeader && (!strong || !numeric):
	case strong, source >= 0 && choice == WithHeader:
		l.header, l.named, l.source, l.target = first, true, source, target
	case source >= 0 && isWeakHeader(first[source], first[target], p):
		l.header, l.named, l.source, l.target = first, true, source, target
		if !table.NumericColumn(rest, source) {
			r.warnf("the first row is taken for a header: if it is an edge, use --header no")
		}
	case first[0] == "" && len(first) <= 4 && len(first) > 2 && table.Counts(rest):
		// pandas and R number the rows, in a column with no name.
		l.header, l.named, l.source, l.target = first, true, 1, 2
	case choice == WithHeader:
		l.header, l.named = first, true
	case headsNumbers(first, rest), headsVertices(first) && !occurs(first[1], rest):
		if err := r.checkUnknownHeader(first, rest); err != nil {
			return l, err
		}
		l.header, l.named = first, len(first) == len(rest[0])
	default:
		ordinary := table.AllNumbers(first[:2]) && numeric || alike(first[0], rest) && alike(first[1], rest)
		l.doubtful = !ordinary
		if numeric && !table.AllNumbers(first[:2]) && p.Complete && len(rest) > 2 {
			r.warnf("the first row, %s, is read as an edge: if it is a title, use --header yes", text.Quote(strings.Join(first, " ")))
		}
	}
	if l.header != nil {
		l.skip++
	} else {
		l.findUnnamedColumns(p, rows[l.skip:], r.options.weightAttr())
	}
	l.numeric = table.NumericColumn(rows[l.skip:], l.source) && table.NumericColumn(rows[l.skip:], l.target)
	if l.named {
		l.columns = l.header
	}
	if l.columns != nil {
		l.weight = table.Column(l.columns, r.options.weightAttr())
		if l.weight < 0 && len(l.columns) > 2 && r.options.LineGraph && r.options.WeightAttr == "" && !r.options.IgnoreWeights {
			r.warnf(`no column is called "weight", so every edge weighs 1: name one with --weight-attr`)
		}
	} else if r.options.weightAttr() == "weight" && (r.options.LineGraph || table.NumericColumn(rows[l.skip:], l.target+1)) {
		l.weight = l.target + 1
	}
	return l, nil
}

// findCounts looks for "VERTICES EDGES" or "VERTICES" above the edges. Unless the
// shape of the rows or the user vouches for them, two numbers remain an edge.
func (l *edgeLayout) findCounts(rows [][]string, choice Header) error {
	head := 0
	for ; head < len(rows) && len(l.counts)+len(rows[head]) <= 2 && (head == 0 || len(rows[head]) == 1); head++ {
		for _, cell := range rows[head] {
			count, ok := text.Natural([]byte(cell))
			if !ok {
				l.counts = nil
				return nil
			}
			l.counts = append(l.counts, count)
		}
	}
	edges := rows[head:]
	// It takes the user's word to spend memory on a mass of vertices with no edge.
	plausible := func() bool { return l.counts[0]/2 <= max(l.counts[1], 1<<15) }
	switch {
	case head == 0:
	case len(edges) > 0 && (!table.NumericColumn(edges, 0) || !table.NumericColumn(edges, 1)):
		l.counts = nil
	case len(l.counts) == 1 && choice != WithHeader && len(edges) > 0:
		return fmt.Errorf("the first row has only the number %d: if that counts the vertices, use --header yes", l.counts[0])
	case choice == WithHeader, head == 2 && plausible(), len(edges) > 1 && areWeightedEdges(edges, l.counts[0]) && plausible():
		l.counted = true
		l.skip += head
	}
	return nil
}

// areWeightedEdges reports whether each row has two numbers up to n, and a weight.
func areWeightedEdges(rows [][]string, n int64) bool {
	return !slices.ContainsFunc(rows, func(row []string) bool {
		return len(row) != 3 || slices.ContainsFunc(row[:2], func(end string) bool {
			number, ok := text.Natural([]byte(end))
			return !ok || number > n
		})
	})
}

// findUnnamedColumns is for a table with no header. It passes over empty columns
// on the left, and heeds a comment that stands in for the header.
func (l *edgeLayout) findUnnamedColumns(p table.Preview, rows [][]string, weightAttr string) {
	if len(rows) == 0 {
		return
	}
	source, target, strong := endColumns(p.Remark)
	// Between spaces, words before the names are more often a caption than columns.
	captioned := strong && p.Separator == table.Spaces && source+target > 1 && table.Column(p.Remark[:1], "id", "index", "edgeid", "time", "timestamp", weightAttr) < 0
	if strong && !captioned && len(p.Remark) == len(rows[0]) && (source+target > 1 || table.Column(p.Remark, weightAttr) >= 0) {
		l.columns, l.source, l.target, l.doubtful = p.Remark, source, target, false
		return
	}
	for len(rows) > 1 && !slices.ContainsFunc(rows, func(row []string) bool { return len(row) <= l.target+1 || row[l.source] != "" }) {
		l.source, l.target, l.doubtful = l.source+1, l.target+1, false
	}
}

// titleRows counts the rows above the header, or above the first edge.
func titleRows(rows [][]string, plain bool) int {
	for i, row := range rows[:min(len(rows), maxTitleRows+1)] {
		if plain {
			break
		}
		if source, target, strong := endColumns(row); strong && (i == 0 || !occurs(row[source], rows[:i]) && !occurs(row[target], rows[:i]) && !allFull(rows[:i], len(row), rows[i+1:])) {
			return i
		}
		if len(row) > 1 && table.AllNumbers(row[:2]) {
			break
		}
	}
	i := 0
	for i < min(len(rows)-1, maxTitleRows) && isTitle(rows[i], rows[i+1:]) {
		i++
	}
	return i
}

// allFull reports whether the rows above a would-be header are edges, to judge
// by their width and by their labels coming up again.
func allFull(above [][]string, width int, below [][]string) bool {
	return !slices.ContainsFunc(above, func(row []string) bool {
		return len(row) != width || !occurs(row[0], below) && !occurs(row[1%width], below)
	})
}

// isTitle recognises a lone text, or words that are not as many as the columns
// below them and are no edge either.
func isTitle(row []string, below [][]string) bool {
	if source, _, _ := endColumns(row); source >= 0 || table.AllNumbers(strings.Fields(row[0])) && row[0] != "" || occurs(row[0], below) {
		return false
	}
	last := below[len(below)-1]
	if len(row) == len(last) || len(last) == 1 {
		return false
	}
	if table.AllNumbers(last[:2]) {
		return !slices.ContainsFunc(row[1:], func(cell string) bool { return occurs(cell, below) && len(row) <= 3 })
	}
	return len(row) == 1 || len(row) > 2 && !isConnector(row[1]) && !isEdgeData([]byte(row[2])) && len(below) > 1 &&
		!slices.ContainsFunc(row, func(cell string) bool { return occurs(cell, below) })
}
