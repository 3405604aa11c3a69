package trial

import (
	"iter"
	"math/rand/v2"
	"slices"

	"github.com/wedpipe/wedpipe/graph"
	"github.com/wedpipe/wedpipe/graph/pattern"
)

// graphs yields the plan's graphs for a solver of the given class, small first.
func (p Plan) graphs(forbidden []*pattern.Pattern) iter.Seq[*graph.Graph] {
	return func(yield func(*graph.Graph) bool) {
		gen := generator{rng: rand.New(rand.NewPCG(p.Seed, 0)), forbidden: forbidden}
		for d := range allGraphs(min(p.Exhaustive, p.MaxOrder)) {
			for style := range weightStyles {
				if !yield(gen.dress(d, style)) {
					return
				}
			}
		}
		for i := range p.Random {
			d := gen.medium(min(p.MaxOrder, 8+gen.rng.IntN(1+gen.rng.IntN(mediumOrder-7))))
			// The last few cross the order at which rows outgrow a word, and graph6
			// gives way to sparse6.
			if p.MaxOrder > graph.WordOrder && i >= p.Random-p.Random/100 {
				d = gen.large(graph.WordOrder - 2 + gen.rng.IntN(p.MaxOrder-graph.WordOrder+3))
			}
			if !yield(gen.dress(d, weightStyle(gen.rng.IntN(int(weightStyles))))) {
				return
			}
		}
	}
}

// mediumOrder is as far as brute force is quick on every graph.
const mediumOrder = 32

type weightStyle int

const (
	unitWeights weightStyle = iota
	positiveWeights
	tiedWeights
	signedWeights
	forbiddenWeights
	hugeWeights
	weightStyles
)

type generator struct {
	rng       *rand.Rand
	forbidden []*pattern.Pattern
	finder    pattern.Finder
}

// dress shuffles the vertices of d, and gives them weights.
func (g *generator) dress(d draft, style weightStyle) *graph.Graph {
	d = d.induced(g.rng.Perm(d.n))
	for v := 0; v < d.n && style != unitWeights; v++ {
		w := graph.Weight(g.rng.IntN(19) - 9)
		switch style {
		case positiveWeights:
			w += 10
		case tiedWeights:
			w = graph.Weight(g.rng.IntN(3))
		case forbiddenWeights:
			if g.rng.IntN(max(4, d.n/3)) == 0 {
				w = graph.Forbidden
			}
		case hugeWeights:
			// Floating point cannot tell these apart, and no "large number" is larger.
			w += graph.Weight(g.rng.IntN(3)-1) << 56
		}
		d.weights = append(d.weights, w)
	}
	return d.graph()
}

func (g *generator) medium(n int) draft {
	members := 1 + g.rng.IntN(1+n/3)
	switch g.rng.IntN(10) {
	case 0:
		return g.random(n)
	case 1:
		return g.thin(n)
	case 2:
		return g.cover(n)
	case 3:
		return g.planted(n, members, nil)
	case 4:
		part := g.rng.IntN(n + 1)
		d := g.planted(part, 1+part/4, g.forbidden)
		d.add(g.medium(n - part))
		return d
	case 5, 6:
		// A graph just outside the class reaches a solver's deepest witnesses.
		return g.disturbed(g.planted(n, members, g.forbidden))
	}
	return g.planted(n, members, g.forbidden)
}

// large keeps to shapes on which brute force stays quick.
func (g *generator) large(n int) (d draft) {
	switch g.rng.IntN(4) {
	case 0:
		for d.n = 1; d.n < n; d.n++ {
			d.join(d.n-1, d.n)
		}
		d.join(0, g.rng.IntN(n))
	case 1:
		for d.n < n-8 {
			d.add(g.planted(1+g.rng.IntN(8), 1+g.rng.IntN(2), g.forbidden))
		}
	default:
		d = g.planted(n, 1+g.rng.IntN(3), g.forbidden)
	}
	return d
}

func (g *generator) random(n int) draft {
	d, density := draft{n: n}, g.rng.Float64()*g.rng.Float64()
	for v := range n {
		for u := range v {
			if g.rng.Float64() < density {
				d.join(u, v)
			}
		}
	}
	return d
}

// thin returns a tree of long paths with a few more edges, where solvers with a
// degree bound have something to do.
func (g *generator) thin(n int) draft {
	d := draft{n: n}
	for v := 1; v < n; v++ {
		if g.rng.IntN(4) == 0 {
			d.join(g.rng.IntN(v), v)
		} else {
			d.join(v-1, v)
		}
	}
	for range g.rng.IntN(1 + n/6) {
		d.join(g.rng.IntN(n), g.rng.IntN(n))
	}
	return d
}

// cover returns a random cover of a complete graph. Each fibre is an e.d., so
// the weights decide.
func (g *generator) cover(n int) draft {
	fibres := 2 + g.rng.IntN(3)
	size := n / fibres
	d := draft{n: fibres * size}
	for b := range fibres {
		for a := range b {
			for i, j := range g.rng.Perm(size) {
				d.join(a*size+i, b*size+j)
			}
		}
	}
	return d
}

// planted grows a graph of up to n vertices, free of the given patterns, whose
// first few vertices are an e.d.: each later vertex sees exactly one of them.
func (g *generator) planted(n, members int, forbidden []*pattern.Pattern) draft {
	d := draft{n: min(n, members)}
	for d.n > 0 && !isMember(&g.finder, d.graph(), forbidden) {
		d.n--
	}
	members = d.n
	current, density := d.graph(), g.rng.Float64()
	for attempts := 4 * n; members > 0 && d.n < n && attempts > 0; attempts-- {
		grown := d
		grown.n++
		for _, u := range g.newNeighbors(current, members, density) {
			grown.join(u, d.n)
		}
		if next := grown.graph(); isMember(&g.finder, next, forbidden) {
			d, current = grown, next
		}
	}
	return d
}

// newNeighbors picks the neighbours of the next planted vertex. Near twins of
// old vertices keep a graph in most classes, and twins of members give it
// several e.d.s.
func (g *generator) newNeighbors(current *graph.Graph, members int, density float64) []int {
	n, model := current.N(), graph.Vertex(g.rng.IntN(current.N()))
	dominator := g.rng.IntN(members)
	sees := func(int) bool { return g.rng.Float64() < density }
	switch g.rng.IntN(6) {
	case 0:
		sees = func(int) bool { return true }
	case 1, 2, 3:
		dominator = int(model)
		if dominator >= members {
			dominator = int(current.Neighbors(model)[0])
		}
		joined, flipped := g.rng.IntN(2) == 0, g.rng.IntN(2*n)
		sees = func(u int) bool {
			return (current.Adjacent(model, graph.Vertex(u)) || joined && u == int(model)) != (u == flipped)
		}
	}
	neighbors := []int{dominator}
	for u := members; u < n; u++ {
		if sees(u) {
			neighbors = append(neighbors, u)
		}
	}
	return neighbors
}

// disturbed removes an edge, adds one, or does both.
func (g *generator) disturbed(d draft) draft {
	change := g.rng.IntN(3)
	if change != 0 && len(d.edges) > 0 {
		i := g.rng.IntN(len(d.edges))
		d.edges = slices.Delete(d.edges, i, i+1)
	}
	if change != 1 && d.n > 0 {
		d.join(g.rng.IntN(d.n), g.rng.IntN(d.n))
	}
	return d
}
