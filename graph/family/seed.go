package family

import (
	"math/bits"
	"math/rand/v2"

	"github.com/wedpipe/wedpipe/graph"
)

// A Seed picks one graph out of a random family.
type Seed uint64

// Nth returns the seed of graph number i in the series that s starts. Nth(0) is
// s itself, and the series of different seeds are unrelated.
func (s Seed) Nth(i int) Seed {
	if i == 0 {
		return s
	}
	return Seed(scramble(scramble(uint64(s)) + uint64(i)))
}

// scramble is the output function of SplitMix64, a bijection that takes close
// numbers far apart.
func scramble(x uint64) uint64 {
	x += 0x9e3779b97f4a7c15
	x = (x ^ x>>30) * 0xbf58476d1ce4e5b9
	x = (x ^ x>>27) * 0x94d049bb133111eb
	return x ^ x>>31
}

// random makes every choice of this package. So that a seed keeps its graph, it
// takes only the raw words of PCG, which the algorithm fixes, and it uses no
// floating point, which rounds differently from platform to platform.
type random struct{ words rand.PCG }

func newRandom(seed Seed) *random {
	r := new(random)
	high := scramble(uint64(seed))
	r.words.Seed(high, scramble(high))
	return r
}

// below returns a number from 0 to n-1. Its bias, at most n/2^64, is too small
// to observe.
func (r *random) below(n int) int {
	high, _ := bits.Mul64(r.words.Uint64(), uint64(n))
	return int(high)
}

// between returns a number from low to high, both included.
func (r *random) between(low, high int) int { return low + r.below(high-low+1) }

func (r *random) oneIn(n int) bool { return r.below(n) == 0 }

func (r *random) percent(chance int) bool { return r.below(100) < chance }

func pick[T any](r *random, choices ...T) T { return choices[r.below(len(choices))] }

func shuffle[T any](r *random, items []T) {
	for i := len(items) - 1; i > 0; i-- {
		j := r.below(i + 1)
		items[i], items[j] = items[j], items[i]
	}
}

func (r *random) permutation(n int) []graph.Vertex {
	items := make([]graph.Vertex, n)
	for i := range items {
		items[i] = graph.Vertex(i)
	}
	shuffle(r, items)
	return items
}
