package layout

import (
	"context"
	"math"

	"gonum.org/v1/gonum/spatial/r2"
)

const (
	// settled is the step, in edges, below which a layout counts as still.
	settled = 1e-5
	// A relaxation ends after mostSweeps, or once it has visited mostPairs pairs.
	mostSweeps = 500
	mostPairs  = 100_000_000
)

// relax lowers the stress of a layout by majorization: each vertex moves to the
// mean of the places where the others would have it, and the near ones count for
// more. Only the first vertex of an orbit is free; the others follow it round.
func (c *component) relax(ctx context.Context, at []r2.Vec, orbits [][]int) error {
	c.fit(at)
	for range min(mostSweeps, mostPairs/(len(at)*len(at))) {
		if err := ctx.Err(); err != nil {
			return err
		}
		longest := 0.0
		for _, orbit := range orbits {
			v := orbit[0]
			var sum r2.Vec
			total := 0.0
			for u, d := range c.distance[v] {
				if u != v {
					away, weight := r2.Sub(at[v], at[u]), 1/(d*d)
					wanted := r2.Add(at[u], r2.Scale(d/max(length(away), settled), away))
					sum, total = r2.Add(sum, r2.Scale(weight, wanted)), total+weight
				}
			}
			next := r2.Scale(1/total, sum)
			longest = max(longest, length(r2.Sub(next, at[v])))
			setOrbit(at, orbit, next)
		}
		if longest < settled {
			break
		}
	}
	return nil
}

// fit scales a layout to its least stress.
func (c *component) fit(at []r2.Vec) {
	var sum, squares float64
	for v, p := range at {
		for u, q := range at[:v] {
			ratio := length(r2.Sub(p, q)) / c.distance[u][v]
			sum, squares = sum+ratio, squares+ratio*ratio
		}
	}
	for v, p := range at {
		at[v] = r2.Scale(sum/squares, p)
	}
}

// cost says how hard a layout is to read. Worst is a vertex on another vertex or
// on an edge, which shows a different graph; then come crossings and stress,
// which alone are discounted.
func (c *component) cost(at []r2.Vec, discount float64) float64 {
	const vertexRoom, edgeRoom = 0.5, 0.2
	var stress, clutter, crossings float64
	for v, p := range at {
		for u, q := range at[:v] {
			apart := length(r2.Sub(p, q))
			strain := apart/c.distance[u][v] - 1
			stress += strain * strain
			clutter += 2 * shortfall(apart, vertexRoom)
		}
	}
	for i, e := range c.edges {
		a, b := at[e[0]], at[e[1]]
		for v, p := range at {
			if v != e[0] && v != e[1] {
				clutter += shortfall(length(offSegment(p, a, b)), edgeRoom)
			}
		}
		for _, f := range c.edges[:i] {
			if straddles(a, b, at[f[0]], at[f[1]]) && straddles(at[f[0]], at[f[1]], a, b) {
				crossings++
			}
		}
	}
	return discount*(10*stress/float64(len(at))+2*crossings) + 12*clutter
}

// shortfall grows from 0 to 1 as distance falls from room to nothing.
func shortfall(distance, room float64) float64 {
	lack := max(0, 1-distance/room)
	return lack * lack
}

// straddles reports whether p and q lie on opposite sides of the line through a and b.
func straddles(a, b, p, q r2.Vec) bool {
	along := r2.Sub(b, a)
	return r2.Cross(along, r2.Sub(p, a))*r2.Cross(along, r2.Sub(q, a)) < -1e-12
}

// offSegment returns the vector to p from the nearest point between a and b.
func offSegment(p, a, b r2.Vec) r2.Vec {
	along, to := r2.Sub(b, a), r2.Sub(p, a)
	share := min(1, max(0, r2.Dot(to, along)/max(r2.Norm2(along), settled)))
	return r2.Sub(to, r2.Scale(share, along))
}

// length is r2.Norm without its guard against overflow, which is slow.
func length(p r2.Vec) float64 { return math.Sqrt(r2.Norm2(p)) }
