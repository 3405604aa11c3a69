package plugintest

import (
	"math/rand/v2"
	"slices"

	"github.com/wedpipe/wedpipe/graph"
)

// Random returns a seeded source of randomness.
func Random(seed uint64) *rand.Rand { return rand.New(rand.NewPCG(seed, 1)) }

// A sketch is a graph under construction.
type sketch struct {
	rng   *rand.Rand
	n     int
	edges []graph.Edge
}

// add returns count new vertices.
func (s *sketch) add(count int) []graph.Vertex {
	added := make([]graph.Vertex, count)
	for i := range added {
		added[i] = graph.Vertex(s.n + i)
	}
	s.n += count
	return added
}

// join adds each edge between a and b with probability p. They may be the same.
func (s *sketch) join(a, b []graph.Vertex, p float64) {
	for _, u := range a {
		for _, v := range b {
			if (u < v || a[0] != b[0]) && s.rng.Float64() < p {
				s.edges = append(s.edges, graph.Edge{U: u, V: v})
			}
		}
	}
}

// density favours the extremes, where graphs stay inside the classes.
func (s *sketch) density() float64 { return []float64{0, 0, 0.1, 0.5, 0.9, 1, 1}[s.rng.IntN(7)] }

func (s *sketch) pick(from []graph.Vertex) []graph.Vertex {
	i := s.rng.IntN(len(from))
	return from[i : i+1]
}

// shuffled builds the graph with its vertices in random order.
func (s *sketch) shuffled() *graph.Graph {
	name := s.rng.Perm(s.n)
	for i, e := range s.edges {
		s.edges[i] = graph.Edge{U: graph.Vertex(name[e.U]), V: graph.Vertex(name[e.V])}
	}
	return Build(s.n, s.edges)
}

// Build returns the graph with the given edges, which must be valid.
func Build(n int, edges []graph.Edge) *graph.Graph {
	g, err := graph.New(n, edges)
	if err != nil {
		panic(err)
	}
	return g
}

// Planted returns a random graph with at most the given order, 8 or more. Most
// have e.d.s by construction, in shapes that reach the solvers' deepest steps, and
// some have a stray edge or two on top.
func Planted(rng *rand.Rand, maxOrder int) *graph.Graph {
	for {
		s := &sketch{rng: rng}
		size := 1 + rng.IntN(maxOrder)
		[]func(int){s.stars, s.layers, s.layers, s.legs, s.subdivision}[rng.IntN(5)](size)
		if s.n > maxOrder {
			continue
		}
		for rng.IntN(4) == 0 {
			s.edges = append(s.edges, graph.Edge{U: rng.Int32N(int32(s.n)), V: rng.Int32N(int32(s.n))})
		}
		return s.shuffled()
	}
}

// stars plants cliques of twins, each with neighbours of its own, and adds edges
// among those neighbours.
func (s *sketch) stars(size int) {
	var fringes [][]graph.Vertex
	inside, across, spread := s.density(), s.density(), 1+size/10+s.rng.IntN(1+size/3)
	for s.n < size {
		centre, fringe := s.add(1+s.rng.IntN(2)), s.add(1+s.rng.IntN(spread))
		s.join(centre, centre, 1)
		s.join(centre, fringe, 1)
		s.join(fringe, fringe, inside)
		for _, other := range fringes {
			s.join(fringe, other, across)
		}
		fringes = append(fringes, fringe)
	}
}

// layers plants a root with cells on its levels 2 and 3, and at times a level 4.
// Each cell has rivals for its member, which differ in what they see.
func (s *sketch) layers(size int) {
	root, n1, n4 := s.add(1), s.add(1+s.rng.IntN(3)), s.add(s.rng.IntN(4)*s.rng.IntN(2))
	s.join(root, n1, 1)
	s.join(n1, n1, s.density())
	s.join(n4, n4, s.density())
	var n2 []graph.Vertex
	up, across, faithful, spread := s.density(), s.density(), max(s.density(), s.density()), 1+size/24+s.rng.IntN(2+size/8)
	for len(n2) == 0 || s.n < size {
		top, rivals, rest := s.add(1+s.rng.IntN(spread)), s.add(1+s.rng.IntN(3)), s.add(s.rng.IntN(spread)*s.rng.IntN(2))
		for i := range top {
			s.join(top[i:i+1], s.pick(n1), 1)
		}
		s.join(top, n1, up)
		s.join(top, top, across)
		s.join(top, n2, across)
		s.join(rivals[:1], top, 1)
		s.join(rivals, top, faithful)
		s.join(rivals, rivals, 1)
		s.join(rivals, rest, 1)
		s.join(rest, rest, s.density())
		s.join(rest, top, max(faithful, s.density()))
		for i := range rivals {
			s.join(rivals[i:i+1], n4, []float64{0, 0, 0, 0.5, 1, 1}[s.rng.IntN(6)])
		}
		n2 = append(n2, top...)
	}
}

// legs plants a root with two or three paths, whose third vertices complete an
// e.d., and adds edges that keep it one. Most paths end in a triangle, so that
// the root often has the least degree and is tried first.
func (s *sketch) legs(size int) {
	root := s.add(1)
	var upper, feet []graph.Vertex
	for range 2 + min(size/16, 1) {
		leg, foot := s.add(3), s.add(min(2, s.rng.IntN(8)))
		s.join(root, leg[:1], 1)
		s.join(leg[:1], leg[1:2], 1)
		s.join(leg[1:2], leg[2:], 1)
		s.join(leg[2:], foot, 1)
		s.join(foot, foot, 1)
		s.join(leg[:2], upper, 0.3)
		s.join(foot, feet, 0.1)
		upper, feet = append(upper, leg[:2]...), append(feet, foot...)
	}
}

// subdivision plants hubs, linked by paths that can each dominate either end:
// a forest, with a cycle or some pendant paths, and a few paths of other lengths.
func (s *sketch) subdivision(size int) {
	hubs := s.add(1 + min(size/5, 7))
	path := func(from, to []graph.Vertex) {
		length := []int{2, 2, 2, 2, 2, 2, 2, 2, 2, 5, 5, 1, 3, 3, 4}[s.rng.IntN(15)] + 3*s.rng.IntN(1+size/30)
		for range length {
			next := s.add(1)
			s.join(from, next, 1)
			from = next
		}
		s.join(from, to, 1)
	}
	for i := 1; i < len(hubs); i++ {
		path(hubs[i:i+1], s.pick(hubs[:i]))
	}
	if s.rng.IntN(2) == 0 {
		path(s.pick(hubs), s.pick(hubs))
	}
	for range s.rng.IntN(2 + len(hubs)) {
		path(s.pick(hubs), nil)
	}
}

// Inflated returns g with up to three vertices replaced by sets of twins, so many
// that the result is no longer small. Its e.d.s stay few enough for brute force.
func Inflated(rng *rand.Rand, g *graph.Graph) *graph.Graph {
	s := &sketch{rng: rng}
	sizes := slices.Repeat([]int{1}, g.N())
	for _, more := range []int{graph.WordOrder, rng.IntN(8), rng.IntN(3)} {
		sizes[rng.IntN(g.N())] += more
	}
	twins := make([][]graph.Vertex, g.N())
	for v, size := range sizes {
		twins[v] = s.add(size)
		s.join(twins[v], twins[v], []float64{0, 0.999, 1, 1}[rng.IntN(4)])
	}
	for e := range g.Edges() {
		s.join(twins[e.U], twins[e.V], 1)
	}
	return s.shuffled()
}

// Union returns the disjoint union of graphs, with their weights.
func Union(parts ...*graph.Graph) *graph.Graph {
	var edges []graph.Edge
	var weights []graph.Weight
	for _, part := range parts {
		offset := graph.Vertex(len(weights))
		for e := range part.Edges() {
			edges = append(edges, graph.Edge{U: e.U + offset, V: e.V + offset})
		}
		for v := range graph.Vertex(part.N()) {
			weights = append(weights, part.Weight(v))
		}
	}
	return WithWeights(Build(len(weights), edges), weights)
}

// Padded returns g with enough isolated vertices of weight 0 after it that the
// primitives take it for a large graph.
func Padded(g *graph.Graph) *graph.Graph {
	return Union(g, WithWeights(Build(graph.WordOrder, nil), make([]graph.Weight, graph.WordOrder)))
}
