package graph

// Components splits a graph, or a part of one, into connected components. The
// zero value is ready for a search, and each search reuses the memory of the
// last. A search takes time proportional to the number and the degrees of the
// vertices that it is given.
type Components struct{ p partition }

// Of finds the components of g.
func (c *Components) Of(g *Graph) {
	p := &c.p
	if g.Small() {
		c.Within(g, Set{word: 1<<g.n - 1})
		return
	}
	p.reset(g)
	for v := range Vertex(g.n) {
		if p.seq.has(v) {
			continue
		}
		next := len(p.seq.list)
		for p.seq.push(v); next < len(p.seq.list) && len(p.seq.list) < g.n; next++ {
			for _, u := range g.Neighbors(p.seq.list[next]) {
				if !p.seq.has(u) {
					p.seq.push(u)
				}
			}
		}
		p.cut()
	}
}

// Within finds the components of the subgraph induced by s.
func (c *Components) Within(g *Graph, s Set) {
	p := &c.p
	p.reset(g)
	if p.large {
		c.grow(g, s, s, s)
		return
	}
	var reached uint64
	for rest := s.word; rest != 0; p.cuts = append(p.cuts, reached) {
		for level := rest & -rest; level != 0; level = neighborsOfWord(g.rows, level) & rest {
			reached |= level
			if rest &^= level; rest == 0 {
				break
			}
		}
	}
}

// Between finds the components of the bipartite graph made of the disjoint sets
// a and b and the edges between them.
func (c *Components) Between(g *Graph, a, b Set) {
	p := &c.p
	p.reset(g)
	if p.large {
		c.grow(g, a, a, b)
		c.grow(g, b, a, b)
		return
	}
	var reached uint64
	for rest := a.word | b.word; rest != 0; p.cuts = append(p.cuts, reached) {
		for level := rest & -rest; level != 0; {
			reached |= level
			rest &^= level
			level = rest & (neighborsOfWord(g.rows, level&a.word)&b.word | neighborsOfWord(g.rows, level&b.word)&a.word)
		}
	}
}

// grow adds the component of each new seed, along the edges between a and b.
func (c *Components) grow(g *Graph, seeds, a, b Set) {
	p := &c.p
	for _, seed := range seeds.members() {
		if p.seq.has(seed) {
			continue
		}
		next := len(p.seq.list)
		for p.seq.push(seed); next < len(p.seq.list); next++ {
			v, across := p.seq.list[next], a
			if a.Has(v) {
				across = b
			}
			for _, u := range g.Neighbors(v) {
				if !p.seq.has(u) && across.Has(u) {
					p.seq.push(u)
				}
			}
		}
		p.cut()
	}
}

// Len returns the number of components.
func (c *Components) Len() int { return c.p.count() }

// At returns component i, counting from 0.
func (c *Components) At(i int) Set { return c.p.parts(i, i+1) }
