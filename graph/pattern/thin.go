package pattern

import (
	"math/bits"

	"github.com/wedpipe/wedpipe/graph"
)

// An adjacency is a graph or a matrix. A list is valid until the next call.
type adjacency interface {
	N() int
	Neighbors(graph.Vertex) []graph.Vertex
}

// needs says which vertices a copy of a pattern could use.
type needs struct {
	degree, codegree int // the fewest neighbours and non-neighbours
	// The most that it uses of one class of adjacent twins, of non-adjacent twins
	// with neighbours, and of isolated vertices.
	trueTwins, falseTwins, isolated int
}

// needsOf returns the needs of p in G, or of p in G² in terms of G. There any
// twins with a neighbour are adjacent twins, one of them keeps all distances
// as they were, and a vertex of any degree may be what joins two others.
func needsOf(p *plan, squared bool) needs {
	if squared {
		return needs{trueTwins: p.trueTwins, falseTwins: p.trueTwins, isolated: p.falseTwins}
	}
	return needs{p.minDegree, p.minCodegree, p.trueTwins, p.falseTwins, p.falseTwins}
}

// A thinner drops vertices that a search can do without. Twins are found by
// sums of keys over neighbourhoods, and then compared in full.
type thinner struct {
	g       adjacency
	meter   *meter
	count   int // of live vertices
	state   []thinState
	table   []twinClass
	scratch []graph.Vertex
}

type thinState struct {
	sum    uint64 // of the keys of live neighbours
	degree int32
	live   bool
}

type twinClass struct {
	hash  uint64
	first graph.Vertex
	size  int32
}

// key scatters a vertex over 64 bits.
func key(v graph.Vertex) uint64 {
	high, low := bits.Mul64(uint64(v)+0x632be59bd9b4e019, uint64(v)*0x9e3779b97f4a7c15^0xd6e8feb86659fd93)
	return high ^ low
}

// thin filters vertices in place. What is left induces a copy of the pattern if
// the whole did, even if time ran out.
func (t *thinner) thin(m *meter, g adjacency, vertices []graph.Vertex, need needs) []graph.Vertex {
	t.g, t.meter, t.count, t.state = g, m, len(vertices), zeroed(t.state, g.N())
	for _, v := range vertices {
		t.state[v].live = true
	}
	// Each round may expose more, but all together stay linear in the graph.
	allowance := 4 * len(vertices)
	for _, v := range vertices {
		if !t.tellNeighbors(v, key(v), 1) {
			return vertices
		}
	}
	for _, v := range vertices {
		allowance += 2 * int(t.state[v].degree)
	}
	for before := 0; before != len(vertices) && allowance > 0 && !m.cancelled; {
		before = len(vertices)
		allowance -= before
		vertices = t.dropUnfit(vertices, need)
		vertices = t.dropTwins(vertices, need, false)
		vertices = t.dropTwins(vertices, need, true)
	}
	return vertices
}

func (t *thinner) tellNeighbors(v graph.Vertex, sum uint64, degree int32) bool {
	neighbors := t.g.Neighbors(v)
	for _, u := range neighbors {
		t.state[u].sum += sum
		t.state[u].degree += degree
	}
	return t.meter.spend(1 + len(neighbors))
}

func (t *thinner) drop(v graph.Vertex) {
	t.state[v].live = false
	t.count--
	t.tellNeighbors(v, -key(v), -1)
}

func (t *thinner) dropUnfit(vertices []graph.Vertex, need needs) []graph.Vertex {
	kept := vertices[:0]
	for _, v := range vertices {
		degree := int(t.state[v].degree)
		if t.meter.spend(1) && (degree < need.degree || t.count-1-degree < need.codegree) {
			t.drop(v)
		} else {
			kept = append(kept, v)
		}
	}
	return kept
}

// dropTwins drops the surplus of each class of adjacent or non-adjacent twins.
// It drops them last, since that changes the sums, and twins stay twins.
func (t *thinner) dropTwins(vertices []graph.Vertex, need needs, adjacent bool) []graph.Vertex {
	t.table = zeroed(t.table, 1<<bits.Len(uint(len(vertices)*5/4)))
	kept := 0
	for i, v := range vertices {
		hash, enough := t.state[v].sum, need.falseTwins
		if adjacent {
			hash, enough = hash+key(v), need.trueTwins
		} else if t.state[v].degree == 0 {
			enough = need.isolated
		}
		if t.meter.spend(4) {
			class := t.classOf(hash, v)
			if (class.first == v || t.twins(class.first, v, adjacent)) && class.grow() > enough {
				continue
			}
		}
		vertices[kept], vertices[i] = v, vertices[kept]
		kept++
	}
	for _, v := range vertices[kept:] {
		if !t.meter.cancelled {
			t.drop(v)
		}
	}
	return vertices[:kept]
}

func (c *twinClass) grow() int {
	c.size++
	return int(c.size)
}

// classOf returns the class with the given hash, which v founds if it is new.
func (t *thinner) classOf(hash uint64, v graph.Vertex) *twinClass {
	for slot := hash; ; slot++ {
		class := &t.table[slot&uint64(len(t.table)-1)]
		if class.size == 0 {
			class.hash, class.first = hash, v
		}
		if class.hash == hash {
			return class
		}
	}
}

// twins reports whether u and v have the same live neighbours besides each
// other, and are adjacent or not as stated.
func (t *thinner) twins(u, v graph.Vertex, adjacent bool) bool {
	if t.state[u].degree != t.state[v].degree {
		return false
	}
	t.scratch = t.scratch[:0]
	joined := false
	for _, x := range t.g.Neighbors(v) {
		if x == u {
			joined = true
		} else if t.state[x].live {
			t.scratch = append(t.scratch, x)
		}
	}
	missing, neighbors := t.scratch, t.g.Neighbors(u)
	for _, x := range neighbors {
		if len(missing) > 0 && missing[0] == x {
			missing = missing[1:]
		}
	}
	t.meter.spend(2 * len(neighbors))
	return len(missing) == 0 && joined == adjacent
}
