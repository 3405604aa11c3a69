package report

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

func TestAveragesWeighEachSample(t *testing.T) {
	timings := []timing{{5, 1, 100}, {5, 6, 2}, {5, 3, 1}, {1000, 3, 4}, {1100, 1, 8}}
	if got, want := bySize(mean)(timings), []point{{5, 11.5}, {1000, 4}, {1100, 8}}; !slices.Equal(got, want) {
		t.Errorf("means %v, want %v", got, want)
	}
	timings = append(timings, timing{1104, 3, 16})
	if got, want := bySize(median)(timings), []point{{5, 2}, {1000, 4}, {1103, 16}}; !slices.Equal(got, want) {
		t.Errorf("medians %v, want %v", got, want)
	}
}

// TestCactus holds the thinned curve against the whole one.
func TestCactus(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	for _, count := range []int{1, 2, 3, 50, 20_000} {
		var timings []timing
		for range count {
			timings = append(timings, timing{graphs: 1 + 9*random.Int64N(2), seconds: 1e-7 * math.Exp(2*random.ExpFloat64())})
		}
		points := cactus(slices.Clone(timings))
		if len(points) > 200 || points[len(points)-1].x != float64(countGraphs(timings)) {
			t.Errorf("%d timings: %d points, the last at %v", count, len(points), points[len(points)-1])
		}
		for _, p := range points {
			within := slices.DeleteFunc(slices.Clone(timings), func(t timing) bool { return t.seconds > p.seconds })
			if want := countGraphs(within); p.x != float64(want) {
				t.Fatalf("%d timings: the curve has %v, but %d graphs took at most that", count, p, want)
			}
		}
	}
}
