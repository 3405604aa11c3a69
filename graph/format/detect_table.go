package format

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode"

	"github.com/wedpipe/wedpipe/graph/format/internal/table"
	"github.com/wedpipe/wedpipe/graph/format/internal/text"
)

func ambiguous(a, b Format) error {
	return fmt.Errorf("this could be read as %[1]s or as %[2]s, with different results: choose with --format %[1]s or --format %[2]s", a, b)
}

// tableFormat tells apart the formats that are just rows of numbers or labels.
// The extension of an edge list settles a doubt, but yields to a plain case.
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
	if _, _, headed := endColumns(p.Rows[min(titleRows(p.Rows, false), len(p.Rows)-1)]); headed {
		return edges, nil
	}
	width := len(p.Rows[0])
	// Such rows are edges, perhaps with weights, whatever else they may be.
	narrow := width < 4 && len(p.Rows) > 1 && !slices.ContainsFunc(p.Rows, func(row []string) bool { return len(row) != width })
	if err := r.refuseForeign(sample, p.Rows); err != nil || narrow && named == EdgeList {
		return edges, err
	}
	bits, weighted := resemblesMatrix(p)
	metis := p.Separator != ',' && resemblesMETIS(sample, complete) && (edges == EdgeList || width > 2 || !narrow)
	market := resemblesMatrixMarket(p)
	switch {
	case metis && narrow:
		return "", r.errorAt(0, ambiguous(METIS, EdgeList))
	case metis:
		return METIS, nil
	case bits:
		return Matrix, nil
	case market && narrow:
		return "", r.errorAt(0, ambiguous(MatrixMarket, EdgeList))
	case market:
		return MatrixMarket, nil
	case named == Matrix && !isTall(p.Rows):
		return Matrix, nil
	case weighted, named == Matrix:
		return "", r.errorAt(0, ambiguous(Matrix, EdgeList))
	case isCaption(lines[0]):
		return "", r.errorAt(0, errors.New("of nauty's listings, only adjacency lists and matrices can be read"))
	case slices.ContainsFunc(sample[:min(3, len(sample))], func(line string) bool { return strings.HasPrefix(line, "# GMT ") }):
		return AdjacencyList, nil // networkx dates its adjacency lists
	case listsNeighbours(lines):
		return AdjacencyList, nil
	case resemblesAdjacencyList(p.Rows):
		return "", r.errorAt(0, ambiguous(AdjacencyList, EdgeList))
	case width == 1 && edges == EdgeList && resemblesDamagedCodes(lines):
		return Graph6, nil // and its reader will say what is wrong
	case named == EdgeList, resemblesEdgeList(p, edges != EdgeList):
		return edges, nil
	}
	return "", fmt.Errorf("%w: it starts with %s; if it is one, name its format with --format", ErrNotGraph, text.Quote(lines[0]))
}

// resemblesDamagedCodes reports whether the lines are in graph6's alphabet, and
// more than plain words.
func resemblesDamagedCodes(lines []string) bool {
	words := 0
	for _, line := range lines {
		if !inGraph6Alphabet([]byte(strings.TrimPrefix(line, ":"))) {
			return false
		}
		if strings.TrimFunc(line, unicode.IsLower) == "" || len(line) > 3 && unicode.IsUpper(rune(line[0])) && strings.TrimFunc(line[1:], unicode.IsLower) == "" {
			words++
		}
	}
	return words < len(lines)
}

// resemblesMatrixMarket recognises a file that has lost its banner, by a first row
// "N N ENTRIES" that the other rows agree with.
func resemblesMatrixMarket(p table.Preview) bool {
	size, entries := p.Rows[0], p.Rows[1:]
	if p.Separator != table.Spaces || len(size) != 3 || size[0] != size[1] || len(entries) == 0 {
		return false
	}
	n, _ := text.Natural([]byte(size[0]))
	count, _ := text.Natural([]byte(size[2]))
	outside := func(cell string) bool {
		index, _ := text.Natural([]byte(cell))
		return index < 1 || index > n
	}
	return count >= int64(len(entries)) && !slices.ContainsFunc(entries, func(row []string) bool {
		return len(row) > 3 || slices.ContainsFunc(row[:min(2, len(row))], outside)
	})
}

// listsNeighbours recognises lines "LABEL: NEIGHBOURS". Unlike the values in a file
// of settings, most neighbours have lines of their own.
func listsNeighbours(lines []string) bool {
	heads := make(map[string]bool)
	var neighbours []string
	for _, line := range lines {
		head, list, found := strings.Cut(line+" ", ": ")
		if head = strings.TrimSpace(head); !found || strings.Contains(head, " ") || strings.ContainsAny(list, "[{") {
			return false
		}
		heads[head] = true
		neighbours = append(neighbours, strings.Fields(strings.ReplaceAll(list, ",", " "))...)
	}
	count := len(neighbours)
	return 2*len(slices.DeleteFunc(neighbours, func(label string) bool { return heads[label] })) < count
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
