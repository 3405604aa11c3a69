package plugins_test

import (
	"slices"
	"testing"

	"github.com/wedpipe/wedpipe/graph"
	"github.com/wedpipe/wedpipe/graph/pattern"
	"github.com/wedpipe/wedpipe/plugins/internal/plugintest"
	"github.com/wedpipe/wedpipe/sdk"
)

type weights = []graph.Weight

const (
	member = true
	none   = graph.Forbidden
)

// errata holds graphs on which a step of the paper's procedures, as printed,
// gives a false or an ambiguous answer. See docs/algorithms.md.
var errata = []struct {
	plugin, step, graph6 string
	weights              weights
	member               bool
	least                graph.Weight
}{
	{"twop2", "b", "DhC", nil, !member, 2},
	{"p6s122", "c.3", "G?ovTk", weights{1, 2, 2, 4, 4, 6, 1, 5}, member, 10},
	{"p6s122", "c.3", "H?`cuvs", weights{8, 5, 8, 6, 1, 9, 5, 7, 6}, member, 14},
	{"p6s122", "c.3", "ECqg", nil, member, 3},
	{"p6s122", "c.3", "G?`FE_", nil, !member, 4},
	{"p6s122", "c.3", "G?otRg", weights{1, 4, 1, 1, 3, 2, 7, 8}, !member, 5},
	{"p6s122", "b.2", "H?bB@_W", nil, !member, 3},
	{"p6s122", "c.2", "HCOedHg", nil, !member, 3},
	{"twop3s122", "c.2.3", "F?`vg", nil, member, 2},
	{"twop3s122", "c.2.3", "F?`fg", nil, member, none},
	{"twop3s122", "c.1", "E?qo", nil, member, 2},
	{"twop3s122", "c.2.1", "GCQeVG", nil, !member, 3},
	{"twop3s122", "b", "H?`bf@w", weights{5, 7, 2, 4, 2, 1, 3, 6, 8}, !member, 10},
	{"twop3s122", "b, c.2.1", "I?`@dROx?", weights{3, 2, 8, 3, 6, 8, 9, 7, 4, 8}, !member, 17},
	{"twop3s122", "b, c.1", "I?AA@_gw?", nil, !member, 4},
	{"p2p4", "k", "ECqg", nil, member, 3},
	{"p2p4", "g", "F?`cg", nil, member, none},
	{"p2p4", "g", "G?`@eC", nil, member, 3},
	{"p2p4", "c.1", "G?`bF_", nil, member, none},
	{"p2p4", "k", "G?b@dk", nil, !member, 3},
	{"bounded2", "5", "DQo", weights{3, 2, 7, 2, 7}, member, 5},
	{"bounded2", "12-13", "ECZ_", nil, member, 2},
	{"bounded2", "12-13", "FCOf?", nil, member, 3},
}

func TestErrata(t *testing.T) {
	solvers := map[string]sdk.Solver{}
	for _, solver := range classSolvers() {
		solvers[solver.Info().Name] = solver
	}
	for _, c := range errata {
		t.Run(c.plugin+" "+c.step, func(t *testing.T) {
			solver, g := solvers[c.plugin], plugintest.WithWeights(parse(t, c.graph6), c.weights)
			info, truth := solver.Info(), plugintest.Know(g)
			least := none
			if result := truth.Result(info.MaxDegree); result.Count > 0 {
				least = result.Weight
			}
			inClass := !slices.ContainsFunc(info.Forbidden, func(p *pattern.Pattern) bool { return holds(t, g, p) })
			if least != c.least || inClass != c.member {
				t.Fatalf("the table is wrong: the least weight is %d, and membership %t", least, inClass)
			}
			truth.Check(t, solver)
			plugintest.Know(plugintest.Padded(g)).Check(t, solver)
		})
	}
}
