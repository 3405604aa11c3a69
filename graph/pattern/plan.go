package pattern

import "math/bits"

// A plan is a pattern prepared for searching. Its vertices are renumbered as
// steps, in the order in which a search places them, and a set of steps is a
// bit mask.
type plan struct {
	order    int
	position [MaxOrder]int   // each step's place in a witness
	joined   [MaxOrder]uint8 // the steps adjacent to each step
	// above[i] holds the later steps whose vertex must be greater than that of
	// step i. Of all the ways to list one copy, exactly one obeys.
	above [MaxOrder]uint8

	connected, coconnected bool
	minDegree, minCodegree int
	// The sizes of the largest classes of adjacent and of non-adjacent twins.
	trueTwins, falseTwins int

	lanes lanes
}

func newPlan(shape []uint64) *plan {
	p := &plan{order: len(shape)}
	p.chooseSteps(shape)
	for i := range p.order {
		for j := range p.order {
			p.joined[i] |= uint8(shape[p.position[i]]>>p.position[j]&1) << j
		}
	}
	p.breakSymmetry()
	p.measure(shape)
	p.lanes = newLanes(p)
	return p
}

func (p *plan) adjacent(i, j int) bool { return p.joined[i]>>j&1 != 0 }

// chooseSteps puts the most constrained vertex next, so that a search fails
// early, and finishes one component before it starts a smaller one.
func (p *plan) chooseSteps(shape []uint64) {
	var placed uint64
	for step := range shape {
		best := -1
		for v, row := range shape {
			score := bits.OnesCount64(row&placed)<<8 | bits.OnesCount64(reach(shape, v, 0))<<4 | bits.OnesCount64(row)
			if placed>>v&1 == 0 && score > best {
				best, p.position[step] = score, v
			}
		}
		placed |= 1 << p.position[step]
	}
}

// reach returns the component of v once every row is exclusive-ored with flip.
func reach(shape []uint64, v int, flip uint64) uint64 {
	seen := uint64(1) << v
	for range shape {
		for u, row := range shape {
			if seen>>u&1 != 0 {
				seen |= row ^ flip
			}
		}
	}
	return seen
}

// breakSymmetry makes each step the least of its orbit under the automorphisms
// that fix the steps before it.
func (p *plan) breakSymmetry() {
	identity := [MaxOrder]int{0, 1, 2, 3, 4, 5, 6, 7}
	for i := range p.order {
		for j := i + 1; j < p.order; j++ {
			if p.automorphismMaps(identity, i, j) {
				p.above[i] |= 1 << j
			}
		}
	}
}

// automorphismMaps reports whether some automorphism takes each step before i
// to its image, and i to j.
func (p *plan) automorphismMaps(image [MaxOrder]int, i, j int) bool {
	for earlier, to := range image[:i] {
		if to == j || p.adjacent(earlier, i) != p.adjacent(to, j) {
			return false
		}
	}
	image[i] = j
	if i+1 == p.order {
		return true
	}
	for next := range p.order {
		if p.automorphismMaps(image, i+1, next) {
			return true
		}
	}
	return false
}

// measure records what decides how a large graph may be cut down.
func (p *plan) measure(shape []uint64) {
	all := uint64(1)<<p.order - 1
	p.connected = reach(shape, 0, 0) == all
	p.coconnected = reach(shape, 0, all) == all
	p.minDegree, p.minCodegree = p.order, p.order
	for v, row := range shape {
		p.minDegree = min(p.minDegree, bits.OnesCount64(row))
		p.minCodegree = min(p.minCodegree, p.order-1-bits.OnesCount64(row))
		var trueTwins, falseTwins int
		for u, other := range shape {
			if other|1<<u == row|1<<v {
				trueTwins++
			}
			if other == row {
				falseTwins++
			}
		}
		p.trueTwins, p.falseTwins = max(p.trueTwins, trueTwins), max(p.falseTwins, falseTwins)
	}
}
