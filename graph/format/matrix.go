package format

import (
	"errors"
	"fmt"
	"io"
	"math"
	"slices"
	"strings"

	"github.com/wedpipe/wedpipe/graph"
	"github.com/wedpipe/wedpipe/graph/format/internal/names"
	"github.com/wedpipe/wedpipe/graph/format/internal/table"
	"github.com/wedpipe/wedpipe/graph/format/internal/text"
)

// A matrixLayout says what surrounds the entries of an adjacency matrix.
type matrixLayout struct {
	skip   int      // rows of titles and labels
	labels []string // of the columns, or nil
	side   bool     // each row starts with its label
}

// matrixLayoutOf finds the labels, if the rows have any, and the first entries.
func matrixLayoutOf(rows [][]string) (l matrixLayout) {
	for ; l.skip+1 < len(rows) && l.skip < maxTitleRows; l.skip++ {
		top, below := rows[l.skip], rows[l.skip+1:]
		n := len(below[0]) - 1
		// A corner cell may or may not stand before the labels.
		if n > 1 && (len(top) == n || len(top) == n+1) && !(len(top) > n && allEntries(top, isBit)) && labelsRows(top[len(top)-n:], below) {
			return matrixLayout{l.skip + 1, top[len(top)-n:], true}
		}
		if n > 0 && len(top) == n+1 && !isCaption(strings.Join(top, " ")) && table.AllNumbers(below[0]) &&
			(!table.AllNumbers(top) || len(below) == n+1 && !allEntries(top, isBit)) && !slices.Contains(top, "") {
			return matrixLayout{l.skip + 1, top, false}
		}
		if table.AllNumbers(top) || isCaption(strings.Join(top, " ")) {
			break
		}
	}
	return l
}

func labelsRows(labels []string, rows [][]string) bool {
	for i, row := range rows {
		if i >= len(labels) || row[0] != labels[i] {
			return false
		}
	}
	return true
}

func allEntries(row []string, ok func(string) bool) bool {
	return !slices.ContainsFunc(row, func(cell string) bool { return !ok(cell) })
}

func isBit(cell string) bool {
	value, err := entryValue([]byte(cell))
	return err == nil && (value == 0 && len(cell) != 2 || value == 1 && (cell[0] == '1')) && !(len(cell) > 1 && strings.Trim(cell, "01") == "")
}

// isCaption recognises the line that nauty's listg and showg put above a graph.
func isCaption(line string) bool {
	return strings.HasPrefix(line, "Graph ") && strings.Contains(line, " order ") && strings.HasSuffix(line, ".")
}

// resemblesMatrix reports whether a table is made of 0s and 1s in the shape of an
// adjacency matrix, or else whether it is a symmetric square of other numbers.
func resemblesMatrix(p table.Preview) (bits, weighted bool) {
	l := matrixLayoutOf(p.Rows)
	var rows [][]string
	counted := false
	for i, row := range p.Rows[l.skip:] {
		switch {
		case l.side:
			rows = append(rows, row[1:])
		case isCaption(strings.Join(row, " ")), len(row) == 1 && (i == 0 && row[0][0] != '0' && len(row[0]) < 3 || strings.Trim(row[0], "01") != "") && table.IsNumber(row[0]):
			counted = true
		case len(row) == 1:
			rows = append(rows, strings.Split(row[0], ""))
		default:
			rows = append(rows, row)
		}
	}
	if len(rows) == 0 {
		return false, false
	}
	n := len(rows[0])
	bits = !slices.ContainsFunc(rows, func(row []string) bool { return !allEntries(row, isBit) })
	if _, _, strong := endColumns(l.labels); strong {
		return false, false
	}
	// On the vertices 0 and 1 alone, an edge list has one row, or loops.
	if bits && (counted || l.side || n > 3 || len(rows) > 1 && n != 2 || n == 2 && len(rows) >= 2 && l.labels == nil || n == 1) {
		return true, false
	}
	if n < 3 || len(rows) > n || p.Complete && len(rows) < n {
		return false, false
	}
	for i, row := range rows {
		if len(row) != n || !table.AllNumbers(row) {
			return false, false
		}
		for j := range i {
			if row[j] != rows[j][i] && !l.side {
				return false, false
			}
		}
	}
	return l.side, !l.side
}

type matrixParser struct {
	*Reader
	matrixLayout
	rows table.Scanner
	bits [][]byte
}

// openMatrix reads adjacency matrices, one after another. Entries may be
// separated in any usual way, or not at all.
func openMatrix(r *Reader) func() error {
	preview := table.Peek(r.lines, true)
	p := &matrixParser{Reader: r, matrixLayout: matrixLayoutOf(preview.Rows)}
	p.rows = table.Scanner{Lines: r.lines, Separator: preview.Separator}
	if len(preview.Rows) > 0 && isCaption(strings.Join(preview.Rows[0], " ")) {
		p.rows.Separator = table.Spaces // its comma separates nothing
	}
	for i := range p.skip {
		if p.rows.Next(); p.labels == nil || i < p.skip-1 {
			r.warnTitle()
		}
	}
	return p.read
}

func (p *matrixParser) read() error {
	p.begin(0)
	cells, err := p.firstRow()
	if err != nil {
		return err
	}
	n := p.draft.n
	for v := range graph.Vertex(n) {
		if v > 0 {
			var ok bool
			if cells, ok = p.rows.Next(); !ok {
				return p.cutShort(fmt.Sprintf("the matrix has %d columns and only %d rows", n, v))
			}
			if cells, err = p.entries(v, cells); err != nil {
				return err
			}
		}
		if len(cells) != n {
			return fmt.Errorf("the row has %d entries, and the matrix has %d columns", len(cells), n)
		}
		if err := p.addRow(v, 0, cells); err != nil {
			return err
		}
	}
	if p.labels != nil {
		p.draft.labels = names.List(n, func(v graph.Vertex) string { return p.labels[v] })
	}
	return p.finishMatrix()
}

func (p *matrixParser) cutShort(detail string) error {
	if err := p.rows.Err(); err != nil {
		return err
	}
	return fmt.Errorf("%w: %s", errCutShort, detail)
}

// firstRow passes over a caption or a line with the order, and sets the order.
func (p *matrixParser) firstRow() (entries [][]byte, err error) {
	cells, ok := p.rows.Next()
	if !ok {
		if err := p.rows.Err(); err != nil {
			return nil, err
		}
		return nil, io.EOF
	}
	var order []byte
	if len(cells) == 4 && string(cells[0]) == "Graph" && string(cells[2]) == "order" {
		order = cells[3][:len(cells[3])-1]
	} else if len(cells) == 1 && p.isOrder(string(cells[0])) {
		order = cells[0]
	}
	if order != nil {
		if err := p.declareOrder(order); err != nil || p.draft.n == 0 {
			return nil, err
		}
		if cells, ok = p.rows.Next(); !ok {
			return nil, p.cutShort("the matrix has no rows")
		}
	}
	if entries, err = p.entries(0, cells); p.labels != nil {
		p.draft.n = len(p.labels)
	} else if order == nil {
		p.draft.n = len(entries)
	}
	return entries, err
}

// isOrder tells a line with the number of vertices from a row of digits, such
// as 10 or 101, by whether a row of that length follows.
func (p *matrixParser) isOrder(word string) bool {
	n, ok := text.Natural([]byte(word))
	return ok && word[0] != '0' && (strings.Trim(word, "01") != "" || p.nextRowLength() == n)
}

func (p *matrixParser) nextRowLength() (length int64) {
	p.lines.Look(func() {
		ahead := table.Scanner{Lines: p.lines, Separator: p.rows.Separator}
		cells, _ := ahead.Next()
		if length = int64(len(cells)); length == 1 {
			length = int64(len(cells[0]))
		}
	})
	return length
}

// entries returns the entries of row v.
func (p *matrixParser) entries(v graph.Vertex, cells [][]byte) ([][]byte, error) {
	switch {
	case p.side && string(cells[0]) != p.labels[v]:
		return nil, fmt.Errorf("the row is labelled %s, and its column %s", text.Quote(cells[0]), text.Quote(p.labels[v]))
	case p.side:
		return cells[1:], nil
	case len(cells) > 1:
		return cells, nil
	}
	p.bits = p.bits[:0]
	for i, c := range cells[0] {
		if c != '0' && c != '1' {
			return nil, fmt.Errorf("expected a row of 0s and 1s, found %s", text.Quote(cells[0]))
		}
		p.bits = append(p.bits, cells[0][i:i+1])
	}
	return p.bits, nil
}

// addRow joins v to the vertices, from first on, whose entries are not zero.
func (r *Reader) addRow(v, first graph.Vertex, entries [][]byte) error {
	for i, entry := range entries {
		value, err := entryValue(entry)
		if err == nil && math.IsInf(value, 0) {
			err = errors.New("an infinite entry could mean no edge or a forbidden one: write 0 for no edge")
		}
		if err == nil && value != 0 {
			err = r.addEdge(v, first+graph.Vertex(i), entry)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// finishMatrix is finish for a full matrix, which names each edge twice unless
// it is directed.
func (r *Reader) finishMatrix() error {
	if err := r.build(); err != nil {
		return err
	}
	r.draft.mirrored, r.draft.directed = true, r.draft.dropped.Repeats < r.record.graph.M()
	return r.review()
}
