package report

import (
	"cmp"
	"maps"
	"math"
	"slices"

	"github.com/wedpipe/wedpipe/sdk"
)

type orderRow struct {
	solverKey
	N, Graphs int64
	Seconds   float64
}

// A sampleRow is a kept answer that stands for Stride of them.
type sampleRow struct {
	place
	solverKey
	N, M, Stride int64
	Outcome      string
	Seconds      float64
}

func (r sampleRow) is(outcome sdk.Outcome) bool { return r.Outcome == outcome.String() }

// A timing is the time of each of so many graphs of one size.
type timing struct {
	size, graphs int64
	seconds      float64
}

// timingCharts draws what the database allows: the tallies give the first
// chart under any --keep, and the others need kept graphs.
func timingCharts(s *source, outcomes []outcomeRow, sample result[sampleRow], onlyCodes bool) []*chart {
	orders := load[orderRow](s, "orders")
	byOrder, byEdges, decided := map[solverKey][]timing{}, map[solverKey][]timing{}, map[solverKey][]timing{}
	for _, r := range orders.rows {
		byOrder[r.solverKey] = append(byOrder[r.solverKey], timing{r.N, r.Graphs, r.Seconds / float64(r.Graphs)})
	}
	coverage := " It covers the kept graphs."
	for _, r := range sample.rows {
		t := timing{r.M, r.Stride, r.Seconds}
		byEdges[r.solverKey] = append(byEdges[r.solverKey], t)
		if r.is(sdk.OutcomeOptimal) || r.is(sdk.OutcomeNone) {
			decided[r.solverKey] = append(decided[r.solverKey], t)
		}
		if r.Stride > 1 {
			coverage = " It is estimated from an even sample of the kept graphs."
		}
	}
	if onlyCodes {
		coverage += " Under --keep optimal, those are the graphs with a code."
	}
	shown := largest(outcomes, mostSeries, func(o outcomeRow) int64 { return o.Graphs })
	others := ""
	if len(shown) < len(outcomes) {
		others = " Only the plugins with the most answers are drawn."
	}
	curves := func(timings map[solverKey][]timing, curve func([]timing) []point) (all []series) {
		for number, o := range shown {
			if own := timings[o.solverKey]; own != nil {
				all = append(all, series{s.label(o.solverKey), number, curve(own)})
			}
		}
		return all
	}
	vertices := chart{ID: "by-order", Title: "Mean time against vertices", XTitle: "vertices", Query: orders.query,
		Note: "Over every answer, kept or not, whatever its outcome." + others}
	edges := chart{ID: "by-edges", Title: "Median time against edges", XTitle: "edges", Query: sample.query,
		Note: "Over answers of every outcome." + coverage + others}
	survival := chart{ID: "cactus", Title: "Cactus plot", XTitle: "graphs decided", Query: sample.query, fromZero: true,
		Note: "How many graphs a plugin decided (optimal or none) in at most the given time each. " +
			"Lower and further right is better." + coverage + others}
	// With a single order, the first chart says no more than the table of outcomes.
	if len(byEdges) > 0 && !slices.ContainsFunc(orders.rows, func(r orderRow) bool { return r.N != orders.rows[0].N }) {
		clear(byOrder)
	}
	charts := []*chart{
		vertices.plot(curves(byOrder, bySize(mean))),
		edges.plot(curves(byEdges, bySize(median))),
		survival.plot(curves(decided, cactus)),
	}
	return slices.DeleteFunc(charts, func(c *chart) bool { return c == nil })
}

// binOf keeps small sizes apart, and joins larger ones in four bins a doubling.
func binOf(size int64) int {
	const exact = 64
	if size < exact {
		return int(size)
	}
	return exact + int(4*math.Log2(float64(size)/exact))
}

// bySize returns the curve that has an average time for each bin of sizes.
func bySize(average func([]timing) float64) func([]timing) []point {
	return func(timings []timing) (points []point) {
		bins := map[int][]timing{}
		for _, t := range timings {
			bins[binOf(t.size)] = append(bins[binOf(t.size)], t)
		}
		for _, key := range slices.Sorted(maps.Keys(bins)) {
			size := weighted(bins[key], func(t timing) float64 { return float64(t.size) })
			points = append(points, point{size, average(bins[key])})
		}
		return points
	}
}

func countGraphs(timings []timing) (graphs int64) {
	for _, t := range timings {
		graphs += t.graphs
	}
	return graphs
}

func weighted(timings []timing, value func(timing) float64) float64 {
	sum := 0.0
	for _, t := range timings {
		sum += value(t) * float64(t.graphs)
	}
	return sum / float64(countGraphs(timings))
}

func mean(timings []timing) float64 {
	return weighted(timings, func(t timing) float64 { return t.seconds })
}

func sortByTime(timings []timing) {
	slices.SortFunc(timings, func(a, b timing) int { return cmp.Compare(a.seconds, b.seconds) })
}

func median(timings []timing) float64 {
	sortByTime(timings)
	i := 0
	for left := countGraphs(timings) - 2*timings[0].graphs; left > 0 && i < len(timings)-1; left -= 2 * timings[i].graphs {
		i++
	}
	return timings[i].seconds
}

// cactus returns the number of graphs that took at most each time. It has a
// point only where the count or the time has grown visibly since the last.
func cactus(timings []timing) (points []point) {
	const steps, timeFactor = 60, 1.5
	sortByTime(timings)
	stride, graphs := float64(countGraphs(timings))/steps, 0.0
	for i, t := range timings {
		graphs += float64(t.graphs)
		if i > 0 && i < len(timings)-1 {
			// The last point before a jump in time is needed too, or the line would cut the corner.
			last := points[len(points)-1]
			if graphs < last.x+stride && timings[i+1].seconds <= last.seconds*timeFactor {
				continue
			}
		}
		points = append(points, point{graphs, t.seconds})
	}
	return points
}
