package format

import (
	"fmt"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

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
	source, target, weight int      // columns; weight may be -1
	numeric                bool     // the ends are numbers, which hold no separator
	doubtful               bool     // the first edge is unlike the rest
	counts                 []int64  // the first row, if it could count vertices and edges
}

// edgeLayoutOf finds the header, if there is one. A plain table is known to have
// none, unless it says "source" and "target".
func (r *Reader) edgeLayoutOf(p table.Preview, plain bool) (l edgeLayout, err error) {
	l = edgeLayout{target: 1, weight: -1}
	rows, choice := p.Rows, r.options.Header
	if choice != NoHeader {
		l.skip = titleRows(rows, plain)
	}
	if l.skip == len(rows) {
		return edgeLayout{target: 1, weight: -1}, nil // the first row will say what is wrong
	}
	first, rest := rows[l.skip], rows[l.skip+1:]
	source, target, strong := endColumns(first)
	numeric := table.NumericColumn(rest, 0) && table.NumericColumn(rest, 1)
	if len(first) == 2 && choice != NoHeader && !plain {
		n, isN := text.Natural([]byte(first[0]))
		if m, isM := text.Natural([]byte(first[1])); isN && isM && (numeric || len(rest) == 0) {
			l.counts = []int64{n, m}
		}
	}
	switch {
	case choice == NoHeader || len(first) < 2:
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
		l.header, l.named = first, l.counts == nil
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
	}
	l.numeric = table.NumericColumn(rows[l.skip:], l.source) && table.NumericColumn(rows[l.skip:], l.target)
	if l.named {
		l.weight = table.Column(l.header, r.options.weightAttr())
		if l.weight < 0 && len(l.header) > 2 && r.options.LineGraph && r.options.WeightAttr == "" && !r.options.IgnoreWeights {
			r.warnf(`no column is called "weight", so every edge weighs 1: name one with --weight-attr`)
		}
	} else if r.options.weightAttr() == "weight" && (r.options.LineGraph || table.NumericColumn(rows[l.skip:], 2)) {
		l.weight = 2
	}
	return l, nil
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
	if table.IsNumber(row[0]) || occurs(row[0], below) {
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

// endColumns finds the columns of a header that hold the ends of the edges, or
// returns -1. Strong names, unlike weak ones such as u and v, are never labels.
func endColumns(header []string) (source, target int, strong bool) {
	const maxColumns = 200
	keys := make([]string, min(len(header), maxColumns))
	for i := range keys {
		keys[i] = table.Key(header[i])
	}
	pairs := [][2]string{
		{"source", "target"}, {"from", "to"}, {"src", "dst"}, {"src", "dest"}, {"src", "tgt"}, {"src", "trg"}, {"src", "target"},
		{"source", "destination"}, {"source", "dest"}, {"origin", "destination"}, {"origin", "dest"},
		{"start", "end"}, {"tail", "head"}, {"parent", "child"}, {"u", "v"}, {"i", "j"}, {"x", "y"}, {"1", "2"}, {"a", "b"},
	}
	const strongPairs = 11
	for rank, pair := range pairs {
		// A bare pair goes before one such as source_name and target_name.
		source, target = slices.Index(keys, pair[0]), slices.Index(keys, pair[1])
		if source >= 0 && target >= 0 && rank < len(pairs)-2 {
			return source, target, rank < strongPairs
		}
		for source, key := range keys {
			if stem, ok := strings.CutSuffix(key, pair[0]); ok && strings.ContainsFunc(stem, unicode.IsLetter) {
				target = slices.Index(keys, stem+pair[1])
			} else if stem, ok := strings.CutPrefix(key, pair[0]); ok && len(pair[0]) > 1 {
				target = slices.Index(keys, pair[1]+stem)
			} else {
				continue
			}
			// V1, V2, V3 and V4 are only the default names of columns.
			if target >= 0 && (pair[0] != "1" || !slices.Contains(keys, strings.TrimSuffix(key, "1")+"4")) {
				return source, target, rank < strongPairs && !strings.ContainsFunc(key, unicode.IsDigit)
			}
		}
	}
	return -1, -1, false
}

// isWeakHeader reports whether names such as node1 and node2 head the columns.
func isWeakHeader(source, target string, p table.Preview) bool {
	at := slices.IndexFunc(p.Rows, func(row []string) bool { return slices.Contains(row, source) })
	rest := p.Rows[at+1:]
	if len(rest) == 0 || occurs(source, rest) || occurs(target, rest) {
		return false
	}
	return !alike(source, rest) || p.Separator != table.Spaces && text.Is(source, "u")
}

// headsNumbers reports whether the first row has text above both ends, or above
// a later column, where all the other rows have numbers.
func headsNumbers(first []string, rest [][]string) bool {
	heads := func(c int) bool {
		return first[c] != "" && first[c][0] != '{' && !table.IsNumber(first[c]) && table.NumericColumn(rest, c)
	}
	if table.AllNumbers(first[:2]) || occurs(first[0], rest) || occurs(first[1], rest) {
		return false
	}
	for c := 2; c < len(first); c++ {
		if heads(c) {
			return true
		}
	}
	return heads(0) && heads(1) || heads(1) && table.Column(first[1:2], "weight", "weights", "cost", "value") == 0
}

// headsVertices recognises the header of a table of vertices, which often lies
// beside that of the edges.
func headsVertices(first []string) bool {
	return table.Column(first[:1], "id", "node", "vertex") == 0 && table.Column(first[1:2], "label", "name", "weight") == 0
}

// checkUnknownHeader refuses a table whose first two columns are unlikely to be
// the ends of edges.
func (r *Reader) checkUnknownHeader(header []string, rows [][]string) error {
	if len(rows) == 0 || len(rows[0]) > 3 || table.NumericColumn(rows, 0) != table.NumericColumn(rows, 1) || table.Column(header[:2], "weight", "label", "name") >= 0 {
		return fmt.Errorf(`%w: no columns are called "source" and "target"; if the first two hold the edges, use --header yes`, ErrNotGraph)
	}
	r.warnf("the first row, %s, is taken for a header, and the first two columns for the edges", text.Quote(strings.Join(header, " ")))
	return nil
}

func occurs(cell string, rows [][]string) bool {
	return slices.ContainsFunc(rows, func(row []string) bool { return slices.Contains(row, cell) })
}

// alike reports whether some end in rows is made like label: as short, or the
// same but for its digits.
func alike(label string, rows [][]string) bool {
	shape := func(s string) string {
		if utf8.RuneCountInString(s) <= 2 && !table.IsNumber(s) {
			return "?"
		}
		return strings.Map(func(r rune) rune {
			if unicode.IsDigit(r) {
				return -1
			}
			return r
		}, s)
	}
	want := shape(label)
	return slices.ContainsFunc(rows, func(row []string) bool { return len(row) > 1 && (shape(row[0]) == want || shape(row[1]) == want) })
}
