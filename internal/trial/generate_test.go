package trial

import (
	"slices"
	"testing"

	"github.com/wedpipe/wedpipe/graph/pattern"
	"github.com/wedpipe/wedpipe/internal/brute"
	"github.com/wedpipe/wedpipe/sdk"
)

func TestAllGraphsMatchesOEIS(t *testing.T) {
	want := []int{1, 1, 2, 4, 11, 34, 156, 1044, 12346} // A000088
	got := make([]int, len(want))
	for d := range allGraphs(len(want) - 1) {
		got[d.n]++
	}
	if !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

// A trial is only as good as its graphs: they must reach past the exhaustive
// ones on both sides of a class's border.
func TestSeededGraphsAreVaried(t *testing.T) {
	for _, forbidden := range [][]*pattern.Pattern{{pattern.TwoP2}, {pattern.P6, pattern.S122}, {pattern.P4.InSquare()}} {
		j := judge{info: sdk.Info{Forbidden: forbidden}}
		seen := map[string]int{}
		for g := range (Plan{Random: 1500, MaxOrder: DefaultMaxOrder}).graphs(forbidden) {
			truth := j.truthOf(g)
			solvable := truth.count.Sign() > 0
			for trait, has := range map[string]bool{
				"solvable member":      truth.member && solvable && len(truth.set) > 1 && g.N() >= 12,
				"unsolvable member":    truth.member && !solvable && g.N() > 7,
				"solvable non-member":  !truth.member && solvable,
				"member with a choice": truth.member && truth.count.BitLen() > 1,
				"large":                !g.Small(),
			} {
				if has {
					seen[trait]++
				}
			}
			if g.N() <= 20 {
				if whole := brute.Solve(g); truth.count.Int64() != int64(whole.Count) || solvable && truth.weight != whole.Weight {
					t.Fatalf("%s: by components %v and %d, as a whole %v", FormatCase(g), truth.count, truth.weight, whole)
				}
			}
		}
		for trait, least := range map[string]int{"solvable member": 100, "unsolvable member": 20, "solvable non-member": 100, "member with a choice": 100, "large": 5} {
			if seen[trait] < least {
				t.Errorf("%s-free: %d of the kind %q, want %d", forbidden[0].Name(), seen[trait], trait, least)
			}
		}
	}
}

func TestCasesRoundTrip(t *testing.T) {
	for g := range (Plan{Exhaustive: 3, Random: 200, MaxOrder: DefaultMaxOrder}).graphs(nil) {
		back, err := ParseCase(FormatCase(g))
		if err != nil || !slices.Equal(back.Weights(), g.Weights()) ||
			!slices.Equal(slices.Collect(back.Edges()), slices.Collect(g.Edges())) {
			t.Fatalf("%s: %v", FormatCase(g), err)
		}
	}
}
