package cover

// A node is a vertex of a problem's incidence graph: an option under its own
// number, or an item under its number plus the number of options.
type node = int32

func (p *problem) nodeCount() int { return p.optionCount() + p.itemCount() }

// neighbors returns the neighbours of v, less offset.
func (p *problem) neighbors(v node) (list []int32, offset int32) {
	options := int32(p.optionCount())
	if v < options {
		return p.items.of(v), options
	}
	return p.options.of(v - options), 0
}

// sweepOrder returns the nodes in breadth-first order from a far end, which
// suits long strips.
func (p *problem) sweepOrder() []node {
	order := make([]node, 0, p.nodeCount())
	start := node(0)
	for range 2 {
		seen := make([]bool, p.nodeCount())
		order = order[:0]
		for next, k := start, 0; k < len(seen); k++ {
			for ; k == len(order); next = (next + 1) % node(len(seen)) {
				if !seen[next] {
					order, seen[next] = append(order, next), true
				}
			}
			list, offset := p.neighbors(order[k])
			for _, u := range list {
				if u += offset; !seen[u] {
					order, seen[u] = append(order, u), true
				}
			}
		}
		start = order[len(order)-1]
	}
	return order
}

// A shrinker removes nodes of least degree, making a clique of the neighbours
// of each.
type shrinker struct {
	adjacent [][]node // may hold removed nodes and repeats, as changes says
	changes  []int32  // the neighbours removed since the list was tidied
	gone     []bool
	seen     []int64 // the stamp of the last tidying that met each node
	stamp    int64
	byDegree [][]node // may hold stale entries
	meter    *meter
}

// minDegreeOrder returns an order in which no node has more than width later
// neighbours, fill included, which suits tree-like problems. It returns nil if
// it finds none before the meter passes end.
func (e *engine) minDegreeOrder(p *problem, width int, end int64) []node {
	n := p.nodeCount()
	s := shrinker{
		adjacent: make([][]node, n), changes: make([]int32, n), gone: make([]bool, n), seen: make([]int64, n),
		byDegree: make([][]node, width+1), meter: &e.meter,
	}
	room := make([]node, 0, 2*p.size())
	for v := range node(n) {
		list, offset := p.neighbors(v)
		for _, u := range list {
			room = append(room, u+offset)
		}
		s.adjacent[v] = room[len(room)-len(list) : len(room) : len(room)]
		s.enqueue(v)
	}
	order := make([]node, 0, n)
	for len(order) < n {
		v, ok := s.dequeue()
		if !ok || e.past(end) {
			return nil
		}
		order = append(order, v)
		s.remove(v)
	}
	return order
}

func (s *shrinker) enqueue(v node) {
	if degree := len(s.adjacent[v]); degree < len(s.byDegree) {
		s.byDegree[degree] = append(s.byDegree[degree], v)
	}
}

func (s *shrinker) dequeue() (node, bool) {
	for degree, queue := range s.byDegree {
		for len(queue) > 0 {
			v := queue[len(queue)-1]
			queue = queue[:len(queue)-1]
			if s.byDegree[degree] = queue; !s.gone[v] && len(s.adjacent[v]) == degree {
				return v, true
			}
		}
	}
	return 0, false
}

func (s *shrinker) remove(v node) {
	s.gone[v] = true
	clique := s.adjacent[v]
	s.adjacent[v] = nil
	for _, u := range clique {
		// A hub's list is tidied only after a good share of it has changed. Until
		// then its degree is above the width anyway.
		length := len(s.adjacent[u])
		if s.changes[u]++; length > 4*len(s.byDegree) && int(s.changes[u])*2*len(s.byDegree) < length {
			s.adjacent[u] = append(s.adjacent[u], clique...)
			s.meter.work += int64(len(clique))
			continue
		}
		s.tidy(u, clique)
		s.enqueue(u)
	}
}

// tidy adds more to the list of v, and makes the list exact.
func (s *shrinker) tidy(v node, more []node) {
	s.stamp++
	s.seen[v], s.changes[v] = s.stamp, 0
	list := s.adjacent[v][:0]
	for _, source := range [][]node{s.adjacent[v], more} {
		s.meter.work += int64(len(source))
		for _, u := range source {
			if !s.gone[u] && s.seen[u] != s.stamp {
				list, s.seen[u] = append(list, u), s.stamp
			}
		}
	}
	s.adjacent[v] = list
}
