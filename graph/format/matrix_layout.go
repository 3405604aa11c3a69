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
	serial bool     // which only numbers it, as in R, or else the columns have none
}

// matrixLayoutOf finds the labels, if the rows have any, and the first entries.
func matrixLayoutOf(rows [][]string) (l matrixLayout) {
	for ; l.skip+1 < len(rows) && l.skip < maxTitleRows; l.skip++ {
		top, below := rows[l.skip], rows[l.skip+1:]
		n := len(below[0]) - 1
		if top[0] == "" {
			n = max(n, len(top)-1) // the rows may end in empty cells
		}
		// A corner cell may or may not stand before the labels.
		if n > 1 && (len(top) == n || len(top) == n+1 && !table.IsNumber(top[0])) {
			labels := top[len(top)-n:]
			columns := columnsByLabel(labels)
			// Two entries of a row with a faulty first cell are no labels.
			if labelsRows(columns, below) && (top[0] == "" && labels[0] == "0" || !all(labels, isBit) || len(top) == n) {
				return matrixLayout{skip: l.skip + 1, labels: labels, side: true}
			}
			if columns != nil && n > 2 && (len(top) == n || top[0] == "") && !table.AllNumbers(labels) && numbersRows(below, n) {
				return matrixLayout{skip: l.skip + 1, labels: labels, side: true, serial: true}
			}
		}
		if hasOnlyRowLabels(rows[l.skip:]) {
			return matrixLayout{skip: l.skip, side: true, serial: true}
		}
		if n > 0 && len(top) == len(below[0]) && !isCaption(strings.Join(top, " ")) && (table.AllNumbers(below[0]) || areBits(below)) &&
			(!table.AllNumbers(top) || len(below) == n+1 && !all(top, isBit)) && columnsByLabel(top) != nil {
			return matrixLayout{skip: l.skip + 1, labels: top}
		}
		if table.AllNumbers(top) || isCaption(strings.Join(top, " ")) {
			break
		}
	}
	return l
}

// hasOnlyRowLabels recognises a matrix with names or numbers beside it, and none
// above it.
func hasOnlyRowLabels(rows [][]string) bool {
	n := len(rows[0]) - 1
	named := !slices.ContainsFunc(rows, func(row []string) bool { return table.IsNumber(row[0]) })
	return n > 2 && len(rows) <= n && len(rows) > 1 && (named || len(rows) > 2 && table.Counts(rows)) && hasZeroDiagonal(rows, 1) &&
		!slices.ContainsFunc(rows, func(row []string) bool { return len(row) > n+1 || !table.AllNumbers(row[1:]) })
}

// hasZeroDiagonal looks at the diagonal that starts in the given column, as far
// as the rows reach it.
func hasZeroDiagonal(rows [][]string, column int) bool {
	for i, row := range rows {
		if column+i < len(row) {
			if value, err := entryValue([]byte(row[column+i])); err != nil || value != 0 {
				return false
			}
		}
	}
	return true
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
		(n > 3 && len(rows) == n || all(rows, func(row []string) bool { return all(row[1:], isBit) }))
}

func isBit(cell string) bool {
	cell = string(spelledOut([]byte(cell)))
	value, err := entryValue([]byte(cell))
	packed := len(cell) > 1 && strings.Trim(cell, "01") == ""
	return err == nil && !packed && (value == 0 && len(cell) != 2 || value == 1 && cell[0] == '1')
}

// isCaption recognises the line that nauty's listg and showg put above a graph.
func isCaption(line string) bool {
	return strings.HasPrefix(line, "Graph ") && strings.Contains(line, " order ") && strings.HasSuffix(line, ".")
}
