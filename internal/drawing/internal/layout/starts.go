package layout

import (
	"math"
	"math/rand/v2"
	"slices"

	gonum "gonum.org/v1/gonum/graph"
	"gonum.org/v1/gonum/graph/iterator"
	"gonum.org/v1/gonum/graph/layout"
	"gonum.org/v1/gonum/graph/simple"
	"gonum.org/v1/gonum/spatial/r2"
)

// A start is a rough layout, and the way in which it may be improved.
type start struct {
	at       []r2.Vec
	orbits   [][]int // see relax; nil only scales the layout
	discount float64 // see cost
}

const (
	eadesStarts = 12
	// A symmetric drawing reads well in spite of its crossings, and one on even
	// rings in spite of its stress too.
	symmetryDiscount = 1.2
	shellDiscount    = 0.6
)

func (c *component) starts(many bool) []start {
	free := make([][]int, c.order())
	for v := range free {
		free[v] = []int{v}
	}
	starts := []start{{c.isomap(), free, 1}, {c.rings(), free, 1}}
	if len(c.edges) < c.order() {
		starts = append(starts, start{c.rings(), nil, 1})
	}
	if !many {
		return starts
	}
	starts = append(starts, start{c.circle(), nil, 1})
	for seed := range uint64(eadesStarts) {
		starts = append(starts, start{c.eades(seed), free, 1})
	}
	return append(starts, c.symmetricStarts()...)
}

// landmarks bounds what is given to Isomap, which takes cubic time.
const landmarks = 50

// isomap lays out some vertices that are far from each other, and puts every
// other vertex among the nearest of those.
func (c *component) isomap() []r2.Vec {
	marks, nearest := []int{0}, slices.Clone(c.distance[0])
	for len(marks) < min(landmarks, c.order()) {
		far := slices.Index(nearest, slices.Max(nearest))
		marks = append(marks, far)
		for v, d := range c.distance[far] {
			nearest[v] = min(nearest[v], d)
		}
	}
	metric := simple.NewUndirectedMatrix(len(marks), 0, 0, 0)
	for i, u := range marks {
		for j, v := range marks[:i] {
			metric.SetWeightedEdge(simple.WeightedEdge{F: simple.Node(i), T: simple.Node(j), W: c.distance[u][v]})
		}
	}
	marked := optimize(metric, len(marks), layout.IsomapR2{}.Update)
	at := make([]r2.Vec, c.order())
	for v := range at {
		total := 0.0
		for i, mark := range marks {
			d := c.distance[v][mark] + 0.01
			pull := 1 / (d * d * d)
			at[v], total = r2.Add(at[v], r2.Scale(pull, marked[i])), total+pull
		}
		at[v] = r2.Scale(1/total, at[v])
	}
	return shaken(at)
}

// shaken moves each point a little, which parts vertices that share a place.
func shaken(at []r2.Vec) []r2.Vec {
	random := rand.New(rand.NewPCG(1, 1))
	for v := range at {
		at[v] = r2.Add(at[v], r2.Vec{X: (random.Float64() - 0.5) / 20, Y: (random.Float64() - 0.5) / 20})
	}
	return at
}

// eades runs gonum's spring embedder from random places.
func (c *component) eades(seed uint64) []r2.Vec {
	// The rate keeps a vertex with many springs from overshooting.
	springs := layout.EadesR2{Updates: 30, Repulsion: 1, Rate: 0.4 / float64(c.order()), Theta: 0.3, Src: rand.NewPCG(seed, 0)}
	return shaken(optimize(view{c}, c.order(), springs.Update))
}

// optimize runs one of gonum's layouts to its end.
func optimize(g gonum.Graph, n int, update func(gonum.Graph, layout.LayoutR2) bool) []r2.Vec {
	optimizer := layout.NewOptimizerR2(g, update)
	for running := true; running; {
		running = optimizer.Update()
	}
	at := make([]r2.Vec, n)
	for v := range at {
		if p := optimizer.Coord2(int64(v)); r2.Norm2(p) < math.MaxFloat32 { // and so not NaN
			at[v] = p
		}
	}
	return at
}

// A view shows a component to gonum, whose own sparse graphs list their vertices
// in an order that changes from run to run.
type view struct{ *component }

func (g view) Node(id int64) gonum.Node { return simple.Node(id) }

func (g view) Nodes() gonum.Nodes {
	return iterator.NewImplicitNodes(0, g.order(), func(id int) gonum.Node { return simple.Node(id) })
}

func (g view) From(id int64) gonum.Nodes {
	adjacent := g.adjacent[id]
	return iterator.NewImplicitNodes(0, len(adjacent), func(i int) gonum.Node { return simple.Node(adjacent[i]) })
}

func (g view) HasEdgeBetween(u, v int64) bool { return g.distance[u][v] == 1 }

func (g view) Edge(u, v int64) gonum.Edge {
	if !g.HasEdgeBetween(u, v) {
		return nil
	}
	return simple.Edge{F: simple.Node(u), T: simple.Node(v)}
}

// rings puts a central vertex in the middle, and the others on a ring for each
// distance from it. A branch of the search tree has a sector to itself, as wide
// as its share of the leaves.
func (c *component) rings() []r2.Vec {
	eccentricity := make([]float64, c.order())
	for v, row := range c.distance {
		eccentricity[v] = slices.Max(row)
	}
	centre := slices.Index(eccentricity, slices.Min(eccentricity))
	order, parent := c.search(centre)
	leaves := make([]float64, c.order())
	for _, v := range slices.Backward(order[1:]) {
		leaves[v] = max(leaves[v], 1)
		leaves[parent[v]] += leaves[v]
	}
	at, unused := make([]r2.Vec, c.order()), make([]float64, c.order())
	for _, v := range order[1:] {
		unused[v] = unused[parent[v]]
		unused[parent[v]] += leaves[v]
		at[v] = polar(c.distance[centre][v], (unused[v]+leaves[v]/2)/leaves[centre])
	}
	return at
}

// circle suits dense graphs: no edge can run through a vertex.
func (c *component) circle() []r2.Vec {
	at := make([]r2.Vec, c.order())
	for v := range at {
		at[v] = polar(1, float64(v)/float64(len(at)))
	}
	return at
}

// asPath returns nil unless c is a path. A long one winds from row to row.
func (c *component) asPath() []r2.Vec {
	branches := func(adjacent []int) bool { return len(adjacent) > 2 }
	if len(c.edges) >= c.order() || slices.ContainsFunc(c.adjacent, branches) {
		return nil
	}
	order, _ := c.search(slices.IndexFunc(c.adjacent, func(adjacent []int) bool { return len(adjacent) < 2 }))
	width := max(10, int(math.Sqrt(1.5*float64(len(order)))))
	at := make([]r2.Vec, len(order))
	for i, v := range order {
		row, column := i/width, i%width
		if row%2 == 1 {
			column = width - 1 - column
		}
		at[v] = r2.Vec{X: float64(column), Y: float64(row)}
	}
	return at
}

// polar takes its angle in whole turns.
func polar(radius, turns float64) r2.Vec {
	sin, cos := math.Sincos(2 * math.Pi * turns)
	return r2.Vec{X: radius * cos, Y: radius * sin}
}

// turned returns p, turned about the origin by the angle of the unit vector by.
func turned(p, by r2.Vec) r2.Vec { return r2.Vec{X: p.X*by.X - p.Y*by.Y, Y: p.X*by.Y + p.Y*by.X} }
