package family_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/wedpipe/wedpipe/graph"
	"github.com/wedpipe/wedpipe/graph/family"
	"github.com/wedpipe/wedpipe/internal/brute"
)

func reduce(t *testing.T, f family.Formula, how family.Reduction) (*graph.Graph, graph.Labels) {
	t.Helper()
	g, labels, err := family.OneInThree(f, how)
	if err != nil {
		t.Fatal(err)
	}
	return g, labels
}

func randomFormula(r *rand.Rand) family.Formula {
	f := family.Formula{Variables: 3 + r.IntN(5)}
	for range r.IntN(6) {
		clause := r.Perm(f.Variables)[:min(3, 1+r.IntN(12))]
		for i := range clause {
			clause[i]++
		}
		f.Clauses = append(f.Clauses, clause)
	}
	return f
}

// assignments tries them all, and writes each as "x1=true x2=false ...".
func assignments(f family.Formula) []string {
	var satisfying []string
	for truth := range 1 << f.Variables {
		if slices.ContainsFunc(f.Clauses, func(clause []int) bool {
			sum := 0
			for _, v := range clause {
				sum += truth >> (v - 1) & 1
			}
			return sum != 1
		}) {
			continue
		}
		var words []string
		for v := range f.Variables {
			words = append(words, fmt.Sprintf("x%d=%t", v+1, truth>>v&1 == 1))
		}
		satisfying = append(satisfying, strings.Join(words, " "))
	}
	slices.Sort(satisfying)
	return satisfying
}

// shortestCycles returns the girth, or MaxInt for a forest, and whether there
// is an odd cycle.
func shortestCycles(g *graph.Graph) (girth int, odd bool) {
	girth = math.MaxInt
	for root := range graph.Vertex(g.N()) {
		if g.Degree(root) < 3 && !slices.ContainsFunc(g.Neighbors(root), func(v graph.Vertex) bool { return v != root-1 && v != root+1 }) {
			continue // every cycle has a vertex off the runs of consecutive numbers
		}
		distance := distances(g, root)
		for v, d := range distance {
			parents := 0
			for _, u := range g.Neighbors(graph.Vertex(v)) {
				odd = odd || d >= 0 && distance[u] == d
				parents += when(d > 0 && distance[u] == d-1, 1)
			}
			if parents > 1 {
				girth = min(girth, 2*d)
			}
		}
	}
	return girth, odd
}

func TestOneInThree(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 3))
	satisfiable := 0
	const trials = 200
	for trial := range trials {
		f := randomFormula(r)
		how := family.Reduction{Girth: r.IntN(70), Order: make([][]int, f.Variables)}
		if trial%4 == 0 {
			how.Girth, how.Full = r.IntN(6), true
		}
		for _, i := range r.Perm(len(f.Clauses)) {
			for _, v := range f.Clauses[i] {
				how.Order[v-1] = append(how.Order[v-1], i+1)
			}
		}
		g, labels := reduce(t, f, how)
		if girth, odd := shortestCycles(g); odd || girth < how.Girth || slices.Max(degrees(g)) > 3 {
			t.Fatalf("%v, %v: girth %d, odd cycle %t, degree %d", f, how, girth, odd, slices.Max(degrees(g)))
		}
		if different := slices.Compact(slices.Sorted(slices.Values(labels.Names))); len(different) != g.N() {
			t.Fatalf("%v: %d different labels on %d vertices", f, len(different), g.N())
		}
		var read []string
		brute.Each(g, func(code []graph.Vertex) {
			var words []string
			for _, v := range slices.Sorted(slices.Values(code)) {
				if strings.Contains(labels.Of(v), "=") {
					words = append(words, labels.Of(v))
				}
			}
			read = append(read, strings.Join(words, " "))
		})
		slices.Sort(read)
		if want := assignments(f); !slices.Equal(read, want) {
			t.Fatalf("%v, %v: the codes read %q, want %q", f, how, read, want)
		}
		satisfiable += when(len(read) > 0, 1)
	}
	if satisfiable < trials/10 || satisfiable > trials-trials/20 {
		t.Errorf("%d of %d formulas are satisfiable, which tests one side only", satisfiable, trials)
	}
}

// Two clauses with two variables in common give the shortest cycle there is.
func TestOneInThreeIsNoLongerThanItsGirthNeeds(t *testing.T) {
	f := family.Formula{Variables: 4, Clauses: [][]int{{1, 2, 3}, {1, 2, 4}}}
	for asked, want := range map[int]int{0: 16, 16: 16, 17: 40, 40: 40, 41: 64, 1000: 1000} {
		g, _ := reduce(t, f, family.Reduction{Girth: asked})
		if girth, _ := shortestCycles(g); girth != want {
			t.Errorf("asked for girth %d: got %d, want %d", asked, girth, want)
		}
	}
}

func TestOneInThreeAtFullLength(t *testing.T) {
	const n, m, girth = 4, 2, 5
	g, _ := reduce(t, family.Formula{Variables: n, Clauses: [][]int{{1, 2, 3}, {1, 2, 4}}}, family.Reduction{Girth: girth, Full: true})
	if want := n*(6*m-1) + m + 3*m*6*girth; g.N() != want {
		t.Errorf("%d vertices, want %d", g.N(), want)
	}
}

func TestOneInThreeRefusals(t *testing.T) {
	good := family.Formula{Variables: 3, Clauses: [][]int{{1, 2, 3}}}
	for _, test := range []struct {
		f    family.Formula
		how  family.Reduction
		want string
	}{
		{family.Formula{Variables: 2, Clauses: good.Clauses}, family.Reduction{}, "clause 1 has variable 3"},
		{family.Formula{Variables: math.MaxInt}, family.Reduction{}, "more than 50000000 vertices"},
		{good, family.Reduction{Girth: -1}, "girth must be at least 0"},
		{good, family.Reduction{Girth: math.MaxInt}, "more than 50000000 vertices"},
		{good, family.Reduction{Girth: math.MaxInt, Full: true}, "more than 50000000 vertices"},
		{good, family.Reduction{Order: [][]int{{1}}}, "1 lists for 3 variables"},
		{good, family.Reduction{Order: [][]int{{1}, {2}, nil}}, "variable 2 is not in clause 2"},
	} {
		if _, _, err := family.OneInThree(test.f, test.how); err == nil || !strings.Contains(err.Error(), test.want) {
			t.Errorf("%v, %v: got %v, want an error with %q", test.f, test.how, err, test.want)
		}
	}
}
