package exact

import (
	"math/rand/v2"
	"testing"

	"github.com/wedpipe/wedpipe/graph"
	"github.com/wedpipe/wedpipe/internal/brute"
	"github.com/wedpipe/wedpipe/sdk"
)

func TestRandom(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	for range 2000 {
		n := 1 + rng.Int32N(12)
		var edges []graph.Edge
		for range rng.Int32N(2 * n) {
			edges = append(edges, graph.Edge{U: rng.Int32N(n), V: rng.Int32N(n)})
		}
		g, _ := graph.New(int(n), edges)
		want, got := brute.Solve(g), New().Count(t.Context(), g)
		weight, _ := new(graph.Checker).Weigh(g, got.Vertices)
		if (want.Count == 0) != (got.Outcome == sdk.OutcomeNone) || weight != want.Weight {
			t.Fatalf("%v: got %v, want %v", edges, got, want)
		}
	}
}
