package pattern

import (
	"math/rand/v2"

	"github.com/wedpipe/wedpipe/graph"
)

// A condenser cuts a graph down by its modules, which large members of a class
// are usually made of.
//
// A copy of a pattern meets a module of the graph in a module of its own. So once
// a module is known to hold no whole copy, it can be replaced by a sample: one
// vertex, and one copy of each of the pattern's proper modules that it holds.
type condenser struct {
	arrangement
	plan   *plan
	search *largeSearch
	// result leaves absent when a copy is found or time is up, which ends the work.
	result verdict
	pivots rand.PCG
}

func (c *condenser) run(m *meter, g adjacency, p *plan, search *largeSearch) verdict {
	c.plan, c.search, c.result, c.pivots = p, search, absent, rand.PCG{}
	c.find(c.condense(c.start(m, g)))
	return c.result
}

func (c *condenser) done() bool {
	if c.result == absent && c.meter.cancelled {
		c.result = undecided
	}
	return c.result != absent
}

// find searches s for the whole pattern.
func (c *condenser) find(s span) {
	if !c.done() {
		_, c.result = c.copyIn(s, c.plan)
		c.done()
	}
}

func (c *condenser) copyIn(s span, p *plan) ([]graph.Vertex, verdict) {
	if s.size() > smallSpan && !p.split && c.isSplit(s) {
		return nil, absent
	}
	return c.search.within(c.g, c.at(s), p)
}

// smallSpan is the size up to which searching is quicker than analysing.
const smallSpan = 16

// condense replaces modules within s by samples. Like sample, it gathers what it
// keeps at the start of s, and returns that part.
func (c *condenser) condense(s span) span {
	// A sample is never taken apart again, or the work could double at each depth.
	if s.size() <= max(smallSpan, c.plan.modules().vertices) {
		return s
	}
	// Peeling a few vertices off at each depth would take quadratic time, whereas
	// a random pivot tends to halve a chain of nested modules.
	if kept, divided := c.condenseComponents(s, s.size()/4*3); divided {
		return kept
	}
	for fruitless := 0; fruitless < pivotKinds && !c.done(); fruitless++ {
		before, base := s.size(), len(c.ends)
		c.modulesWithout(s, c.pivot(s, fruitless, &c.pivots))
		if s = c.sampleParts(s, base, false); s.size() < before-before/8 {
			fruitless = -1
		}
	}
	s, _ = c.condenseComponents(s, s.size()-1)
	return s
}

const pivotKinds = 4

// pivot chooses a vertex that may lie outside the modules of s: twice at random,
// and then by its extreme degree, for a module that holds nearly everything.
func (a *arrangement) pivot(s span, kind int, random *rand.PCG) graph.Vertex {
	best := a.at(s)[random.Uint64()%uint64(s.size())]
	if kind < 2 {
		return best
	}
	degree := len(a.neighbors(best))
	for _, v := range a.at(s) {
		if d := len(a.neighbors(v)); kind == 2 && d > degree || kind == 3 && d < degree {
			best, degree = v, d
		}
	}
	return best
}

// condenseComponents condenses s if it, or its complement, falls into components
// of at most limit vertices.
func (c *condenser) condenseComponents(s span, limit int) (kept span, divided bool) {
	for _, complement := range [...]bool{false, true} {
		base := len(c.ends)
		if c.components(s, complement) <= limit {
			return c.sampleParts(s, base, true), true
		}
		c.ends = c.ends[:base]
	}
	return s, false
}

// sampleParts pops the parts of s, and samples each. If any union of them is a
// module too, it samples what has gathered whenever that grows large.
func (c *condenser) sampleParts(s span, base int, unions bool) span {
	kept, part := span{s.from, s.from}, span{s.from, s.from}
	for i := base; i < len(c.ends) && !c.done(); i++ {
		part = span{part.to, c.ends[i]}
		for _, v := range c.at(c.sample(c.condense(part))) {
			c.move(v, kept.to)
			kept.to++
		}
		if unions && kept.size() > 8+c.plan.modules().vertices {
			kept = c.sample(kept)
		}
	}
	c.ends = c.ends[:base]
	return kept
}

// sample searches the module s, and returns its sample.
func (c *condenser) sample(s span) span {
	if s.size() < 2 {
		return s
	}
	c.find(s)
	kept := span{s.from, s.from}
	for _, module := range c.plan.modules().plans {
		if c.done() {
			break
		}
		found, _ := c.copyIn(s, module) // done notices a time-out
		for _, v := range found {
			if !kept.holds(c.slot[v]) {
				c.move(v, kept.to)
				kept.to++
			}
		}
	}
	kept.to = max(kept.to, s.from+1)
	return kept
}
