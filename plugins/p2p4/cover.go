package p2p4

import "github.com/wedpipe/wedpipe/graph"

// A cover counts how often some vertices dominate each member of a target set.
// Each change or question takes time proportional to one vertex's degree.
type cover struct {
	g       *graph.Graph
	target  graph.Set
	times   []int32 // by vertex, valid within target
	total   int     // the sum of times
	missing int     // the number of zeros in times
}

func (c *cover) reset(g *graph.Graph, target graph.Set) {
	c.g, c.target, c.total, c.missing = g, target, 0, target.Len()
	if len(c.times) < g.N() {
		c.times = make([]int32, g.N())
	}
	for x := range target.All() {
		c.times[x] = 0
	}
}

// add counts u once more or once less. It ignores [graph.NoVertex].
func (c *cover) add(u graph.Vertex, change int32) {
	if u == graph.NoVertex {
		return
	}
	for _, x := range c.g.Neighbors(u) {
		if !c.target.Has(x) {
			continue
		}
		if c.times[x] == 0 {
			c.missing--
		}
		c.times[x] += change
		c.total += int(change)
		if c.times[x] == 0 {
			c.missing++
		}
	}
}

// completedBy reports whether, with u added, each target is dominated exactly once.
func (c *cover) completedBy(u graph.Vertex) bool {
	if c.total+c.missing != c.target.Len() || c.g.DegreeIn(u, c.target) != c.missing {
		return false
	}
	for _, x := range c.g.Neighbors(u) {
		if c.target.Has(x) && c.times[x] != 0 {
			return false
		}
	}
	return true
}
