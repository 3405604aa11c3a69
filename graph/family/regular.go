package family

import (
	"cmp"
	"fmt"

	"github.com/wedpipe/wedpipe/graph"
)

// Regular returns a random graph with n vertices, all of the given degree. No
// code is planted, though one can occur by chance if degree+1 divides n.
//
// The ends of the edges are paired at random, and each loop or repeated edge is
// then switched with another edge. That is close to uniform, not exactly so.
func Regular(n, degree int, seed Seed) (*graph.Graph, error) {
	if err := checkRegular(n, degree); err != nil {
		return nil, err
	}
	r := newRandom(seed)
	s := shuffledSketch(r, n)
	s.regular(r, n, degree)
	return s.graph()
}

// RegularWithCode is like [Regular], but hides a code in the graph. That needs
// n to be a multiple of degree+1.
func RegularWithCode(n, degree int, seed Seed) (*graph.Graph, error) {
	if err := checkRegular(n, degree); err != nil {
		return nil, err
	}
	if spare := n % (degree + 1); spare != 0 {
		return nil, fmt.Errorf("a %d-regular graph has a code only if %d divides its number of vertices: try %d or %d",
			degree, degree+1, n-spare, n-spare+degree+1)
	}
	r := newRandom(seed)
	s := shuffledSketch(r, n)
	// Each dominated vertex has one edge to the code, and the rest to its like.
	if dominated := n - n/(degree+1); dominated > 0 {
		for v := range dominated {
			s.edge(v, dominated+v/degree)
		}
		s.regular(r, dominated, degree-1)
	}
	return s.graph()
}

func checkRegular(n, degree int) error {
	switch err := cmp.Or(atLeast("the number of vertices", n, 1), atLeast("the degree", degree, 0)); {
	case err != nil:
		return err
	case degree >= n:
		return fmt.Errorf("the degree must be below the number of vertices, %d, and is %d", n, degree)
	case n%2 == 1 && degree%2 == 1:
		return fmt.Errorf("no graph has an odd number of vertices (%d) of odd degree (%d)", n, degree)
	}
	return withinLimits(count(n), count(n).times(degree)/2)
}

// regular adds a random regular graph on the vertices 0..n-1.
func (s *sketch) regular(r *random, n, degree int) {
	// Switches are easy to find only while at most half of the pairs are edges.
	sparseDegree := min(degree, n-1-degree)
	var p pairing
	for !p.draw(r, n, sparseDegree) {
		continue // only a tiny graph can get stuck, and seldom
	}
	if sparseDegree == degree {
		for _, e := range p.edges {
			s.edge(int(e.U), int(e.V))
		}
		return
	}
	for v := range graph.Vertex(n) {
		for u := range v {
			if p.admits(u, v) {
				s.edge(int(u), int(v))
			}
		}
	}
}

// A pairing is a simple graph whose edges can be switched.
type pairing struct {
	edges []graph.Edge
	has   map[graph.Edge]struct{}
}

func ordered(u, v graph.Vertex) graph.Edge { return graph.Edge{U: min(u, v), V: max(u, v)} }

// admits reports whether the graph would stay simple with the edge uv.
func (p *pairing) admits(u, v graph.Vertex) bool {
	_, found := p.has[ordered(u, v)]
	return u != v && !found
}

func (p *pairing) add(u, v graph.Vertex) {
	p.edges = append(p.edges, ordered(u, v))
	p.has[ordered(u, v)] = struct{}{}
}

// draw tries to make p a random regular graph.
func (p *pairing) draw(r *random, n, degree int) bool {
	ends := make([]graph.Vertex, n*degree)
	for i := range ends {
		ends[i] = graph.Vertex(i / degree)
	}
	shuffle(r, ends)
	*p = pairing{make([]graph.Edge, 0, len(ends)/2), make(map[graph.Edge]struct{}, len(ends)/2)}
	var clashes []graph.Edge
	for i := 0; i < len(ends); i += 2 {
		if u, v := ends[i], ends[i+1]; p.admits(u, v) {
			p.add(u, v)
		} else {
			clashes = append(clashes, graph.Edge{U: u, V: v})
		}
	}
	for _, e := range clashes {
		if !p.switchIn(r, e.U, e.V) {
			return false
		}
	}
	return true
}

// switchIn gives u and v a neighbour each, by trading an edge xy for ux and vy.
func (p *pairing) switchIn(r *random, u, v graph.Vertex) bool {
	const patience = 500 // a try succeeds about one time in four, or more often
	for try := 0; try < patience && len(p.edges) > 0; try++ {
		i := r.below(len(p.edges))
		x, y := p.edges[i].U, p.edges[i].V
		if r.oneIn(2) {
			x, y = y, x
		}
		if p.admits(u, x) && p.admits(v, y) {
			delete(p.has, p.edges[i])
			last := len(p.edges) - 1
			p.edges[i], p.edges = p.edges[last], p.edges[:last]
			p.add(u, x)
			p.add(v, y)
			return true
		}
	}
	return false
}

// Cover returns a random cover of the complete graph on k vertices: k fibres of
// fold vertices each, with a random perfect matching between every two. Each
// fibre is a code.
func Cover(k, fold int, seed Seed) (*graph.Graph, error) {
	if err := cmp.Or(atLeast("the order of the complete graph", k, 1), atLeast("the number of vertices in a fibre", fold, 1)); err != nil {
		return nil, err
	}
	order := count(k).times(fold)
	if err := withinLimits(order, order.times(k-1)/2); err != nil {
		return nil, err
	}
	r := newRandom(seed)
	s := shuffledSketch(r, int(order))
	matching := r.permutation(fold)
	for a := range k {
		for b := range a {
			shuffle(r, matching)
			for i, j := range matching {
				s.edge(a*fold+i, b*fold+int(j))
			}
		}
	}
	return s.graph()
}
