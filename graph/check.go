package graph

import (
	"fmt"
	"strconv"
)

// A Checker decides whether sets are efficient dominating sets (e.d.s): sets
// of permitted vertices that meet every closed neighbourhood exactly once. The
// zero value is ready for use.
type Checker struct {
	dominator []Vertex // one more than the member that dominates each vertex
}

// Weigh returns the weight of set, and whether set is an e.d. of g. It accepts
// any slice at all, and takes O(n + m) time.
func (c *Checker) Weigh(g *Graph, set []Vertex) (Weight, bool) {
	if !g.Small() {
		weight, flaw := c.inspect(g, set)
		return weight, flaw.Kind == 0
	}
	var covered uint64
	var weight Weight
	for _, v := range set {
		if uint32(v) >= uint32(g.n) || !g.Permitted(v) {
			return 0, false
		}
		closed := g.rows[v] | 1<<v
		if covered&closed != 0 {
			return 0, false
		}
		covered |= closed
		weight += g.Weight(v)
	}
	return weight, covered == 1<<g.n-1
}

// Check is like Weigh, but says with a [*Flaw] why set is not an e.d.
func (c *Checker) Check(g *Graph, set []Vertex) (Weight, error) {
	if weight, ok := c.Weigh(g, set); ok {
		return weight, nil
	}
	_, flaw := c.inspect(g, set)
	return 0, &flaw
}

func (c *Checker) inspect(g *Graph, set []Vertex) (Weight, Flaw) {
	c.dominator = zeroed(c.dominator, g.n)
	var weight Weight
	for _, v := range set {
		switch {
		case uint32(v) >= uint32(g.n):
			return 0, Flaw{Kind: NoSuchVertex, Vertex: v}
		case !g.Permitted(v):
			return 0, Flaw{Kind: NotPermitted, Vertex: v}
		case c.dominator[v] == v+1:
			return 0, Flaw{Kind: ListedTwice, Vertex: v}
		case c.dominator[v] != 0:
			return 0, Flaw{DominatedTwice, v, [2]Vertex{c.dominator[v] - 1, v}}
		}
		c.dominator[v] = v + 1
		for _, u := range g.Neighbors(v) {
			if c.dominator[u] != 0 {
				return 0, Flaw{DominatedTwice, u, [2]Vertex{c.dominator[u] - 1, v}}
			}
			c.dominator[u] = v + 1
		}
		weight += g.Weight(v)
	}
	for v, d := range c.dominator {
		if d == 0 {
			return 0, Flaw{Kind: NotDominated, Vertex: Vertex(v)}
		}
	}
	return weight, Flaw{}
}

// A FlawKind is one way for a set not to be an e.d.
type FlawKind uint8

// The kinds of [Flaw].
const (
	NoSuchVertex FlawKind = iota + 1
	NotPermitted
	ListedTwice
	DominatedTwice
	NotDominated
)

// A Flaw names a vertex at which a set fails to be an e.d.
type Flaw struct {
	Kind   FlawKind
	Vertex Vertex
	By     [2]Vertex // the two dominators, for DominatedTwice
}

func (f *Flaw) Error() string {
	return f.Describe(func(v Vertex) string { return strconv.Itoa(int(v)) })
}

// Describe puts the flaw in words, calling each vertex by its label.
func (f *Flaw) Describe(label func(Vertex) string) string {
	switch f.Kind {
	case NoSuchVertex:
		return fmt.Sprintf("the graph has no vertex %d", f.Vertex)
	case NotPermitted:
		return fmt.Sprintf("vertex %s is forbidden", label(f.Vertex))
	case ListedTwice:
		return fmt.Sprintf("vertex %s is listed twice", label(f.Vertex))
	case DominatedTwice:
		return fmt.Sprintf("vertex %s is dominated twice, by %s and %s", label(f.Vertex), label(f.By[0]), label(f.By[1]))
	default:
		return fmt.Sprintf("vertex %s is not dominated", label(f.Vertex))
	}
}
