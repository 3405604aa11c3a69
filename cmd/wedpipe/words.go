package main

import (
	"fmt"
	"slices"
	"strings"

	"github.com/dustin/go-humanize"

	"github.com/wedpipe/wedpipe/graph"
	"github.com/wedpipe/wedpipe/host"
	"github.com/wedpipe/wedpipe/internal/text"
	"github.com/wedpipe/wedpipe/sdk"
)

// This file puts graphs and answers in words, under the user's own labels. All
// that it returns is safe to print on one line of a terminal.

// titleOf names a graph by its own name, or else by its position.
func titleOf(g *host.Graph) string {
	if g.Name != "" {
		return text.Inert(g.Name)
	}
	return fmt.Sprintf("graph %d", g.Position)
}

func labelsOf(g *host.Graph, vertices []graph.Vertex) []string {
	labels := make([]string, len(vertices))
	for i, v := range vertices {
		labels[i] = g.Labels.Of(v)
	}
	return labels
}

// listVertices lists labels with commas, quoting those that would blur the list.
func listVertices(g *host.Graph, vertices []graph.Vertex) string {
	labels := labelsOf(g, vertices)
	for i, label := range labels {
		if label == "" || strings.ContainsAny(label, `,"{}`) {
			labels[i] = `"` + strings.ReplaceAll(label, `"`, `""`) + `"`
		}
	}
	return text.Inert(strings.Join(labels, ", "))
}

// authorOf names a solver briefly, with the bound that its answer is under.
func authorOf(solver *host.Solver) string {
	if solver.MaxDegree == host.Unbounded {
		return solver.Plugin
	}
	return fmt.Sprintf("%s, degree at most %d", solver.Plugin, solver.MaxDegree)
}

func andMore(items, limit int) string {
	if items <= limit {
		return ""
	}
	return " and " + humanize.Comma(int64(items-limit)) + " more"
}

// describeAnswer gives an answer's outcome and evidence.
func describeAnswer(g *host.Graph, a host.Answer) string {
	return a.Outcome.String() + describeEvidence(g, a, len(a.Vertices))
}

// explainAnswer is describeAnswer with at most limit vertices of a solution, and
// with what "none" means.
func explainAnswer(g *host.Graph, a host.Answer, limit int) string {
	words := a.Outcome.String()
	if a.Outcome == sdk.OutcomeNone {
		words += ", there is no efficient dominating set"
		if slices.Contains(g.Weights, graph.Forbidden) {
			words += " of finite weight"
		}
		if a.Solver.MaxDegree != host.Unbounded {
			words += fmt.Sprintf(" with degrees at most %d", a.Solver.MaxDegree)
		}
	}
	return words + describeEvidence(g, a, limit)
}

// describeEvidence gives what follows an answer's outcome.
func describeEvidence(g *host.Graph, a host.Answer, limit int) (words string) {
	detail := a.Details()
	switch {
	case a.Solved():
		if words = ", "; a.Outcome != sdk.OutcomeOptimal {
			words += "best so far "
		}
		shown := listVertices(g, a.Vertices[:min(limit, len(a.Vertices))]) + andMore(len(a.Vertices), limit)
		words += fmt.Sprintf("weight %s, solution {%s}", g.Scale.Format(a.Weight), shown)
	case a.Outcome == sdk.OutcomeOutside:
		words += ", " + describeWitness(g, a.Solver, a.Pattern, a.Vertices)
	}
	if detail.LowerBound != nil {
		words += ", lower bound " + g.Scale.Format(*detail.LowerBound)
	}
	if count := a.Count(); count != nil {
		words += ", count " + count.String()
	}
	if detail.Message != "" {
		words += ": " + text.Inert(detail.Message)
	}
	return words
}

// describeWitness says why a graph is not in a solver's class.
func describeWitness(g *host.Graph, solver *host.Solver, number uint8, witness []graph.Vertex) string {
	p := solver.Patterns[number]
	shape, where, class := p.Name(), "", "not "+solver.Class
	if len(shape) == 2 && shape[0] == 'P' {
		shape = "path"
	}
	if p.Squared() {
		where = " in the square"
	}
	if !strings.HasSuffix(solver.Class, "-free") {
		class = "not in the class (" + solver.Class + ")"
	}
	return text.Inert(fmt.Sprintf("%s: %s is an induced %s%s", class, listVertices(g, witness), shape, where))
}
