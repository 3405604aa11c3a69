package main

import (
	"bufio"
	"cmp"
	"fmt"
	"io"
	"math"
	"slices"
	"strings"

	"github.com/dustin/go-humanize"

	"github.com/wedpipe/wedpipe/graph"
	"github.com/wedpipe/wedpipe/host"
	"github.com/wedpipe/wedpipe/internal/text"
)

// How many items of a list are printed.
const (
	itemsShown = 40
	unabridged = math.MaxInt32
)

// print prints the graph and all that is known of it, with at most limit items in a list.
func (g *storedGraph) print(to io.Writer, limit int) error {
	out := bufio.NewWriter(to)
	g.printGraph(out, limit)
	if err := cmp.Or(g.printAnswers(out, limit), g.printVerdicts(out)); err != nil {
		return err
	}
	for i, pair := range g.Conflicts {
		if i == 0 {
			fmt.Fprintln(out)
		}
		if finder, denier := g.solver(pair[0]), g.solver(pair[1]); finder != nil && denier != nil {
			fmt.Fprintln(out, text.Inert(fmt.Sprintf("disagreement: %v found what %v rules out", finder, denier)))
		}
	}
	return out.Flush()
}

func (g *storedGraph) printGraph(out io.Writer, limit int) {
	field := func(name, value string) { fmt.Fprintf(out, "%-9s %s\n", name+":", value) }
	if g.Name != "" {
		field("name", text.Inert(g.Name))
	}
	field("dataset", fmt.Sprintf("%s, position %d (graph_id %d)", text.Inert(g.Dataset.Name), g.Position, g.Dataset.GraphID(g.Position)))
	vertices := humanize.Comma(int64(g.N)) + " vertices"
	if g.N == 1 {
		vertices = "1 vertex"
	}
	field("size", vertices+", "+text.Count(g.decoded.M(), "edge"))
	if len(g.Code)/5 <= limit { // a part of the code would be of no use
		field("graph6", text.Inert(string(g.Code)))
	}
	var items []string
	for e := range g.decoded.Edges() {
		if len(items) == limit {
			break
		}
		items = append(items, g.labelIn(e.U, "-")+"-"+g.labelIn(e.V, "-"))
	}
	if items != nil {
		field("edges", strings.Join(items, ", ")+andMore(g.decoded.M(), limit))
	}
	if items = nil; g.Weights != nil {
		for v, w := range g.Weights[:min(limit, g.N)] {
			items = append(items, g.labelIn(graph.Vertex(v), "=")+"="+g.Scale.Format(w))
		}
		field("weights", strings.Join(items, ", ")+andMore(g.N, limit))
	}
}

// labelIn returns the label of v, quoted if it holds the sign that is to follow it.
func (g *storedGraph) labelIn(v graph.Vertex, sign string) string {
	label := listVertices(&g.Graph, []graph.Vertex{v})
	if strings.Contains(label, sign) && !strings.HasPrefix(label, `"`) {
		return `"` + label + `"`
	}
	return label
}

func (g *storedGraph) printAnswers(out io.Writer, limit int) error {
	fmt.Fprintln(out)
	list := newTable(out, "plugin", "seconds", "answer")
	for _, a := range slices.SortedFunc(slices.Values(g.Answers), func(a, b host.Answer) int { return compareSolvers(a.Solver, b.Solver) }) {
		if err := list.add(a.Solver.String(), fmt.Sprintf("%.6f", a.Elapsed.Seconds()), explainAnswer(&g.Graph, a, limit)); err != nil {
			return err
		}
	}
	return list.flush()
}

func (g *storedGraph) printVerdicts(out io.Writer) error {
	if len(g.Verdicts) == 0 {
		return nil
	}
	fmt.Fprintln(out)
	list := newTable(out, "plugin", "class", "membership")
	for _, v := range slices.SortedFunc(slices.Values(g.Verdicts), func(a, b host.Verdict) int { return compareSolvers(a.Solver, b.Solver) }) {
		member := "unknown: the search ran out of time"
		switch v.Member {
		case host.Yes:
			member = "member"
		case host.No:
			member = describeWitness(&g.Graph, v.Solver, v.Pattern, v.Witness)
		}
		if err := list.add(v.Solver.String(), v.Solver.Class, member); err != nil {
			return err
		}
	}
	return list.flush()
}

func compareSolvers(a, b *host.Solver) int { return cmp.Compare(a.String(), b.String()) }

// solver returns the solver of that id among those that answered, or nil.
func (g *storedGraph) solver(id int64) *host.Solver {
	if i := slices.IndexFunc(g.Answers, func(a host.Answer) bool { return a.Solver.ID == id }); i >= 0 {
		return g.Answers[i].Solver
	}
	return nil
}
