package report

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

func TestDuration(t *testing.T) {
	for seconds, want := range map[float64]string{
		0: "0 s", 1e-9: "1 ns", 1e-7: "100 ns", 1e-6: "1 µs", 1.2345e-5: "12.3 µs",
		0.0009996: "1 ms", 0.001: "1 ms", 0.25: "250 ms", 1: "1 s", 61.26: "61.3 s", 123456: "123,000 s",
	} {
		if got := duration(seconds); got != want {
			t.Errorf("duration(%v) = %q, want %q", seconds, got, want)
		}
	}
}

func TestShortCount(t *testing.T) {
	for x, want := range map[float64]string{0: "0", 2500: "2,500", 250_000: "250k", 1_500_000: "1.5M", 1_000_002: "1,000,002"} {
		if got := shortCount(x); got != want {
			t.Errorf("shortCount(%v) = %q, want %q", x, got, want)
		}
	}
}

// TestAxes demands of any range that it is inside its axis, with ticks enough
// to read it by and few enough for a phone.
func TestAxes(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	check := func(low, high float64, a axis, ticks []float64, fewest, most int) {
		if a.low > low || a.high < high || a.low >= a.high || len(ticks) < fewest || len(ticks) > most ||
			ticks[0] < a.low*(1-1e-9) || ticks[len(ticks)-1] > a.high*(1+1e-9) {
			t.Fatalf("for %v to %v: the axis %+v with ticks %v", low, high, a, ticks)
		}
	}
	for range 10_000 {
		low := math.Floor(math.Pow(10, 7*random.Float64())) - 1
		high := low + math.Floor(math.Pow(10, 8*random.Float64())) - 1
		a, ticks := countAxis(low, high)
		check(low, high, a, ticks, 1+int(min(high-low, 1)), 11)
		low, high = (low+1)*shortest, (high+1)*shortest
		a, ticks = logAxis(low, high, 6)
		check(low, high, a, ticks, 2, 6)
	}
}

func TestPlot(t *testing.T) {
	c := new(chart).plot([]series{{points: []point{{0, 0}, {1, 1e-6}, {100, 1e-3}, {10_000, 1}}}})
	tickAt := func(ticks []tick, label string) percent {
		return ticks[slices.IndexFunc(ticks, func(t tick) bool { return t.Label == label })].At
	}
	want := spot{tickAt(c.XTicks, "100"), tickAt(c.YTicks, "1 ms")}
	if marks := c.Lines[0].Marks; len(marks) != 3 || marks[1] != want || marks[2].Y >= want.Y || marks[2].X <= want.X {
		t.Errorf("the marks are %v, and the middle one should be at %v", marks, want)
	}
}

func TestSeriesDifferWithoutColour(t *testing.T) {
	type look struct {
		shape  int
		hollow bool
	}
	seen := map[look]bool{}
	for number := range mostSeries {
		l := series{number: number}.draw(axis{}, axis{})
		seen[look{l.Shape, l.Hollow}] = true
	}
	if len(seen) != mostSeries {
		t.Errorf("%d series have only %d looks", mostSeries, len(seen))
	}
}
