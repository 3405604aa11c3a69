package family_test

import (
	"math"
	"testing"

	"github.com/wedpipe/wedpipe/graph"
	"github.com/wedpipe/wedpipe/graph/family"
	"github.com/wedpipe/wedpipe/graph/graph6"
	"github.com/wedpipe/wedpipe/internal/brute"
)

// plausible reports whether got is within five standard deviations of the mean
// number of successes.
func plausible(got int, trials, p float64) bool {
	return math.Abs(float64(got)-trials*p) <= 5*math.Sqrt(trials*p*(1-p))
}

// checkUniform draws graphs, and expects each of the given number of labelled
// graphs about equally often.
func checkUniform(t *testing.T, graphs int, draw func(family.Seed) (*graph.Graph, error)) {
	t.Helper()
	trials, tally := 200*graphs, map[string]int{}
	for i := range trials {
		tally[graph6.String(must(draw(family.Seed(1).Nth(i))))]++
	}
	if len(tally) != graphs {
		t.Errorf("%d different graphs, want %d", len(tally), graphs)
	}
	for code, times := range tally {
		if !plausible(times, float64(trials), 1/float64(graphs)) {
			t.Errorf("%s came %d times, want about 200", code, times)
		}
	}
}

func TestTree(t *testing.T) {
	for _, n := range []int{1, 2, 3, 64, 65, 5000} {
		if g := must(family.Tree(n, 7)); g.N() != n || g.M() != n-1 || !connected(g) {
			t.Errorf("Tree(%d) is no tree of that order", n)
		}
	}
	const cayley = 5 * 5 * 5
	checkUniform(t, cayley, func(seed family.Seed) (*graph.Graph, error) { return family.Tree(5, seed) })
}

func TestGNP(t *testing.T) {
	for _, test := range []struct {
		n int
		p float64
	}{{1, 0.5}, {100, 0}, {100, 1}, {300, 0.999}, {500, 0.3}, {200_000, 5e-6}, {200_000, 1e-8}, {200_000, 1e-300}} {
		g := must(family.GNP(test.n, test.p, 3))
		if pairs := float64(test.n) * float64(test.n-1) / 2; g.N() != test.n || !plausible(g.M(), pairs, test.p) {
			t.Errorf("GNP(%d, %g) has %d vertices and %d edges", test.n, test.p, g.N(), g.M())
		}
	}
	checkUniform(t, 1<<6, func(seed family.Seed) (*graph.Graph, error) { return family.GNP(4, 0.5, seed) })
}

func TestRegularAtEveryDegree(t *testing.T) {
	for n := 1; n <= 24; n++ {
		for degree := 0; degree < n; degree += 1 + n%2 {
			for seed := range family.Seed(5) {
				if g := must(family.Regular(n, degree, seed)); g.N() != n || !isRegular(g, degree) {
					t.Fatalf("Regular(%d, %d, %d) has the degrees %v", n, degree, seed, degrees(g))
				}
				if n%(degree+1) != 0 {
					continue
				}
				if g := must(family.RegularWithCode(n, degree, seed)); g.N() != n || !isRegular(g, degree) || brute.Solve(g).Count == 0 {
					t.Fatalf("RegularWithCode(%d, %d, %d) = %s", n, degree, seed, graph6.String(g))
				}
			}
		}
	}
	if !isRegular(must(family.Regular(401, 200, 1)), 200) {
		t.Error("Regular(401, 200) is not regular")
	}
}

func TestCover(t *testing.T) {
	for k := 1; k <= 6; k++ {
		for fold := 1; fold <= 8; fold++ {
			g := must(family.Cover(k, fold, family.Seed(fold)))
			if g.N() != k*fold || !isRegular(g, k-1) || brute.Solve(g).Count < k {
				t.Errorf("Cover(%d, %d) = %s", k, fold, graph6.String(g))
			}
		}
	}
}

func TestNumberingHidesTheCode(t *testing.T) {
	const order, trials = 20, 1000
	for name, draw := range map[string]func(family.Seed) (*graph.Graph, error){
		"regular": func(seed family.Seed) (*graph.Graph, error) { return family.RegularWithCode(order, 4, seed) },
		"bounded2": func(seed family.Seed) (*graph.Graph, error) {
			return family.Member(family.Bounded2, order, family.WithCode, seed)
		},
	} {
		var times [order]int
		total := 0
		for seed := range family.Seed(trials) {
			if result := brute.Solve(must(draw(seed))); result.Count == 1 {
				for _, v := range result.Set {
					times[v]++
					total++
				}
			}
		}
		for v, got := range times {
			if got == 0 || !plausible(got, float64(total), 1.0/order) {
				t.Errorf("%s: vertex %d is in %d of the codes, which have %d vertices in all", name, v, got, total)
			}
		}
	}
}
