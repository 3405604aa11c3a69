package sdk_test

import (
	"context"
	"fmt"
	"log"

	"github.com/wedpipe/wedpipe/graph"
	"github.com/wedpipe/wedpipe/graph/pattern"
	"github.com/wedpipe/wedpipe/sdk"
)

// cliques solves disjoint unions of cliques, which are the graphs with no induced
// path on three vertices, by taking the lightest vertex of each.
type cliques struct{ finder pattern.Finder }

var p3, _ = pattern.Parse("P3")

func (*cliques) Info() sdk.Info {
	return sdk.Info{Name: "cliques", Version: "1.0.0", Class: "P3-free", Forbidden: []*pattern.Pattern{p3}}
}

func (s *cliques) Solve(ctx context.Context, g *graph.Graph) sdk.Answer {
	if witness, err := s.finder.Find(ctx, g, p3); err != nil {
		return sdk.TimedOut(nil)
	} else if witness != nil {
		return sdk.Outside(p3, witness)
	}
	var set []graph.Vertex
	for v := range graph.Vertex(g.N()) {
		if g.Degree(v) > 0 && g.Neighbors(v)[0] < v {
			continue // not the first of its clique
		}
		lightest := v
		for _, u := range g.Neighbors(v) {
			if g.Weight(u) < g.Weight(lightest) {
				lightest = u
			}
		}
		if !g.Permitted(lightest) {
			return sdk.None()
		}
		set = append(set, lightest)
	}
	return sdk.Optimal(set)
}

// A plugin's main function would be sdk.Serve(new(cliques)).
func Example() {
	g, err := graph.New(3, []graph.Edge{{U: 0, V: 1}})
	if err == nil {
		err = g.SetWeights([]graph.Weight{7, 2, 4})
	}
	if err != nil {
		log.Fatal(err)
	}
	answer := new(cliques).Solve(context.Background(), g)
	fmt.Println(answer.Outcome, answer.Vertices)
	// Output: optimal [1 2]
}
