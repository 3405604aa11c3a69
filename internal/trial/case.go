package trial

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/wedpipe/wedpipe/graph"
	"github.com/wedpipe/wedpipe/graph/graph6"
)

// FormatCase is the inverse of [ParseCase].
func FormatCase(g *graph.Graph) string {
	out, separator := graph6.String(g), "/"
	for _, w := range g.Weights() {
		out += separator + graph.Scale(0).Format(w)
		separator = ","
	}
	return out
}

// ParseCase reads a weighted graph: a graph6 or sparse6 code and, unless all
// weights are 1, a slash and the weights, as in "Bg/2,-1,inf".
func ParseCase(text string) (*graph.Graph, error) {
	code, list, weighted := strings.Cut(text, "/")
	g, err := graph6.Parse(code)
	switch {
	case err != nil:
		return nil, err
	case g.N() > DefaultMaxOrder:
		return nil, fmt.Errorf("it has %d vertices, and brute force is tried on at most %d", g.N(), DefaultMaxOrder)
	case !weighted:
		return g, nil
	}
	var weights []graph.Weight
	for field := range strings.SplitSeq(list, ",") {
		w, err := strconv.ParseInt(field, 10, 64)
		if field == "inf" {
			w = int64(graph.Forbidden)
		} else if err != nil {
			return nil, fmt.Errorf("the weight %q is neither a 64-bit integer nor inf", field)
		}
		weights = append(weights, graph.Weight(w))
	}
	return g, g.SetWeights(weights)
}

func parseCases(texts []string) ([]*graph.Graph, error) {
	graphs := make([]*graph.Graph, len(texts))
	for i, text := range texts {
		var err error
		if graphs[i], err = ParseCase(text); err != nil {
			return nil, fmt.Errorf("case %q: %w", text, err)
		}
	}
	return graphs, nil
}
