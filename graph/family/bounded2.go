package family

import "slices"

// A network is an instance of the 2-bounded problem in outline: junctions, each
// of degree at least 3 and so outside any code, and threads of vertices of degree
// at most 2 that run between them or end freely. What a thread does for its
// junctions depends on its number of vertices modulo 3:
//
//   - with 0 it dominates none of them;
//   - with 1 it dominates each of them;
//   - with 2 it dominates one end or the other, which may be the free end.
//
// Each junction is given one thread to dominate it. To rule out a code, one such
// thread is added or withheld, and the free ends that could make up for that are
// left out. Then the dominations cannot add up, though no one place need show it.
type network struct {
	*random
	junctions int
	threads   []thread
	order     int // of the whole graph

	surplus, deficit bool
	// In percent: junctions dominated by a thread to their parent, threads that
	// close a cycle instead of ending freely, and parents that are the latest junction.
	inherited, crossed, chained int
}

type thread struct{ from, to, size int }

const (
	anyJunction   = -2 // an end to be picked once all junctions exist
	leastNetwork  = 48 // leaves room for the first junctions and the last two
	lastJunctions = 32 // the most vertices that one step and the ending can take
)

// bounded2 makes s a connected graph with or without a code of degree at most 2.
func (s *sketch) bounded2(r *random, coded bool) {
	if s.order < leastNetwork {
		s.draw(smallBounded2(r, s.order, coded), span{0, s.order})
		return
	}
	w := network{random: r, inherited: pick(r, 30, 70, 95, 100), crossed: pick(r, 0, 20, 60, 100), chained: pick(r, 0, 50, 95)}
	w.surplus = !coded && r.oneIn(2)
	w.deficit = !coded && !w.surplus
	w.grow(max(leastNetwork, s.order/pick(r, 1, 1, 2, 5, 20)) - lastJunctions)
	// A junction with a leaf takes 2 vertices modulo 3, and lengthening takes 3.
	for (s.order-w.order)%3 != 0 {
		w.addJunction(nowhere, 1, false)
	}
	for range (s.order - w.order) / 3 {
		w.threads[r.below(len(w.threads))].size += 3
	}
	rest := span{w.junctions, s.order - w.junctions}
	for _, t := range w.threads {
		if t.to == anyJunction {
			t.to = r.below(w.junctions)
		}
		var inner span
		inner, rest = rest.cut(t.size)
		s.path(t.from, inner, t.to)
	}
}

// grow adds junctions until the graph has about order vertices.
func (w *network) grow(order int) {
	switch {
	case w.deficit:
		w.addJunction(w.farEnd(), 3, false)
	case w.surplus:
		w.addJunction(anyJunction, 2, true)
		w.addThread(0, anyJunction, 2)
	default:
		w.addJunction(w.farEnd(), 2, true)
	}
	for w.order < order {
		switch halves := !w.deficit; {
		case w.percent(w.inherited):
			w.addJunction(w.parent(), 2, halves)
		case w.oneIn(5):
			w.addJunction(anyJunction, 2, halves)
		case w.oneIn(2) && !w.surplus:
			w.addJunction(w.farEnd(), 2, halves)
		case w.oneIn(2) && !w.percent(w.crossed):
			w.addJunction(nowhere, 1, halves)
		default: // one thread dominates two junctions
			w.addJunction(w.farEnd(), 3, halves)
			w.addJunction(w.junctions-1, 1, halves)
		}
	}
}

func (w *network) farEnd() int {
	if w.percent(w.crossed) {
		return anyJunction
	}
	return nowhere
}

func (w *network) parent() int {
	if w.percent(w.chained) {
		return w.junctions - 1
	}
	return w.below(w.junctions)
}

// addJunction adds a junction with a first thread of the given end and size.
// Its other threads connect it and raise its degree to 3, and need not dominate
// it; with halves, some of them can.
func (w *network) addJunction(to, size int, halves bool) {
	y := w.junctions
	w.addThread(y, to, size)
	var adjacent []int
	for spare := range 2 {
		unconnected := spare == 0 && to < 0
		switch {
		case y > 0 && (unconnected || w.percent(w.crossed)):
			if z := w.parent(); slices.Contains(adjacent, z) {
				w.addThread(y, z, 3)
			} else {
				w.addThread(y, z, 0)
				adjacent = append(adjacent, z)
			}
		case y == 0 && w.percent(w.crossed):
			w.addThread(y, anyJunction, 3)
		case halves && !w.oneIn(3):
			w.addThread(y, nowhere, 2)
		default:
			w.addThread(y, nowhere, 3)
		}
	}
	w.junctions++
	w.order++
}

func (w *network) addThread(from, to, size int) {
	w.threads = append(w.threads, thread{from, to, size})
	w.order += size
}

// smallBounded2 makes an instance that is small enough to be checked outright.
func smallBounded2(r *random, order int, coded bool) tiny {
	for {
		t, dominated := plantBounded2(r, order)
		if !coded {
			dominated = t.all() // a stray edge may now touch the code
		}
		for range r.below(order/3 + 2) {
			if dominated.size() > 1 {
				u := dominated.one(r)
				v := (dominated &^ (1 << u)).one(r)
				t[u], t[v] = t[u]|1<<v, t[v]|1<<u
			}
		}
		var permitted set
		for v, row := range t {
			if row.size() <= 2 {
				permitted |= 1 << v
			}
		}
		if coded || !t.hasCode(permitted, t.all()) {
			return t
		}
	}
}

// plantBounded2 returns a tree made of the neighbourhoods of a 2-bounded code,
// and the vertices outside that code.
func plantBounded2(r *random, order int) (t tiny, dominated set) {
	if order == 1 {
		return paths(1), 0
	}
	for len(t) < order {
		first, left := len(t), order-len(t)
		var parent set
		if dominated != 0 {
			parent = 1 << dominated.one(r)
		}
		t, dominated = t.with(parent).with(1<<first), dominated|1<<first
		if left == 3 || left > 4 && !r.oneIn(3) {
			t, dominated = t.with(2<<first), dominated|4<<first
		}
	}
	return t, dominated
}
