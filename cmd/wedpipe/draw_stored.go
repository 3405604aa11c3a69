package main

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/wedpipe/wedpipe/host"
	"github.com/wedpipe/wedpipe/internal/text"
	"github.com/wedpipe/wedpipe/sdk"
)

// loadStored returns a graph of the database with the answers that the flags allow.
func (c *drawCommand) loadStored(ctx context.Context, words []string) (*drawnGraph, error) {
	if name := c.solvingFlag(); name != "" {
		return nil, usageErrorf("--%s is for a file: a stored graph is drawn with its stored answers", name)
	}
	stored, err := c.selector.load(ctx, words)
	if err != nil && len(words) == 1 && !c.flags.Changed("db") && c.selector.dataset == "" {
		return nil, fmt.Errorf("%q is no file, and %w", words[0], err)
	} else if err != nil {
		return nil, err
	}
	g := &drawnGraph{Graph: &stored.Graph, decoded: stored.decoded}
	if g.title = titleOf(g.Graph); g.Name != stored.Dataset.Name {
		g.title += " of dataset " + text.Inert(stored.Dataset.Name)
	}
	var solvers []string
	for _, a := range stored.bestFirst() {
		if solvers = append(solvers, a.Solver.String()); !c.allows(a.Solver) {
			continue
		}
		f := findingOfAnswer(g.Graph, a)
		if stored.refuted(a) {
			f.trouble = fmt.Sprintf("another answer shows that this one of %s is wrong", a.Solver.Plugin)
		}
		g.findings = append(g.findings, f)
	}
	if g.findings == nil {
		return nil, fmt.Errorf("%s has no such answer; it has those of %s", g.title, text.Inert(cmp.Or(strings.Join(solvers, ", "), "no plugin")))
	}
	for _, v := range stored.Verdicts {
		if v.Member == host.No && c.allows(v.Solver) {
			g.findings = append(g.findings, findingOfVerdict(g.Graph, v))
		}
	}
	return g, nil
}

func (c *drawCommand) allows(solver *host.Solver) bool {
	names, bound := c.solving.names, c.solving.maxDegree.k
	return (names == nil || slices.Contains(names, solver.Plugin)) && (bound == nil || *bound == solver.MaxDegree)
}

// bestFirst orders the answers by how much they tell. One under a degree bound
// answers another question, and so comes after all those under a looser one.
func (g *storedGraph) bestFirst() []host.Answer {
	rank := func(a host.Answer) int {
		switch {
		case a.Decisive() && !g.refuted(a):
			return 0
		case a.Solved():
			return 1
		case a.Outcome == sdk.OutcomeOutside:
			return 2
		}
		return 3
	}
	return slices.SortedFunc(slices.Values(g.Answers), func(a, b host.Answer) int {
		return cmp.Or(cmp.Compare(b.Solver.MaxDegree, a.Solver.MaxDegree), cmp.Compare(rank(a), rank(b)),
			cmp.Compare(a.Weight, b.Weight), compareSolvers(a.Solver, b.Solver))
	})
}

// refuted reports whether another answer has found what a rules out.
func (g *storedGraph) refuted(a host.Answer) bool {
	return slices.ContainsFunc(g.Conflicts, func(pair [2]int64) bool { return pair[1] == a.Solver.ID })
}
