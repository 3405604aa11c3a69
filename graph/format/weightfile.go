package format

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/wedpipe/wedpipe/graph"
	"github.com/wedpipe/wedpipe/graph/format/internal/decimal"
	"github.com/wedpipe/wedpipe/graph/format/internal/names"
	"github.com/wedpipe/wedpipe/graph/format/internal/table"
	"github.com/wedpipe/wedpipe/graph/format/internal/text"
)

// Weights are the content of a file of weights: rows of a label and a weight, or
// one weight per line in the order of the vertices.
type Weights struct {
	warner
	name      string
	edges     bool         // the labels are those of a line graph
	labels    names.Table  // empty if the weights go by position
	lines     []int        // of each label
	list      decimal.List // by label or by position
	commaHint string       // for errors that decimal commas would explain
	scratch   []graph.Weight
}

// A weightLayout says where the weights are in a table.
type weightLayout struct {
	separator byte
	skip      int   // rows of titles and header
	label     []int // the label's column, the two of an edge's ends, or none
	weight    int
	width     int
	comma     bool // the file is known to use decimal commas
}

// ReadWeights reads a file of weights. Of the options it heeds Encoding, Warn,
// LineGraph, with which a row may name the two ends of an edge, and WeightAttr,
// which picks a column. Any error is an [*Error].
func ReadWeights(source io.Reader, name string, o Options) (*Weights, error) {
	w := &Weights{warner: warner{prefix: name + ": ", report: o.Warn}, name: name, edges: o.LineGraph}
	lines, err := text.Open(source, o.Encoding)
	if err != nil {
		return nil, &Error{File: name, Err: err}
	}
	preview := table.Peek(lines, OfFile(name) == CSV)
	layout, err := weightLayoutOf(preview, o)
	if err != nil {
		return nil, &Error{File: name, Err: cmp.Or(lines.Err(), err)}
	}
	if layout.separator == ',' && layout.skip == 0 && table.IsNumber(strings.Join(preview.Rows[0], ",")) {
		w.commaHint = ` (if the commas are decimal ones, put the header "weight" above them)`
	}
	if err := w.read(lines, layout); err != nil {
		return nil, &Error{File: name, Line: lines.Number(), Err: err}
	}
	return w, nil
}

func weightLayoutOf(p table.Preview, o Options) (l weightLayout, err error) {
	l.separator = p.Separator
	// The data starts with the first row that has a number after any label.
	isData := func(row []string) bool { return slices.ContainsFunc(row[min(1, len(row)-1):], table.IsNumber) }
	weightColumn := func(row []string) int {
		if o.WeightAttr != "" {
			return table.Column(row, o.WeightAttr)
		}
		return table.Column(row, "weight", "weights", "cost", "w")
	}
	l.skip = slices.IndexFunc(p.Rows, isData)
	if at := slices.IndexFunc(p.Rows[:min(len(p.Rows), maxTitleRows)], func(row []string) bool {
		// A title may hold the word "weight" too, but is seldom as wide as the data.
		fits := slices.ContainsFunc(p.Rows, func(other []string) bool { return len(other) == len(row) && slices.ContainsFunc(other, table.IsNumber) })
		return weightColumn(row) >= 0 && !isData(row) && (fits || len(row) == 1 && l.skip >= 0 && slices.Equal(row, p.Rows[max(l.skip, 1)-1]))
	}); at >= 0 {
		l.skip = at + 1
	}
	if l.skip < 0 || l.skip > maxTitleRows || l.skip == len(p.Rows) {
		return l, errors.New("there are no weights in it: give rows of a label and a weight, or one weight per line")
	}
	rows := p.Rows[l.skip:]
	var header []string
	if l.skip > 0 {
		header = p.Rows[l.skip-1]
	}
	l.width = len(rows[0])
	if isColumnOfFractions(p.Separator, header, rows) {
		l.separator, l.width = table.Spaces, 1
		for i, row := range rows {
			rows[i] = []string{strings.Join(row, ",")}
		}
	}
	if l.weight = weightColumn(header); l.weight >= 0 && len(header) >= l.width {
		l.width = len(header)
		l.label = labelColumns(header, l.weight, o.LineGraph)
	} else if o.WeightAttr != "" {
		return l, fmt.Errorf("no column is called %s, as --weight-attr has it", text.Quote(o.WeightAttr))
	} else if l.weight = l.width - 1; l.width > 3 || l.width == 3 && !o.LineGraph {
		return l, fmt.Errorf(`the rows have %d fields: call one column "weight" in a header, or name it with --weight-attr`, l.width)
	} else {
		l.label = []int{0, 1}[:l.weight]
	}
	l.comma = table.DecimalComma(p.Separator, rows, l.weight)
	return l, nil
}

// isColumnOfFractions tells one column with decimal commas from two columns. Only
// a header or a whole number among them can show that.
func isColumnOfFractions(separator byte, header []string, rows [][]string) bool {
	if separator != ',' || !slices.ContainsFunc(rows, func(row []string) bool { return len(row) > 1 }) ||
		slices.ContainsFunc(rows, func(row []string) bool { return !table.IsNumber(strings.Join(row, ",")) }) {
		return false
	}
	if table.Column(header, "weight", "weights", "cost") >= 0 {
		return len(header) == 1
	}
	start, _ := strconv.Atoi(rows[0][0])
	counting, whole := start <= 1, false
	for i, row := range rows {
		counting, whole = counting && row[0] == strconv.Itoa(start+i), whole || len(row) == 1
	}
	return whole && !counting
}

func labelColumns(header []string, weight int, edges bool) []int {
	if source, target, _ := endColumns(header); edges && source >= 0 {
		return []int{source, target}
	}
	if c := table.Column(header, "vertex", "node", "edge", "id", "label", "name"); c >= 0 && c != weight {
		return []int{c}
	}
	var others []int
	for c := range header {
		if c != weight && table.Column(header[c:c+1], "note", "notes", "comment", "comments", "remarks") < 0 {
			others = append(others, c)
		}
	}
	if edges && len(others) == 2 {
		return others
	}
	return others[:min(1, len(others))]
}

func (w *Weights) read(lines *text.Lines, l weightLayout) error {
	rows := table.Scanner{Lines: lines, Separator: l.separator}
	for i := range l.skip {
		if cells, _ := rows.Next(); i < l.skip-1 || len(cells) != l.width {
			w.warnf("line %d is taken for a title, and passed over", lines.Number())
		}
	}
	for cells, ok := rows.Next(); ok; cells, ok = rows.Next() {
		if len(cells) > l.width {
			return fmt.Errorf("the row has %d fields, where %d belong", len(cells), l.width)
		}
		at, err := w.index(cells, l, lines.Number())
		if err != nil {
			return err
		}
		weight, err := w.parse(cellAt(cells, l.weight), l.comma)
		if err == nil {
			err = w.list.Set(at, weight)
		}
		if errors.Is(err, decimal.ErrConflict) {
			err = fmt.Errorf("%s has %w%s", text.Quote(w.labels.Name(graph.Vertex(at))), err, w.commaHint)
		}
		if err != nil {
			return err
		}
	}
	if lines.Guessed() {
		w.warnf(guessedEncoding)
	}
	return rows.Err()
}

func (w *Weights) index(cells [][]byte, l weightLayout, line int) (int, error) {
	if len(l.label) == 0 {
		if w.list.Count() == graph.MaxVertices {
			return 0, graph.ErrTooManyVertices
		}
		return w.list.Count(), nil
	}
	var label []byte
	for i, c := range l.label {
		cell := cellAt(cells, c)
		if len(cell) == 0 {
			return 0, errors.New("the row has no label")
		}
		if i > 0 {
			label = append(label, edgeJoiner...)
		}
		label = append(label, wholeNumber(cell)...)
	}
	v, err := w.labels.Add(label)
	if int(v) == len(w.lines) {
		w.lines = append(w.lines, line)
	}
	return int(v), err
}

func (w *Weights) parse(cell []byte, comma bool) (decimal.Number, error) {
	if len(cell) == 0 {
		return decimal.Number{}, errors.New("the row has no weight")
	}
	return w.parseWeight(cell, comma)
}

// Apply gives the weights to a graph. Every vertex must get one, and every row
// must be used.
func (w *Weights) Apply(r *Record) error {
	count := w.list.Count()
	weights, scale := w.list.Weights(count)
	if w.labels.Len() == 0 {
		if count != r.N() {
			return fmt.Errorf("%s has %d weights, and the graph has %d vertices", w.name, count, r.N())
		}
		if isShuffled(r.Labels.Names) {
			w.warnf("the weights go to the vertices in order of first appearance (%s, %s, ...), not by number: to be sure, put each label before its weight", r.Labels.Of(0), r.Labels.Of(1))
		}
		return r.SetWeights(weights, scale)
	}
	w.scratch = w.scratch[:0]
	used, missing := make([]bool, count), ""
	for v := range graph.Vertex(r.N()) {
		row, found := w.find(r.Labels.Of(v))
		if !found {
			missing = cmp.Or(missing, "the vertex "+text.Quote(r.Labels.Of(v)))
			continue
		}
		if used[row] = true; weights != nil {
			w.scratch = append(w.scratch, weights[row])
		}
	}
	if row := slices.Index(used, false); row >= 0 {
		err := fmt.Errorf("the graph has no vertex %s%s", text.Quote(w.labels.Name(graph.Vertex(row))), w.commaHint)
		if missing != "" {
			err = fmt.Errorf("%w, and there is no weight for %s", err, missing)
		}
		return &Error{File: w.name, Line: w.lines[row], Err: err}
	}
	if missing != "" {
		return fmt.Errorf("%s has no weight for %s", w.name, missing)
	}
	if weights == nil {
		return r.SetWeights(nil, 0)
	}
	return r.SetWeights(w.scratch, scale)
}

// find returns the row for a label. An edge may be written from either end.
func (w *Weights) find(label string) (graph.Vertex, bool) {
	if label == "" {
		return 0, false
	}
	row, found := w.labels.Find(wholeNumber([]byte(label)))
	if u, v, isEdge := strings.Cut(label, edgeJoiner); !found && isEdge && w.edges {
		return w.labels.Find([]byte(v + edgeJoiner + u))
	}
	return row, found
}

// isShuffled reports whether the labels are numbers, and out of order.
func isShuffled(labels []string) bool {
	previous, shuffled := int64(-1), false
	for _, label := range labels {
		number, ok := text.Natural([]byte(label))
		if !ok {
			return false
		}
		previous, shuffled = number, shuffled || number < previous
	}
	return shuffled
}
