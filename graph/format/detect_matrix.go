package format

import (
	"slices"
	"strings"

	"github.com/wedpipe/wedpipe/graph/format/internal/table"
)

// resemblesMatrix reports whether a table is made of 0s and 1s in the shape of an
// adjacency matrix, or else whether it could be a matrix of other numbers.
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
	n := max(len(rows[0]), len(l.labels))
	bits = areBits(rows)
	if _, _, strong := endColumns(l.labels); strong {
		return false, false
	}
	// On the vertices 0 and 1 alone, an edge list has one row, or loops.
	if bits && (counted || l.side || n > 3 || len(rows) > 1 && n != 2 || n == 2 && len(rows) >= 2 && l.labels == nil || n == 1) {
		return true, false
	}
	if l.side && l.labels != nil {
		return n > 2 && len(rows) <= n && len(rows) > 1 && all(rows, func(row []string) bool { return all(row, isEntry) }), false
	}
	return false, l.side || isSymmetric(rows, p.Complete) || isSquat(rows) || startsWithNamedBits(p.Rows)
}

// startsWithNamedBits reports whether the first two rows are a name and three or
// more entries each, those of one at least being 0s and 1s.
func startsWithNamedBits(rows [][]string) bool {
	return len(rows) > 1 && len(rows[0]) > 3 && len(rows[0]) == len(rows[1]) &&
		all(rows[:2], func(row []string) bool { return !table.IsNumber(row[0]) }) &&
		slices.ContainsFunc(rows[:2], func(row []string) bool { return all(row[1:], isBit) })
}

func isEntry(cell string) bool { return table.IsNumber(string(spelledOut([]byte(cell)))) }

// isSymmetric reports whether rows are a symmetric square of numbers, or its start.
func isSymmetric(rows [][]string, complete bool) bool {
	n := len(rows[0])
	if n < 3 || len(rows) > n || complete && len(rows) < n {
		return false
	}
	for i, row := range rows {
		if len(row) != n || !table.AllNumbers(row) {
			return false
		}
		for j := range i {
			if row[j] != rows[j][i] {
				return false
			}
		}
	}
	return true
}

// isSquat reports whether rows of numbers are too few and too long for edges, as
// those of a matrix are that is directed, cut short, or oddly labelled.
func isSquat(rows [][]string) bool {
	const widestEdge = 5 // two ends, a weight, a time and a kind
	n := len(rows[0])
	if n < 3 || len(rows) > n+1 || slices.ContainsFunc(rows, func(row []string) bool { return !table.AllNumbers(row[1:]) }) {
		return false
	}
	if n > 3 && slices.Contains([]string{"0 1 2 3", "1 2 3 4"}, strings.Join(rows[0][:4], " ")) {
		return n > widestEdge || len(rows) > 1 && hasZeroDiagonal(rows[1:], 0) // the first row numbers the columns
	}
	return n > widestEdge || len(rows) > 2 && len(rows) <= n && hasZeroDiagonal(rows, 0)
}

// isTall reports whether a table has too many rows for one matrix, and does not
// look like several.
func isTall(rows [][]string) bool {
	width := len(rows[len(rows)-1])
	return width > 1 && len(rows[0]) > 1 && len(rows)-matrixLayoutOf(rows).skip > width && (width < 4 || !hasZeroDiagonal(rows, 0))
}

// areBits reports whether the cells are 0s and 1s. A few words among many of them
// are faults in a matrix, and do not make it an edge list.
func areBits(rows [][]string) bool {
	cells, words := 0, 0
	for _, row := range rows {
		cells += len(row)
	}
	for _, row := range rows {
		for _, cell := range row {
			if isBit(cell) {
				continue
			}
			if words++; table.IsNumber(cell) || len(rows[0]) < 3 || 8*words > cells {
				return false
			}
		}
	}
	return true
}
