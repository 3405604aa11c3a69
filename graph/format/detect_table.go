package format

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/wedpipe/wedpipe/graph/format/internal/table"
	"github.com/wedpipe/wedpipe/graph/format/internal/text"
)

func ambiguous(a, b Format) error {
	return fmt.Errorf("this could be read as %[1]s or as %[2]s, with different results: choose with --format %[1]s or --format %[2]s", a, b)
}

// tableFormat tells apart the formats that are just rows of numbers or labels.
func (r *Reader) tableFormat(sample []string, complete bool, named Format) (Format, error) {
	p := table.Peek(r.lines, named == CSV)
	edges := EdgeList
	if named == CSV || named == TSV {
		edges = named
	}
	lines := dataLines(sample)
	if len(lines) == 0 || len(p.Rows) == 0 || strings.HasPrefix(sample[0], "# Nodes:") || r.options.Header != DetectHeader {
		return edges, nil
	}
	_, _, headed := endColumns(p.Rows[min(titleRows(p.Rows, false), len(p.Rows)-1)])
	uniform := !slices.ContainsFunc(p.Rows, func(row []string) bool { return len(row) != len(p.Rows[0]) })
	bits, weighted := resemblesMatrix(p)
	metis := edges == EdgeList && resemblesMETIS(sample, complete)
	switch {
	case headed:
		return edges, nil
	case metis && uniform && len(p.Rows[0]) < 4 && len(p.Rows) > 1:
		return "", r.errorAt(0, ambiguous(METIS, EdgeList))
	case metis:
		return METIS, nil
	case bits, named == Matrix:
		return Matrix, nil
	case weighted:
		return "", r.errorAt(0, ambiguous(Matrix, EdgeList))
	case isCaption(lines[0]):
		return "", r.errorAt(0, errors.New("of nauty's listings, only adjacency lists and matrices can be read"))
	case slices.ContainsFunc(sample[:min(3, len(sample))], func(line string) bool { return strings.HasPrefix(line, "# GMT ") }) && !isMultiline(p.Rows):
		return AdjacencyList, nil // networkx dates its adjacency lists
	case resemblesAdjacencyList(p.Rows):
		return "", r.errorAt(0, ambiguous(AdjacencyList, EdgeList))
	case len(p.Rows[0]) == 1 && edges == EdgeList && !slices.ContainsFunc(lines, func(line string) bool { return !inGraph6Alphabet([]byte(strings.TrimPrefix(line, ":"))) }):
		return Graph6, nil // and its reader will say what is wrong
	case resemblesEdgeList(p, edges != EdgeList):
		return edges, nil
	}
	return "", fmt.Errorf("%w: it starts with %s; if it is one, name its format with --format", ErrNotGraph, text.Quote(lines[0]))
}

// isMultiline recognises networkx's other adjacency list, with a row per neighbour.
func isMultiline(rows [][]string) bool {
	return slices.ContainsFunc(rows, func(row []string) bool { return strings.HasPrefix(row[len(row)-1], "{") })
}

// resemblesAdjacencyList reports whether rows with more than two fields each start
// with a label of their own, and name each other mutually.
func resemblesAdjacencyList(rows [][]string) bool {
	byLabel := make(map[string][]string)
	for _, row := range rows {
		if _, repeated := byLabel[row[0]]; repeated || len(row) > text.SampleRows {
			return false
		}
		byLabel[row[0]] = row[1:]
	}
	mutual := false
	for _, row := range rows {
		for i, label := range row[1:] {
			if list, known := byLabel[label]; known && (label == row[0] || !slices.Contains(list, row[0])) {
				return false
			} else if known && i > 0 {
				mutual = true
			}
		}
	}
	return mutual
}

// resemblesEdgeList reports whether at least half of the rows could be edges. A
// fault in the others is then an error, and no reason to pass the file over.
func resemblesEdgeList(p table.Preview, named bool) bool {
	edges := 0
	for _, row := range p.Rows {
		switch {
		case len(row) < 2 || strings.HasSuffix(row[0], ":") || row[1] == "=":
		case !named && p.Separator != '\t' && slices.ContainsFunc(row[:2], isSentence):
		case table.AllNumbers(row[:2]), len(row) == 2, isConnector(row[1]):
			edges++
		case p.Separator != table.Spaces && len(row) == len(p.Rows[len(p.Rows)-1]), isEdgeData([]byte(row[2])):
			edges++
		}
	}
	return 2*edges >= len(p.Rows) || table.AllNumbers(p.Rows[0])
}

func isSentence(cell string) bool { return strings.Count(cell, " ") >= 3 }
