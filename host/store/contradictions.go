package store

import (
	"fmt"
	"maps"
	"slices"

	"github.com/wedpipe/wedpipe/host/internal/answer"
	"github.com/wedpipe/wedpipe/sdk"
)

// A Contradiction shows that two solvers disagree about some graph of order N,
// though not about which: of the same graphs, one has solved more than the other
// leaves room for. It is all that remains where they never met on a kept graph.
type Contradiction struct {
	Finder, Denier         *answer.Solver
	N                      int
	Graphs, Solved, Denied int64
}

func (c Contradiction) String() string {
	return fmt.Sprintf("at order %d, %v solved %d of %d graphs, yet %v says none for %d", c.N, c.Finder, c.Solved, c.Graphs, c.Denier, c.Denied)
}

// Contradictions returns those among a shard's tallies, at most one for each
// denier, and none if the shard has conflicts that explain them.
func (s *Snapshot) Contradictions(shard *Shard) ([]Contradiction, error) {
	if shard.Dataset.Keep == KeepAll {
		return nil, nil
	}
	progress, err := s.Progress(shard)
	if err != nil {
		return nil, err
	}
	tallies, err := s.Tallies(shard)
	if err != nil {
		return nil, err
	}
	var found []Contradiction
	for _, denier := range s.Solvers {
		c, ok := s.contradictionOf(denier, progress, tallies)
		if !ok {
			continue
		}
		conflicts, _, err := s.Conflicts(shard, []int64{denier.ID}, 0)
		if err != nil {
			return nil, err
		}
		if conflicts == 0 {
			found = append(found, c)
		}
	}
	return found, nil
}

func (s *Snapshot) contradictionOf(denier *answer.Solver, progress Progress, tallies Tallies) (Contradiction, bool) {
	for _, n := range tallies.Orders() {
		tally := tallies.At(denier.ID, n)
		for _, finder := range s.Solvers {
			c := Contradiction{finder, denier, n, tally.Total().Graphs, tallies.At(finder.ID, n).Outcomes[sdk.OutcomeOptimal].Graphs, tally.Outcomes[sdk.OutcomeNone].Graphs}
			if c.Solved+c.Denied > c.Graphs && finder.MaxDegree <= denier.MaxDegree &&
				progress.Of(denier, TaskSolve).includes(progress.Of(finder, TaskSolve)) {
				return c, true
			}
		}
	}
	return Contradiction{}, false
}

// Orders returns the orders that have a tally, in increasing order.
func (t Tallies) Orders() []int {
	orders := map[int]bool{}
	for key := range t {
		orders[key.N] = true
	}
	return slices.Sorted(maps.Keys(orders))
}
