package format

import (
	"cmp"
	"fmt"
	"strconv"
	"strings"
	"unicode"

	"github.com/wedpipe/wedpipe/graph"
	"github.com/wedpipe/wedpipe/graph/format/internal/table"
	"github.com/wedpipe/wedpipe/graph/format/internal/text"
)

// checkCounts holds the rows against a size comment or a first row of counts.
func (p *edgeListParser) checkCounts() error {
	if p.counted {
		return p.applyCounts()
	}
	if len(p.counts) == 2 && p.edges < 0 {
		return p.doubtCounts()
	}
	n := p.labels.Len()
	switch {
	case p.listed < p.edges && (2*p.listed != p.edges || n != p.nodes || n < 1000):
		return fmt.Errorf("%w: its comment promises %d edges, and there are %d", errCutShort, p.edges, p.listed)
	case p.edges == 0 && n < p.nodes:
		return fmt.Errorf("%w: its comment promises %d vertices, and there are %d", errCutShort, p.nodes, n)
	case p.nodes >= 0 && n != p.nodes:
		p.warnf("its comment promises %d vertices, but the edges have %d", p.nodes, n)
	case p.listed < p.edges:
		p.warnf("its comment promises %d edges, and is taken to count each of the %d twice", p.edges, p.listed)
	}
	return nil
}

// doubtCounts deals with a first edge that could be "VERTICES EDGES".
func (p *edgeListParser) doubtCounts() error {
	n, m := p.counts[0], p.counts[1]
	// Its own two numbers are among the labels.
	if int64(p.listed-1) != m || m == 0 || p.labelsAbove(n) > 1 || m <= n && p.labelsAbove(n) > 0 {
		return nil
	}
	const byChance = 10 // in a smaller list, the numbers may well just happen to fit
	if (p.lenient || p.rows.Separator != table.Spaces) && m < byChance && m <= n+1 {
		p.warnf("the first row is read as an edge: if it counts the vertices and edges, use --header yes")
		return nil
	}
	return p.errorAt(0, fmt.Errorf("the first row could be an edge, or count the vertices and edges: %s", headerAdvice))
}

// applyCounts holds the edges against the header, and adds the vertices that have none.
func (p *edgeListParser) applyCounts() error {
	n := p.counts[0]
	switch {
	case n > graph.MaxVertices:
		return p.errorAt(0, fmt.Errorf("the header claims %d vertices: %w", n, graph.ErrTooManyVertices))
	case len(p.counts) == 2 && int64(p.listed) != p.counts[1]:
		return fmt.Errorf("the header promises %d edges, and there are %d; for another format, use --format", p.counts[1], p.listed)
	}
	first := int64(1)
	if _, found := p.labels.Find([]byte("0")); found {
		first = 0
	}
	for number := first; number < first+n; number++ {
		if _, err := p.labels.Add(strconv.AppendInt(nil, number, 10)); err != nil {
			return err
		}
	}
	if int64(p.labels.Len()) != n {
		return fmt.Errorf("the header promises the vertices %d to %d, and the edges name others", first, first+n-1)
	}
	return nil
}

// checkFirstEdge looks for a header that was read as an edge, and so became a
// component of its own.
func (p *edgeListParser) checkFirstEdge() error {
	g, labels := &p.record.graph, p.draft.labels
	if !p.doubtful || g.N() < 3 {
		return nil
	}
	var first string
	switch {
	case g.Degree(0) == 0 && p.draft.dropped.Loops == 1:
		first = text.Quote(labels.Of(0)) + " occurs"
	case g.Adjacent(0, 1) && g.Degree(0) == 1 && g.Degree(1) == 1:
		first = text.Quote(labels.Of(0)) + " and " + text.Quote(labels.Of(1)) + " occur"
	default:
		return nil
	}
	if p.rows.Separator != table.Spaces {
		return p.errorAt(0, fmt.Errorf("%s only in the first row, which could be a header or an edge: %s", first, headerAdvice))
	}
	p.warnf("%s only in the first row, which is read as an edge: if it is a header, use --header yes", first)
	return nil
}

// labelsAbove counts the labels that are not numbers up to n.
func (p *edgeListParser) labelsAbove(n int64) (count int) {
	for v := range graph.Vertex(p.labels.Len()) {
		if number, ok := text.Natural([]byte(p.labels.Name(v))); !ok || number > n {
			count++
		}
	}
	return count
}

// warnOfStrays points out a label such as NaN among labels that are numbers.
func (p *edgeListParser) warnOfStrays() {
	labels, strays, first := p.draft.labels.Names, 0, ""
	for _, label := range labels {
		if _, ok := text.Natural([]byte(strings.TrimPrefix(label, "-"))); !ok {
			strays, first = strays+1, cmp.Or(first, label)
		}
	}
	if strays > 0 && (4*strays <= len(labels) || strays <= 2 && 2*strays < len(labels)) {
		p.warnf("%s is read as a vertex, though most of the others are numbers", text.Quote(first))
	}
}

// warnOfTwins points out labels that a person may have meant for one vertex, in
// a file small enough to have been typed.
func (p *edgeListParser) warnOfTwins() {
	const typed = 10_000
	if p.draft.n > typed {
		return
	}
	seen := make(map[string]string)
	for _, label := range p.draft.labels.Names {
		if strings.ContainsFunc(label, unicode.IsControl) {
			p.warnf("the label %s holds a control character, which is kept as part of it", text.Quote(label))
		}
		if strings.Contains(label, " # ") {
			p.warnf("the label %s is read whole: a comment after text needs a line of its own", text.Quote(label))
		}
		key := strings.TrimLeft(strings.TrimSuffix(strings.ToLower(label), "."), "0")
		if twin, ok := seen[key]; ok {
			p.warnf("%s and %s are two vertices, as labels must match exactly", text.Quote(twin), text.Quote(label))
			return
		}
		seen[key] = label
	}
}
