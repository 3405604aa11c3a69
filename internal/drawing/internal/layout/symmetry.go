package layout

import (
	"math"
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"
)

// The effort that goes into symmetric drawings.
const (
	automorphismTries = 60
	automorphismSteps = 2000 // for each try
	startsPerOrder    = 24   // for each order of rotation
)

// symmetricStarts returns layouts that some rotation of the page maps to
// themselves. They give the Petersen graph its pentagram, and a wheel its hub.
func (c *component) symmetricStarts() []start {
	random := rand.New(rand.NewPCG(2, 2))
	var starts []start
	taken := map[int]int{}
	for range automorphismTries {
		image := c.automorphism(random)
		if image == nil {
			continue
		}
		// Its powers are automorphisms too, and may be rotations where it is none.
		power := slices.Clone(image)
		for range c.order() {
			if orbits := rotationOrbits(power); orbits != nil && taken[len(orbits[0])] < startsPerOrder {
				taken[len(orbits[0])]++
				at := make([]r2.Vec, c.order())
				for _, orbit := range orbits {
					setOrbit(at, orbit, polar(0.5+2*random.Float64(), random.Float64()))
				}
				// The higher the order of the rotation, the plainer it is to see.
				discount := symmetryDiscount / math.Sqrt(float64(len(orbits[0])))
				starts = append(starts, start{at, orbits, discount}, start{c.shells(orbits, random), nil, discount * shellDiscount})
			}
			for v := range power {
				power[v] = image[power[v]]
			}
			if slices.Equal(power, image) {
				break
			}
		}
	}
	return starts
}

// shells puts the orbits on evenly spaced rings, in a random order, and turns each
// ring by the number of half steps that makes its edges shortest.
func (c *component) shells(orbits [][]int, random *rand.Rand) []r2.Vec {
	at, rings := make([]r2.Vec, c.order()), random.Perm(len(orbits))
	halfSteps := 2 * len(orbits[0])
	for range 2 {
		for i, orbit := range orbits {
			radius := float64(rings[i]) + max(1, float64(len(orbit))/5)
			best, least := r2.Vec{}, math.Inf(1)
			for step := range halfSteps {
				p, pull := polar(radius, float64(step)/float64(halfSteps)), 0.0
				setOrbit(at, orbit, p)
				for _, v := range c.adjacent[orbit[0]] {
					pull += r2.Norm2(r2.Sub(p, at[v]))
				}
				if pull < least-settled {
					best, least = p, pull
				}
			}
			setOrbit(at, orbit, best)
		}
	}
	return at
}

// automorphism returns a random automorphism, or nil if it finds none in time.
func (c *component) automorphism(random *rand.Rand) []int {
	order, _ := c.search(0)
	candidates, image := random.Perm(c.order()), make([]int, c.order())
	steps := 0
	var extend func(mapped int) bool
	extend = func(mapped int) bool {
		if mapped == len(order) {
			return true
		}
		v := order[mapped]
		for _, w := range candidates {
			// An image that is taken fails too, being at distance 0 from itself.
			distorts := func(u int) bool { return c.distance[u][v] != c.distance[image[u]][w] }
			if len(c.adjacent[v]) != len(c.adjacent[w]) || slices.ContainsFunc(order[:mapped], distorts) {
				continue
			}
			if steps++; steps > automorphismSteps {
				return false
			}
			if image[v] = w; extend(mapped + 1) {
				return true
			}
		}
		return false
	}
	if !extend(0) {
		return nil
	}
	return image
}

// rotationOrbits returns the cycles of a permutation if they all have one length,
// of 3 or more, but for at most one fixed vertex, which it leaves out.
func rotationOrbits(image []int) [][]int {
	var orbits [][]int
	seen, fixed := make([]bool, len(image)), 0
	for first := range image {
		var orbit []int
		for v := first; !seen[v]; v = image[v] {
			orbit, seen[v] = append(orbit, v), true
		}
		if len(orbit) == 1 {
			fixed++
		} else if orbit != nil {
			orbits = append(orbits, orbit)
		}
	}
	misfit := func(orbit []int) bool { return len(orbit) < 3 || len(orbit) != len(orbits[0]) }
	if fixed > 1 || slices.ContainsFunc(orbits, misfit) {
		return nil
	}
	return orbits
}

// setOrbit puts an orbit's first vertex at p, and the rest evenly round the origin.
func setOrbit(at []r2.Vec, orbit []int, p r2.Vec) {
	step := polar(1, 1/float64(len(orbit)))
	for _, v := range orbit {
		at[v], p = p, turned(p, step)
	}
}
