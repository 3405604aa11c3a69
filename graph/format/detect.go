package format

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"regexp"
	"slices"
	"strings"
	"sync"

	"github.com/wedpipe/wedpipe/graph/format/internal/table"
	"github.com/wedpipe/wedpipe/graph/format/internal/text"
	"github.com/wedpipe/wedpipe/graph/graph6"
)

// detect settles the format and passes over any title. The user's word comes
// first, then content that only one format has, then the extension, and last the
// shape of a table of numbers or labels.
func (r *Reader) detect() (Format, error) {
	var chosen Format
	if r.options.Format != "" {
		chosen, _ = Parse(string(r.options.Format), Readable()) // Validate has passed it
	}
	named := OfFile(r.name)
	if named.codec().open == nil {
		named = ""
	}
	// Streams are known by their first line, so that nothing waits for a second.
	var first []byte
	r.lines.Look(func() {
		for ok := true; ok && len(first) == 0; first = bareCode(first) {
			first, ok = r.lines.Next()
		}
	})
	tabular := named == CSV || named == TSV || named == EdgeList || named == AdjacencyList
	switch f := streamFormat(first); {
	case f != "" && chosen != "":
		return chosen, nil
	case f != "" && (f != Graph6 || !tabular):
		return f, nil
	}

	sample, complete := r.lines.Sample()
	marked, title := markedFormat(sample)
	if marked != "" && (chosen == "" || chosen == marked || chosen == PACE && marked == DIMACS || chosen == Sparse6 && marked == Graph6) &&
		(!tabular || marked != Graph6) {
		r.skipTitle(title)
		return marked, nil
	}
	if chosen == METIS || chosen == "" && named == METIS {
		r.skipTitle(proseLines(sample))
	}
	switch {
	case chosen != "":
		return chosen, nil
	case named != "" && named != CSV && named != TSV && named != HouseOfGraphs && named != Matrix:
		return named, nil
	case len(first) == 0 && !slices.ContainsFunc(sample, func(line string) bool { return strings.HasPrefix(line, "# Nodes:") }):
		if named == "" {
			return "", io.EOF
		}
		return named, nil
	}
	return r.tableFormat(sample, complete, named)
}

func (r *Reader) skipTitle(lines int) {
	for range lines {
		if line, _ := r.lines.Next(); len(text.Trim(line)) > 0 && !text.IsComment(text.Trim(line)) {
			r.warnTitle()
		}
	}
}

func (r *Reader) warnTitle() { r.warnf("line %d is taken for a title, and passed over", r.Line()) }

// streamFormat recognises the first line of a format that may come down a pipe
// one graph at a time.
func streamFormat(line []byte) Format {
	switch _, standard := graph6.Standard(line); {
	case standard, len(line) > 1 && bytes.IndexByte([]byte(":~&"), line[0]) >= 0 && inGraph6Alphabet(line[1:]):
		return Graph6
	case bytes.HasPrefix(line, []byte(`{"`)):
		return JSON
	}
	return ""
}

func inGraph6Alphabet(line []byte) bool {
	return !bytes.ContainsFunc(line, func(r rune) bool { return r < '?' || r > '~' })
}

type mark struct {
	format  Format
	pattern *regexp.Regexp
}

// marks are how the files of some formats start. They are compiled on first
// use, which a graph6 stream never makes.
var marks = sync.OnceValue(func() []mark {
	const (
		remarks = `(?:\s|[#%].*\n)*`
		gap     = `(?:\s|#.*\n|//.*\n|/\*(?s:.*?)\*/)*`
	)
	var list []mark
	for _, m := range [][2]string{
		{string(DIMACS), `(?:\s|c(?:\W.*)?\n|[#%].*\n)*(?:p[ \t]+(?:(?:edges?|col|clq|ds|tw|sp)[ \t]+\d|[a-z]+[ \t]+\d+[ \t]+\d+[ \t]*\n)|(?:e \d+ \d+\n){2})`},
		{string(Pajek), remarks + `\*(?:vertices|network)\b`},
		{string(HouseOfGraphs), remarks + `(?:graph \d+, order \d+\.\n|\d+\n)?[01][ \t]*:(?:[\d \t,]*;?)\n`},
		{string(GraphML), `\s*<(?:\?xml|!--|!doctype|(?:\w+:)?graphml|html|gexf|svg)`},
		{string(JSON), `\s*(?:\[\s*)?\{\s*["}]`},
		{string(DOT), gap + `(?:strict\b` + gap + `)?(?:di)?graph\b` + gap + `(?:[^\s{"]+|"(?:[^"\\]|\\.)*")?` + gap + `\{[^'}]`},
		{string(GML), `(?:\s|#.*\n|(?:creator|version|comment)\s+(?:"[^"]*"|\S+))*graph\s*\[`},
	} {
		list = append(list, mark{Format(m[0]), regexp.MustCompile(`(?i)\A` + m[1])})
	}
	return list
})

// markedFormat looks for the mark of a format, at the start of the sample or
// below a few lines of title.
func markedFormat(sample []string) (f Format, title int) {
	prose := proseLines(sample)
	for title = 0; title <= prose && title < len(sample); title++ {
		line := sample[title]
		if isMatrixMarketBanner(line) {
			return MatrixMarket, title
		}
		if title > 0 && (line == "" || text.IsComment(line)) {
			continue
		}
		if title > 0 && streamFormat(bareCode([]byte(line))) == Graph6 && len(dataLines(sample[:title])) == 1 {
			return Graph6, title
		}
		rest := strings.Join(sample[title:], "\n") + "\n"
		for _, m := range marks() {
			// A title is no part of a nested format, whose inside could pass for a start.
			if (title == 0 || m.format == DIMACS || m.format == Pajek || m.format == HouseOfGraphs) && m.pattern.MatchString(rest) {
				return m.format, title
			}
		}
	}
	return "", 0
}

// proseLines counts the leading lines that could be a title: up to three, each
// starting with a word of letters, with any blank lines and comments among them.
func proseLines(sample []string) int {
	const maxProse = 3
	prose := 0
	for i, line := range sample {
		if line == "" || text.IsComment(line) && !isMatrixMarketBanner(line) {
			continue
		}
		word, rest := text.Word([]byte(line))
		_, code := graph6.Standard(word)
		if prose++; prose > maxProse || len(word) < 2 || word[0] < 'A' || code || len(rest) == 0 && inGraph6Alphabet(word) && OfFile("."+string(word)) == "" {
			return i
		}
	}
	return 0
}

// dataLines returns the lines that are neither blank nor comments.
func dataLines(sample []string) []string {
	return slices.DeleteFunc(slices.Clone(sample), func(line string) bool { return line == "" || text.IsComment(line) })
}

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
	case resemblesEdgeList(p):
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
func resemblesEdgeList(p table.Preview) bool {
	edges := 0
	for _, row := range p.Rows {
		switch {
		case len(row) < 2 || strings.HasSuffix(row[0], ":") || row[1] == "=":
		case table.AllNumbers(row[:2]), len(row) == 2, isConnector(row[1]):
			edges++
		case p.Separator != table.Spaces && len(row) == len(p.Rows[len(p.Rows)-1]), isEdgeData([]byte(row[2])):
			edges++
		}
	}
	return 2*edges >= len(p.Rows) || table.AllNumbers(p.Rows[0])
}
