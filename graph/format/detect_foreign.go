package format

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/wedpipe/wedpipe/graph/format/internal/table"
	"github.com/wedpipe/wedpipe/graph/format/internal/text"
)

// refuseForeign recognises text that has no reader, but whose rows would pass for
// edges.
func (r *Reader) refuseForeign(sample []string, rows [][]string) error {
	first := dataLines(sample)[0]
	var err error
	switch extension := extensionOf(r.name); {
	case strings.HasPrefix(first, "version https://git-lfs"):
		err = errors.New("this is a Git LFS pointer, and not the file itself: fetch that with git lfs pull")
	case text.Is(extension, "tgf", "lgl", "gdf", "sif", "stp", "hcp", "tsp"):
		err = unreadable("the ." + extension + " format")
	case isTGF(sample):
		err = unreadable("the Trivial Graph Format")
	case isMultiline(rows):
		err = errMultiline
	case isListLiteral(rows[0]):
		err = fmt.Errorf("%w: it is a list in brackets; give one edge, or one row of a matrix, to a line, without brackets", ErrNotGraph)
	case isPlantri(first):
		err = errors.New("this is plantri's ASCII code: ask plantri for graph6, with -g")
	case len(rows) < 2 || OfFile(r.name) == EdgeList:
		return nil
	case isColumnOfNumbers(rows):
		err = fmt.Errorf("%w: it has one number to a line, as weights or a solution do; if it is one, name its format with --format", ErrNotGraph)
	case all(rows[1:], describesFile) && (len(rows) > 2 || describesFile(rows[0])):
		err = fmt.Errorf("%w: it is a table about files; if it is an edge list, use --format edgelist", ErrNotGraph)
	case all(rows, isAnnotatedCode):
		err = errors.New("each row is graph6 with more after it: keep only the first column, or use --format edgelist if those are labels")
	default:
		return nil
	}
	return r.errorAt(0, err)
}

func unreadable(what string) error {
	return fmt.Errorf("%s cannot be read: save the graph as GraphML or as an edge list, or name its true format with --format", what)
}

var errMultiline = unreadable("networkx's multiline adjacency list")

// isMultiline recognises rows "VERTEX DEGREE", each followed by a row
// "NEIGHBOUR {ATTRIBUTES}" for each edge.
func isMultiline(rows [][]string) bool {
	return slices.ContainsFunc(rows, func(row []string) bool { return len(row) == 2 && isDictionary(row[1]) })
}

func isDictionary[S string | []byte](cell S) bool {
	return len(cell) > 1 && cell[0] == '{' && (cell[1] == '}' || cell[1] == '\'')
}

// isTGF recognises rows "ID LABEL", a lone "#", and edges between those ids.
func isTGF(sample []string) bool {
	at := slices.Index(sample, "#")
	if at < 0 {
		return false
	}
	ids := make(map[string]bool)
	for _, line := range dataLines(sample[:at]) {
		id, _ := text.Word([]byte(line))
		if ids[string(id)] {
			return false
		}
		ids[string(id)] = true
	}
	edges := dataLines(sample[at:])
	return len(edges) > 0 && !slices.ContainsFunc(edges, func(line string) bool {
		ends := strings.Fields(line)
		return len(ends) < 2 || !ids[ends[0]] || !ids[ends[1]]
	})
}

// isListLiteral recognises the start of a list as a programming language prints
// it: a bracket that its cell does not close, or more tuples than an edge has ends.
func isListLiteral(row []string) bool {
	opens := func(cell string) bool { return cell != "" && strings.ContainsAny(cell[:1], "[{(") }
	count := func(brackets string) (n int) {
		for _, bracket := range brackets {
			n += strings.Count(row[0], string(bracket))
		}
		return n
	}
	return opens(row[0]) && (count("[{(") != count("]})") || len(row) > 2 && row[0][0] == '(' && strings.HasPrefix(row[2], "("))
}

// isPlantri recognises a line such as "3 bc,ac,ab".
func isPlantri(line string) bool {
	order, lists, _ := strings.Cut(line, " ")
	n, ok := text.Natural([]byte(order))
	return ok && n > 2 && int64(strings.Count(lists, ",")) == n-1 && !strings.ContainsFunc(lists, func(r rune) bool {
		return r != ',' && (r < 'a' || int64(r-'a') >= n)
	})
}

// isAnnotatedCode recognises a graph and one of its invariants. The shortest
// codes are left out, as they are likelier to be labels.
func isAnnotatedCode(row []string) bool {
	return len(row) > 1 && len(row[0]) > 2 && isCode([]byte(row[0])) && table.IsNumber(row[1])
}

// isColumnOfNumbers tells such a column from the packed rows of a matrix, which
// have several digits each, all 0 or 1.
func isColumnOfNumbers(rows [][]string) bool {
	packed := func(row []string) bool { return len(row[0]) > 1 && strings.Trim(row[0], "01") == "" }
	return len(rows) > 2 && all(rows, func(row []string) bool { return len(row) == 1 && table.IsNumber(row[0]) }) &&
		!packed(rows[len(rows)-1]) && !packed(rows[1])
}

// describesFile recognises a row of an index or of known results, as often lies
// among the graphs that it names.
func describesFile(row []string) bool {
	return len(row) > 1 && OfFile(row[0]) != "" && table.IsNumber(row[1])
}
