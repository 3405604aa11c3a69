package family

import (
	"math"
	"slices"
)

// An inflater makes large members of a class out of skeletons, by substituting
// a module for each vertex.
//
// A code of the result has at most one vertex in each module, universal in it,
// and so yields a code of the skeleton. Conversely, the skeleton's code survives
// if the modules of its members have universal vertices.
type inflater struct {
	*sketch
	*random
	rules  rules
	nested bool   // a member is being made inside a module
	pieces []tiny // small members, for disjoint unions
}

// A plan says what becomes of each vertex of a skeleton.
type plan struct {
	skeleton
	kinds []kind
	// The modules of bulk take nearly all vertices. It is an independent set with
	// few neighbours, which keeps the graph sparse.
	bulk set
}

const maxBulkDegree = 8

// member makes p a connected member of the class.
func (f *inflater) member(p span, coded bool) {
	if p.size == 1 {
		return
	}
	for {
		order := min(p.size, maxSkeleton-f.below(f.between(1, maxSkeleton-leastWithoutCode)))
		k := newSkeleton(f.random, f.rules, order, coded)
		if len(k.tiny) == p.size {
			f.draw(k.tiny, p)
			return
		}
		if plan := f.plan(k); plan.bulk != 0 {
			f.inflate(plan, p)
			return
		}
	}
}

// plan picks a kind of module for each vertex. It may find no bulk.
//
// A forbidden graph meets a module in a module of its own, and a kind's
// stand-in has each of those that the kind can hold. So the large graph is in the
// class if the skeleton with the stand-ins is.
func (f *inflater) plan(k skeleton) plan {
	p := plan{skeleton: k, kinds: make([]kind, len(k.tiny))}
	trial := k.tiny
	var planned, nearBulk set
	for _, vertex := range f.permutation(len(k.tiny)) {
		v, orbit := int(vertex), k.orbit(int(vertex))
		if planned.has(v) {
			continue
		}
		planned |= orbit
		bulky := !nearBulk.has(v) && k.tiny[v]&orbit == 0 && k.tiny[v].size() <= maxBulkDegree && (p.bulk == 0 || f.oneIn(2))
		for _, kind := range f.kindsToTry(k.code.has(v), bulky) {
			grown := trial
			for u := range orbit.members() {
				grown = grown.substitute(u, standIns[kind])
			}
			if !f.rules.prime && !f.rules.admit(grown) {
				continue
			}
			trial = grown
			for u := range orbit.members() {
				p.kinds[u] = kind
				if bulky {
					p.bulk, nearBulk = p.bulk|1<<u, nearBulk|k.tiny[u]
				}
			}
			break
		}
	}
	return p
}

func (f *inflater) kindsToTry(inCode, bulky bool) []kind {
	kinds := []kind{threshold, general}
	if !inCode {
		kinds = append(kinds, independent, cluster)
	}
	if !bulky {
		return []kind{pick(f.random, append(kinds, single, clique)...), pick(f.random, single, clique)}
	}
	shuffle(f.random, kinds)
	if f.oneIn(2) {
		return slices.Insert(kinds, 0, general) // the only kind that is not made of twins
	}
	return kinds
}

// A module is the place of one copy of a skeleton's vertex.
type module struct {
	span
	vertex int
	share  int64 // its claim on the spare vertices, if it is in the bulk
}

// inflate carries out a plan on the vertices of p.
func (f *inflater) inflate(plan plan, p span) {
	// A stream per module keeps its kind of content the same at every order.
	contents := Seed(f.words.Uint64())
	modules := f.layOut(plan, p)
	for i, m := range modules {
		for j, earlier := range modules[:i] {
			// The copies of a leg are laid out as a hub and then its foot.
			joined := plan.tiny[m.vertex].has(earlier.vertex)
			switch {
			case plan.orbit(m.vertex) == feet:
				joined = j == i-1
			case plan.orbit(m.vertex) == hubs && plan.orbit(earlier.vertex) == hubs:
				joined = true
			case plan.orbit(earlier.vertex) == feet:
				joined = false
			}
			if joined {
				f.join(earlier.span, m.span)
			}
		}
		f.random = newRandom(contents.Nth(i))
		f.fill(m.span, plan.kinds[m.vertex], plan.code.has(m.vertex), m.size > p.size/4)
	}
}

// layOut divides p among the modules. Outside the bulk they hold O(√n) vertices
// in all, and next to a module of the bulk O(1).
func (f *inflater) layOut(plan plan, p span) []module {
	root := squareRoot(p.size)
	var nearBulk set
	for v := range plan.bulk.members() {
		nearBulk |= plan.tiny[v]
	}
	var modules []module
	spare := p.size - len(plan.tiny)
	for v, kind := range plan.kinds {
		if plan.orbit(v).size() > 1 {
			continue
		}
		extra := f.below(root/4 + 2)
		if nearBulk.has(v) {
			extra = f.below(3) / 2
		}
		if kind == single || plan.bulk.has(v) {
			extra = 0
		}
		extra = min(extra, spare)
		modules, spare = append(modules, f.module(plan, v, 1+extra)), spare-extra
	}
	if plan.legged {
		modules, spare = f.addLegs(plan, modules, spare, root)
	}
	deal(spare, modules)
	for i := range modules {
		modules[i].span, p = p.cut(modules[i].size)
	}
	return modules
}

// addLegs appends as many legs as sparseness allows, out of the spare vertices.
func (f *inflater) addLegs(plan plan, modules []module, spare, root int) ([]module, int) {
	const hub, foot = 0, legs
	more := f.between(root/2, root)
	if plan.tiny[hub]&plan.bulk&^feet != 0 {
		more %= 4
	}
	more = min(more, spare/2)
	spare -= 2 * more
	for range legs + more {
		for _, v := range []int{hub, foot} {
			size := 1
			if plan.kinds[v] != single && spare > 0 && f.oneIn(3) {
				size, spare = 2, spare-1
			}
			modules = append(modules, f.module(plan, v, size))
		}
	}
	return modules, spare
}

func (f *inflater) module(plan plan, vertex, size int) module {
	m := module{span: span{size: size}, vertex: vertex}
	if plan.bulk.has(vertex) {
		m.share = 1 << f.below(5)
	}
	return m
}

// deal hands all spare vertices out to the modules, by their shares.
func deal(spare int, modules []module) {
	var total int64
	for _, m := range modules {
		total += m.share
	}
	for i, m := range modules {
		if m.share > 0 {
			part := int(int64(spare) * m.share / total)
			modules[i].size += part
			spare, total = spare-part, total-m.share
		}
	}
}

// squareRoot rounds down. IEEE 754 leaves platforms no freedom in it.
func squareRoot(n int) int { return int(math.Sqrt(float64(n))) }
