package format

import (
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/wedpipe/wedpipe/graph"
	"github.com/wedpipe/wedpipe/graph/format/internal/table"
)

// A matrixLayout says what surrounds the entries of an adjacency matrix.
type matrixLayout struct {
	skip   int      // rows of titles and labels
	labels []string // of the columns, or nil
	side   bool     // each row starts with its label
	serial bool     // or rather with its number, as R writes it
}

// matrixLayoutOf finds the labels, if the rows have any, and the first entries.
func matrixLayoutOf(rows [][]string) (l matrixLayout) {
	for ; l.skip+1 < len(rows) && l.skip < maxTitleRows; l.skip++ {
		top, below := rows[l.skip], rows[l.skip+1:]
		n := len(below[0]) - 1
		// A corner cell may or may not stand before the labels.
		if n > 1 && (len(top) == n || len(top) == n+1 && !table.IsNumber(top[0])) {
			labels := top[len(top)-n:]
			columns := columnsByLabel(labels)
			if labelsRows(columns, below) {
				return matrixLayout{skip: l.skip + 1, labels: labels, side: true}
			}
			if columns != nil && n > 2 && (len(top) == n || top[0] == "") && !table.AllNumbers(labels) && numbersRows(below, n) {
				return matrixLayout{skip: l.skip + 1, labels: labels, side: true, serial: true}
			}
		}
		if n > 0 && len(top) == n+1 && !isCaption(strings.Join(top, " ")) && table.AllNumbers(below[0]) &&
			(!table.AllNumbers(top) || len(below) == n+1 && !allEntries(top, isBit)) && columnsByLabel(top) != nil {
			return matrixLayout{skip: l.skip + 1, labels: top}
		}
		if table.AllNumbers(top) || isCaption(strings.Join(top, " ")) {
			break
		}
	}
	return l
}

// matrixColumns finds a column by its label, and failing that by the label in
// another case.
type matrixColumns map[string]graph.Vertex

// columnsByLabel returns nil unless the labels are distinct and none is empty.
func columnsByLabel(labels []string) matrixColumns {
	columns := make(matrixColumns)
	for v, label := range labels {
		if columns[norm.NFC.String(label)] = graph.Vertex(v); label == "" || len(columns) == v {
			return nil
		}
	}
	for v, label := range labels {
		if _, taken := columns[foldedLabel(label)]; !taken {
			columns[foldedLabel(label)] = graph.Vertex(v)
		}
	}
	return columns
}

func foldedLabel(label string) string { return strings.ToLower(norm.NFC.String(label)) }

func (c matrixColumns) find(label string) (graph.Vertex, bool) {
	v, found := c[norm.NFC.String(label)]
	if !found {
		v, found = c[foldedLabel(label)]
	}
	return v, found
}

// labelsRows reports whether each row starts with the label of a column of its own.
func labelsRows(columns matrixColumns, rows [][]string) bool {
	seen := make(map[graph.Vertex]bool)
	for _, row := range rows {
		v, found := columns.find(row[0])
		if !found || seen[v] {
			return false
		}
		seen[v] = true
	}
	return true
}

// numbersRows reports whether the rows are numbered, and look more like those of
// a matrix of order n than like edges.
func numbersRows(rows [][]string, n int) bool {
	return len(rows) <= n && table.Counts(rows) &&
		(n > 3 && len(rows) == n || !slices.ContainsFunc(rows, func(row []string) bool { return !allEntries(row[1:], isBit) }))
}

func allEntries(row []string, ok func(string) bool) bool {
	return !slices.ContainsFunc(row, func(cell string) bool { return !ok(cell) })
}

func isBit(cell string) bool {
	value, err := entryValue([]byte(cell))
	packed := len(cell) > 1 && strings.Trim(cell, "01") == ""
	return err == nil && !packed && (value == 0 && len(cell) != 2 || value == 1 && cell[0] == '1')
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
