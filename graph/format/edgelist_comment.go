package format

import (
	"bytes"
	"cmp"
	"fmt"
	"strings"

	"github.com/wedpipe/wedpipe/graph"
	"github.com/wedpipe/wedpipe/graph/format/internal/table"
	"github.com/wedpipe/wedpipe/graph/format/internal/text"
)

// Two comments that other programs take for any comment. The first, which is
// also SNAP's, says how much must follow. The second adds a vertex with no edge.
const (
	sizeComment     = "# Nodes: %d Edges: %d"
	isolatedComment = "# Isolated: "
)

// startsWithSize reports whether the first line is the size comment, after
// which there is no header to look for.
func (p *edgeListParser) startsWithSize() (found bool) {
	p.lines.Look(func() {
		line, _ := p.nextLine()
		_, _, found = parseSizeComment(line)
	})
	return found
}

func parseSizeComment(line []byte) (nodes, edges int, ok bool) {
	if !bytes.Contains(line, []byte("Nodes:")) {
		return 0, 0, false
	}
	_, err := fmt.Sscanf(string(line), sizeComment, &nodes, &edges)
	return nodes, edges, err == nil
}

func (p *edgeListParser) comment(line []byte) {
	if nodes, edges, ok := parseSizeComment(line); ok && p.listed == 0 {
		p.nodes, p.edges = nodes, edges
	} else if label, ok := bytes.CutPrefix(line, []byte(isolatedComment)); ok && p.nodes >= 0 {
		p.commentErr = cmp.Or(p.commentErr, p.addVertex(label))
	} else if p.resemblesEdge(line) {
		p.warnf("line %d is taken for a comment: if it is an edge, put its first label in quotes", p.Line())
	} else if p.listed == 0 && line[0] == '%' {
		p.konectComment(text.Words(nil, line[1:]))
	}
}

// resemblesEdge recognises a row whose first label starts like a comment, as a
// hashtag does.
func (p *edgeListParser) resemblesEdge(line []byte) bool {
	cells := strings.Split(string(line[1:]), string(p.rows.Separator))
	source, _, _ := endColumns(cells)
	return p.rows.Separator != table.Spaces && len(cells) > 1 && line[1] > ' ' && line[0] != 's' && source < 0
}

// konectComment reads the two lines "% KIND WEIGHTS" and "% EDGES ROWS COLUMNS".
func (p *edgeListParser) konectComment(words [][]byte) {
	if p.konect && len(words) == 3 {
		if edges, ok := text.Natural(words[0]); ok {
			p.edges = int(min(edges, 2*graph.MaxEdges))
		}
	}
	if p.konect = len(words) == 2 && text.Is(words[0], "sym", "asym", "bip"); p.konect && text.Is(words[0], "bip") {
		p.twoSided = true
		p.warnf("each side of this bipartite graph has its own numbers: the vertices are called L1, L2, ... and R1, R2, ...")
	}
}
