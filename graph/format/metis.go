package format

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/wedpipe/wedpipe/graph"
	"github.com/wedpipe/wedpipe/graph/format/internal/text"
)

// A metisHeader is the line "VERTICES EDGES [FLAGS [WEIGHTS]]". Row i after it
// holds the size of vertex i, its weights, and its neighbours with their edges'
// weights, as far as the flags ask for each.
type metisHeader struct {
	sizes   int // 0 or 1
	weights int
	stride  int // words per neighbour
}

var errMETISHeader = errors.New(`a METIS header is "VERTICES EDGES [FLAGS [WEIGHTS]]", with flags such as 010; for another format, use --format`)

func parseMETISHeader(words [][]byte) (h metisHeader, err error) {
	if len(words) < 2 || len(words) > 4 {
		return h, errMETISHeader
	}
	flags := "000"
	if len(words) > 2 {
		flags += string(words[2])
	}
	if len(flags) > 6 || strings.Trim(flags, "01") != "" {
		return h, errMETISHeader
	}
	flags = flags[len(flags)-3:]
	h = metisHeader{sizes: int(flags[0] - '0'), weights: int(flags[1] - '0'), stride: int(flags[2]-'0') + 1}
	if len(words) == 4 {
		count, ok := text.Natural(words[3])
		if !ok || count > 1<<20 || count > 1 && h.weights == 0 {
			return h, errMETISHeader
		}
		h.weights *= max(1, int(count))
	}
	return h, nil
}

type metisParser struct {
	*Reader
	metisHeader
	chosen int // which of a vertex's weights counts, or -1
	mirror mirror
	words  [][]byte
	arcs   int
}

func readMETIS(r *Reader) error {
	r.begin(1)
	p := metisParser{Reader: r}
	declared, err := p.header()
	if err != nil {
		return err
	}
	// A blank row is a vertex with no neighbours, unless every vertex has
	// something to say or the rows are complete without it.
	skipBlank := p.sizes+p.weights > 0 || p.filledRows() == r.draft.n
	rows := 0
	for line, ok := r.lines.Next(); ok; line, ok = r.lines.Next() {
		if line = text.Trim(line); text.IsComment(line) || len(line) == 0 && (skipBlank || rows == r.draft.n) {
			continue
		}
		if rows == r.draft.n {
			return fmt.Errorf("the METIS header promises %d vertices, and this row is one more; for another format, use --format", rows)
		}
		if err := p.row(graph.Vertex(rows), line); err != nil {
			return err
		}
		rows++
	}
	// A last row that is blank and has no line end leaves no trace.
	traceless := rows == r.draft.n-1 && !skipBlank && !r.lines.Unterminated() && p.mirror.balanced(graph.Vertex(rows))
	if rows < r.draft.n && !traceless || r.lines.Err() != nil {
		return fmt.Errorf("%w: the METIS header promises %d vertices, and there are %d rows", errCutShort, r.draft.n, rows)
	}
	if err := r.build(); err != nil {
		return err
	}
	m, loops := r.record.graph.M(), r.draft.dropped.Loops
	if declared != m && declared != p.arcs && 2*declared != p.arcs && 2*declared != p.arcs+loops {
		return fmt.Errorf("the METIS header promises %d edges, and there are %d", declared, m)
	}
	if traceless {
		r.warnf("the last vertex has no row, and is taken to have no neighbours")
	}
	return r.review()
}

func (p *metisParser) header() (edges int, err error) {
	line, ok := p.nextData()
	if !ok {
		return 0, fmt.Errorf("%w: there is no METIS header", errCutShort)
	}
	words := text.Words(nil, line)
	if p.metisHeader, err = parseMETISHeader(words); err != nil {
		return 0, err
	}
	if err := p.declareOrder(words[0]); err != nil {
		return 0, err
	}
	p.chosen = -1
	for i := range p.weights {
		if attr := p.options.weightAttr(); attr == strconv.Itoa(i+1) || attr == "weight" && i == 0 {
			p.chosen = i
		}
	}
	if p.weights > 1 && p.options.WeightAttr == "" && !p.options.IgnoreWeights {
		p.warnf("each vertex has %d weights, and the first counts: --weight-attr 2 takes the second", p.weights)
	}
	return declaredSize(words[1])
}

// filledRows counts the rows that are not blank, or returns -1 in a long file.
func (p *metisParser) filledRows() int {
	sample, complete := p.lines.Sample()
	if !complete {
		return -1
	}
	return len(dataLines(sample))
}

func (p *metisParser) row(v graph.Vertex, line []byte) error {
	p.words = text.Words(p.words, line)
	lead := p.sizes + p.weights
	if len(p.words) < lead || (len(p.words)-lead)%p.stride != 0 {
		return fmt.Errorf("the row of vertex %d lacks a weight that the METIS header promises", v+1)
	}
	if p.chosen >= 0 {
		if err := p.weigh(v, p.words[p.sizes+p.chosen]); err != nil {
			return err
		}
	}
	for rest := p.words[lead:]; len(rest) > 0; rest = rest[p.stride:] {
		u, err := p.numbered(rest[0])
		if err != nil {
			return fmt.Errorf("%w; if this is not METIS, use --format", err)
		}
		p.arcs++
		p.mirror.add(v, u)
		if u < v && !p.options.LineGraph {
			continue // the mirror vouches that row u had this edge
		}
		var weight []byte
		if p.stride == 2 {
			weight = rest[1]
		}
		if err := p.addEdge(v, u, weight); err != nil {
			return err
		}
	}
	p.draft.mirrored = p.options.LineGraph
	if !p.mirror.balanced(v) {
		return fmt.Errorf("the row of vertex %d does not list exactly the earlier vertices that list it, as METIS requires; for another format, use --format", v+1)
	}
	return nil
}

// A mirror checks that adjacency lists name each edge at both ends. It keeps,
// for each vertex, a checksum of the earlier vertices that only one end has named.
type mirror []uint64

func (m *mirror) add(from, to graph.Vertex) {
	if from == to {
		return
	}
	later := max(from, to)
	*m = reaching(*m, later)
	sum := (uint64(min(from, to)) + 1) * 0x9e3779b97f4a7c15
	sum = (sum ^ sum>>32) * 0xbf58476d1ce4e5b9
	if sum ^= sum >> 29; from > to {
		sum = -sum
	}
	(*m)[later] += sum
}

func (m *mirror) balanced(v graph.Vertex) bool { return int(v) >= len(*m) || (*m)[v] == 0 }

// resemblesMETIS reports whether the first lines of a file are a METIS header and
// rows that agree with it and with each other.
func resemblesMETIS(sample []string, complete bool) bool {
	var rows [][][]byte
	for _, line := range sample {
		if !text.IsComment(line) && (line != "" || rows != nil) {
			rows = append(rows, text.Words(nil, []byte(line)))
		}
	}
	if len(rows) < 2 {
		return false
	}
	h, err := parseMETISHeader(rows[0])
	if err != nil {
		return false
	}
	if h.sizes+h.weights > 0 {
		rows = slices.DeleteFunc(rows, func(row [][]byte) bool { return len(row) == 0 })
	}
	n, _ := text.Natural(rows[0][0])
	m, ok := text.Natural(rows[0][1])
	var seen mirror
	var arcs int64
	for i, row := range rows[1:] {
		lead := h.sizes + h.weights
		if len(row) > 0 && (int64(i) >= n || len(row) < lead || (len(row)-lead)%h.stride != 0) {
			return false
		}
		for at := lead; at < len(row); at += h.stride {
			u, _ := text.Natural(row[at])
			if arcs++; u < 1 || u > n {
				return false
			} else if u < int64(len(rows)) {
				seen.add(graph.Vertex(i), graph.Vertex(u-1))
			}
		}
		if !seen.balanced(graph.Vertex(i)) {
			return false
		}
	}
	// Rows of two neighbours each look like edges even when some are missing.
	return ok && n > 0 && (arcs > 0 || n > 1 || h.weights > 0) && (!complete || arcs == 2*m && int64(len(rows)) >= n || n == m)
}
