package answer

import (
	"github.com/wedpipe/wedpipe/sdk"
)

// A Conflict is two answers that cannot both be true: Finder has a solution, or
// a number of them, that Denier rules out.
type Conflict struct{ Finder, Denier Answer }

// AppendConflicts appends every conflict among the verified answers for one graph.
func AppendConflicts(conflicts []Conflict, answers []Answer) []Conflict {
	for _, finder := range answers {
		if !finder.Solved() {
			continue
		}
		for _, denier := range answers {
			// A solution under a degree bound is one under any looser bound too.
			if finder.Solver.MaxDegree <= denier.Solver.MaxDegree && denies(denier, finder) {
				conflicts = append(conflicts, Conflict{finder, denier})
			}
		}
	}
	return conflicts
}

func denies(denier, finder Answer) bool {
	switch denier.Outcome {
	case sdk.OutcomeNone:
		return true
	case sdk.OutcomeTimeout:
		bound := denier.Details().LowerBound
		return bound != nil && finder.Weight < *bound
	case sdk.OutcomeOptimal:
		if finder.Weight < denier.Weight {
			return true
		}
		found, allowed := finder.Count(), denier.Count()
		// Where the denier is the lighter, the pair is reported the other way round.
		reversed := denier.Weight < finder.Weight && denier.Solver.MaxDegree == finder.Solver.MaxDegree
		return found != nil && allowed != nil && found.Cmp(allowed) > 0 && !reversed
	}
	return false
}

// Solvable says whether the answers show an e.d. within the given degree bound.
// A verified solution outweighs any denial.
func Solvable(answers []Answer, maxDegree int) Truth {
	truth := Unknown
	for _, a := range answers {
		if a.Solved() && a.Solver.MaxDegree <= maxDegree {
			return Yes
		}
		if a.Outcome == sdk.OutcomeNone && a.Solver.MaxDegree >= maxDegree {
			truth = No
		}
	}
	return truth
}

// Revised returns v with what later answers say of a member's solvability, and
// whether that is news.
func (v Verdict) Revised(answers []Answer) (Verdict, bool) {
	if v.Member != Yes || v.Solvable == Yes {
		return v, false
	}
	shown := Solvable(answers, v.Solver.MaxDegree)
	if shown == Unknown || shown == v.Solvable {
		return v, false
	}
	v.Solvable = shown
	return v, true
}

// Confirmed reports whether another plugin's answer implies the part of a that
// cannot be verified: that there is no solution, or no lighter one.
func Confirmed(a Answer, answers []Answer) bool {
	for _, other := range answers {
		if other.Solver.Plugin != a.Solver.Plugin && other.Solver.MaxDegree >= a.Solver.MaxDegree &&
			other.Outcome == a.Outcome && other.Weight == a.Weight {
			return true
		}
	}
	return false
}
