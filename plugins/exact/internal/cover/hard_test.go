package cover

import (
	"context"
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/wedpipe/wedpipe/graph"
	"github.com/wedpipe/wedpipe/graph/family"
	"github.com/wedpipe/wedpipe/graph/graph6"
	"github.com/wedpipe/wedpipe/internal/brute"
)

// Most random graphs fall to propagation. Those made here need search.

func must(g *graph.Graph, err error) *graph.Graph {
	if err != nil {
		panic(err)
	}
	return g
}

// coverGraph returns a graph whose e.d.s are the ways to take one option from
// each group so as to cover each item once. The items are the first vertices,
// and are to be forbidden.
func coverGraph(items int32, groups [][][]int32) *graph.Graph {
	var edges []graph.Edge
	n := items
	for _, group := range groups {
		for k, covered := range group {
			for _, i := range covered {
				edges = append(edges, graph.Edge{U: n, V: i})
			}
			for j := range int32(k) {
				edges = append(edges, graph.Edge{U: n, V: n - 1 - j})
			}
			n++
		}
	}
	return must(graph.New(int(n), edges))
}

// randomCover returns a cover problem, usually solvable, whose options stay
// within a window of the items. Its groups are of the given size.
func randomCover(rng *rand.Rand, items, window, size int32) *graph.Graph {
	var groups [][][]int32
	for first := int32(0); first < items; {
		var planted []int32
		for range min(1+rng.Int32N(3), items-first) {
			planted, first = append(planted, first), first+1
		}
		group := [][]int32{planted}
		if rng.IntN(4*int(items)) == 0 {
			group = nil
		}
		for len(group) < int(size) {
			var covered []int32
			for range rng.IntN(4) + rng.IntN(2) {
				covered = append(covered, (first+items-window/2+rng.Int32N(window))%items)
			}
			group = append(group, covered)
		}
		groups = append(groups, group)
	}
	return coverGraph(items, groups)
}

// hardGraph returns a weighted graph of some dozens of vertices.
func hardGraph(seed uint64) *graph.Graph {
	rng := rand.New(rand.NewPCG(seed, 1))
	var g *graph.Graph
	forbidden := int32(0)
	switch rng.IntN(10) {
	case 0:
		degree := 2 + rng.IntN(4)
		g = must(family.RegularWithCode((degree+1)*2*(1+rng.IntN(5)), degree, family.Seed(seed)))
	case 1:
		g = must(family.Cover(3+rng.IntN(4), 2+rng.IntN(8), family.Seed(seed)))
	case 2:
		n := 12 + rng.IntN(50)
		g = must(family.Circulant(n, 1+rng.IntN(2), 3+rng.IntN(n/2-3)))
	case 3:
		n := 5 + rng.IntN(24)
		g = must(family.Petersen(n, 1+rng.IntN((n-1)/2)))
	case 4, 5:
		forbidden = 10 + rng.Int32N(20)
		g = randomCover(rng, forbidden, 4+rng.Int32N(5), 3+rng.Int32N(3))
	default:
		forbidden = 6 + rng.Int32N(11)
		g = randomCover(rng, forbidden, forbidden, 4+rng.Int32N(5))
	}
	weights, huge := randomWeights(rng, g.N()), graph.Forbidden
	for v := range forbidden {
		weights[v] = huge
	}
	if err := g.SetWeights(weights); err != nil {
		panic(err)
	}
	return g
}

func randomWeights(rng *rand.Rand, n int) []graph.Weight {
	most := math.MaxInt64/int64(n) - 1
	draw := []func() int64{
		func() int64 { return 1 },
		func() int64 { return 0 },
		func() int64 { return 1 + rng.Int64N(100) },
		func() int64 { return 1 + rng.Int64N(100) },
		func() int64 { return rng.Int64N(7) - 3 },
		func() int64 { return -6 * rng.Int64N(50) },
		func() int64 { return most - rng.Int64N(3) },
		func() int64 { return rng.Int64N(3) - most },
		func() int64 { return rng.Int64N(most) * (1 - 2*rng.Int64N(2)) },
		func() int64 { return rng.Int64N(most) >> rng.IntN(63) },
	}[rng.IntN(10)]
	weights := make([]graph.Weight, n)
	for v := range weights {
		weights[v] = graph.Weight(draw())
	}
	switch v := rng.IntN(n); rng.IntN(8) {
	case 0:
		weights[v] = graph.Forbidden
	case 1: // one weight takes up all the range that is left
		left := graph.Forbidden - 1
		for u, w := range weights {
			if u != v {
				left -= max(w, -w)
			}
		}
		weights[v] = left * graph.Weight(1-2*rng.IntN(2))
	}
	return weights
}

func describe(g *graph.Graph) string { return fmt.Sprint(graph6.String(g), " ", g.Weights()) }

// check compares a finished or cancelled result with the truth.
func check(g *graph.Graph, got Result, want brute.Result) error {
	weight, valid := new(graph.Checker).Weigh(g, got.Best)
	switch {
	case got.Best != nil && !valid:
		return fmt.Errorf("%v is no e.d.", got.Best)
	case want.Count > 0 && got.Lower > want.Weight:
		return fmt.Errorf("lower bound %d, but the optimum is %d", got.Lower, want.Weight)
	case !got.Finished || want.Count == 0:
		return nil
	case got.Best == nil || weight != want.Weight:
		return fmt.Errorf("got %v of weight %d, want weight %d", got.Best, weight, want.Weight)
	case got.Count != nil && got.Count.Cmp(big.NewInt(int64(want.Count))) != 0:
		return fmt.Errorf("counted %v, want %d", got.Count, want.Count)
	}
	return nil
}

func checkListing(ctx context.Context, c Config, g *graph.Graph, want int) error {
	var checker graph.Checker
	var fault error
	seen, calls := map[uint64]bool{}, 0
	err := c.List(ctx, g, func(set []graph.Vertex) bool {
		if _, fault = checker.Check(g, set); fault != nil {
			return false
		}
		var hash uint64
		for _, v := range set {
			hash += scramble(scramble(uint64(v) + 1))
		}
		seen[hash] = true
		calls++
		return true
	})
	if err != nil || fault != nil || len(seen) != want || calls != want {
		return fmt.Errorf("listed %d sets, %d of them different, want %d (%v)", calls, len(seen), want, []error{err, fault})
	}
	return nil
}

func testHardGraphs(t *testing.T, first, count uint64) {
	for seed := first; seed < first+count; seed++ {
		g := hardGraph(seed)
		want := brute.Solve(g)
		for name, c := range configurations {
			solved, counted := c.Solve(t.Context(), g), c.Count(t.Context(), g)
			faults := []error{check(g, solved, want), check(g, counted, want)}
			if !solved.Finished || !counted.Finished || (counted.Count != nil) != (want.Count > 0) {
				faults = append(faults, fmt.Errorf("incomplete results %v and %v", solved, counted))
			}
			if want.Count < 1000 {
				faults = append(faults, checkListing(t.Context(), c, g, want.Count))
			}
			if k := slices.IndexFunc(faults, func(err error) bool { return err != nil }); k >= 0 {
				t.Fatalf("seed %d, %s: %v\n%s", seed, name, faults[k], describe(g))
			}
		}
	}
}

func TestHardGraphs(t *testing.T) { testHardGraphs(t, 0, 60) }
