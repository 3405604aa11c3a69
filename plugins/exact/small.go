package exact

import (
	"math"
	"math/bits"

	"github.com/wedpipe/wedpipe/graph"
)

// smallBudget is the number of nodes after which a small graph is handed to the
// general solver. They take about as long as that solver needs to get going.
const smallBudget = 1000

// A wordSearch enumerates the e.d.s of a graph whose rows fit in a word, with
// no preparation and no allocation. Sweeps spend their time here.
type wordSearch struct {
	closed  [graph.WordOrder]uint64
	reach   reachTable // of a tiny graph
	weights []graph.Weight
	budget  int

	count  int64
	best   uint64
	weight graph.Weight
}

// run searches a small graph, and reports whether it finished within its budget.
func (s *wordSearch) run(g *graph.Graph) bool {
	s.weights, s.budget, s.count, s.weight = g.Weights(), smallBudget, 0, graph.Forbidden
	rows := g.Rows()
	if len(rows) == 0 {
		s.record(0)
		return true
	}
	for v, row := range rows {
		s.closed[v&63] = row | 1<<(v&63)
	}
	all := ^uint64(0) >> (64 - len(rows))
	permitted := all
	for v, w := range s.weights {
		if w == graph.Forbidden {
			permitted &^= 1 << v
		}
	}
	if len(rows) <= tinyOrder {
		s.reach.fill((*[tinyOrder]uint64)(s.closed[:]), len(rows))
		s.branchTiny(0, all, permitted)
		return true
	}
	s.branch(0, all, permitted)
	return s.budget >= 0
}

// fewestChoices returns the dominators of the undominated vertex that has fewest.
func (s *wordSearch) fewestChoices(undominated, candidates uint64) uint64 {
	least := math.MaxInt // a count above a vertex, so that comparing needs no branch
	for ; undominated != 0; undominated &= undominated - 1 {
		u := bits.TrailingZeros64(undominated) & 63
		least = min(least, bits.OnesCount64(s.closed[u]&candidates)<<6|u)
	}
	return s.closed[least&63] & candidates
}

// branch records every e.d. that extends set. The candidates are the permitted
// vertices whose closed neighbourhoods are wholly undominated.
func (s *wordSearch) branch(set, undominated, candidates uint64) {
	if s.budget--; s.budget < 0 {
		return
	}
	for choices := s.fewestChoices(undominated, candidates); choices != 0; choices &= choices - 1 {
		v := bits.TrailingZeros64(choices) & 63
		left := undominated &^ s.closed[v]
		if left == 0 {
			s.record(set | 1<<v)
			continue
		}
		var still, reach uint64
		for c := candidates & left; c != 0; c &= c - 1 {
			u := bits.TrailingZeros64(c) & 63
			var fits uint64
			if s.closed[u]&^left == 0 {
				fits = ^uint64(0)
			}
			still |= c & -c & fits
			reach |= s.closed[u] & fits
		}
		if reach == left {
			s.branch(set|1<<v, left, still)
		}
	}
}

func (s *wordSearch) record(set uint64) {
	weight := graph.Weight(bits.OnesCount64(set))
	if s.weights != nil {
		weight = 0
		for c := set; c != 0; c &= c - 1 {
			weight += s.weights[bits.TrailingZeros64(c)]
		}
	}
	if s.count++; weight < s.weight {
		s.best, s.weight = set, weight
	}
}
