//go:build integration

package family_test

import (
	"math/rand/v2"
	"os/exec"
	"slices"
	"strings"
	"testing"

	"github.com/wedpipe/wedpipe/graph"
	"github.com/wedpipe/wedpipe/graph/family"
	"github.com/wedpipe/wedpipe/graph/graph6"
)

func TestManyMembers(t *testing.T) { checkMembers(t, 100, 9, 13, 18, 26, 40, 64) }

func TestLargerMembers(t *testing.T) { checkMembers(t, 12, 90, 120) }

// countPlanar asks nauty how many of the graphs are planar.
func countPlanar(t *testing.T, graphs []*graph.Graph) int {
	t.Helper()
	program, err := exec.LookPath("nauty-planarg")
	if err != nil {
		program = "planarg"
	}
	var codes []byte
	for _, g := range graphs {
		codes = append(graph6.AppendSparse(codes, g), '\n')
	}
	planarg := exec.CommandContext(t.Context(), program, "-q")
	planarg.Stdin = strings.NewReader(string(codes))
	planar, err := planarg.Output()
	if err != nil {
		t.Fatalf("planarg: %v", err)
	}
	return strings.Count(string(planar), "\n")
}

// planeFormula has a variable at each point of a square grid, and a clause in
// some of the triangles that the diagonals cut its squares into. The clauses are
// numbered at random, and the order is that of the drawing.
func planeFormula(r *rand.Rand, side int) (family.Formula, [][]int) {
	type triangle struct{ x, y, upper int }
	f := family.Formula{Variables: side * side}
	variable := func(x, y int) int { return y*side + x + 1 }
	clauseIn := map[triangle]int{}
	for _, i := range r.Perm(2 * (side - 1) * (side - 1)) {
		if x, y, upper := i/2%(side-1), i/2/(side-1), i%2; r.IntN(8) > 0 {
			f.Clauses = append(f.Clauses, []int{variable(x, y), variable(x+1-upper, y+upper), variable(x+1, y+1)})
			clauseIn[triangle{x, y, upper}] = len(f.Clauses)
		}
	}
	order := make([][]int, f.Variables)
	for v := range order {
		x, y := v%side, v/side
		around := []triangle{{x, y, 0}, {x, y, 1}, {x - 1, y, 0}, {x - 1, y - 1, 1}, {x - 1, y - 1, 0}, {x, y - 1, 1}}
		start := r.IntN(len(around))
		for _, t := range slices.Concat(around[start:], around[:start]) {
			if clause := clauseIn[t]; clause != 0 {
				order[v] = append(order[v], clause)
			}
		}
	}
	return f, order
}

func TestOneInThreeIsPlanarInThePlaneOrder(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 3))
	var ordered, unordered []*graph.Graph
	for trial := range 40 {
		f, order := planeFormula(r, 5+trial%4)
		how := family.Reduction{Girth: trial}
		if trial%5 == 0 {
			how = family.Reduction{Girth: 3, Full: true}
		}
		g, _ := reduce(t, f, how)
		unordered = append(unordered, g)
		how.Order = order
		g, _ = reduce(t, f, how)
		ordered = append(ordered, g)
	}
	if planar := countPlanar(t, ordered); planar != len(ordered) {
		t.Errorf("%d of %d graphs are planar", planar, len(ordered))
	}
	if planar := countPlanar(t, unordered); planar > len(unordered)/2 {
		t.Errorf("%d of %d graphs are planar without the order, so the test shows nothing", planar, len(unordered))
	}
}
