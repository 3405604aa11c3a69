//go:build bench || integration

package main

import (
	"fmt"

	"github.com/wedpipe/wedpipe/graph"
)

// The peers get the textbook model: a 0/1 variable for each vertex, and an
// equation for each closed neighbourhood. No vertex may be forbidden.

// opbModel returns the model in the format of the pseudo-Boolean competitions.
func opbModel(g *graph.Graph) []byte {
	text := fmt.Appendf(nil, "* #variable= %d #constraint= %[1]d\nmin:", g.N())
	text = append(appendObjective(text, g), " ;\n"...)
	return appendEquations(text, g, " = 1 ;\n")
}

// lpModel returns the model in CPLEX's LP format.
func lpModel(g *graph.Graph) []byte {
	text := append(appendObjective([]byte("Minimize\nweight:"), g), "\nSubject To\n"...)
	text = append(appendEquations(text, g, " = 1\n"), "Binaries\n"...)
	for v := range g.N() {
		text = fmt.Appendf(text, "x%d\n", v+1)
	}
	return append(text, "End\n"...)
}

func appendObjective(text []byte, g *graph.Graph) []byte {
	for v := range graph.Vertex(g.N()) {
		text = fmt.Appendf(text, " %+d x%d", g.Weight(v), v+1)
	}
	return text
}

func appendEquations(text []byte, g *graph.Graph, end string) []byte {
	for v := range graph.Vertex(g.N()) {
		text = fmt.Appendf(text, "+1 x%d", v+1)
		for _, u := range g.Neighbors(v) {
			text = fmt.Appendf(text, " +1 x%d", u+1)
		}
		text = append(text, end...)
	}
	return text
}
