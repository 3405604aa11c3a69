// Package answer holds what solvers say of a graph, and the two ways in which
// the host doubts it: verifying one answer, and comparing two.
package answer

import (
	"cmp"
	"math"
	"math/big"
	"strconv"
	"time"

	"github.com/wedpipe/wedpipe/graph"
	"github.com/wedpipe/wedpipe/graph/pattern"
	"github.com/wedpipe/wedpipe/sdk"
)

// Unbounded is the MaxDegree of a solver that may choose any vertex.
const Unbounded = math.MaxInt32

// CountOption ends the Options of a solver that counts.
const CountOption = "--count"

// A Solver is a plugin in one version and setting.
type Solver struct {
	ID        int64 // in the database, if there is one
	Plugin    string
	Version   string
	Options   string // words as a shell would read them
	MaxDegree int
	Class     string
	Patterns  []*pattern.Pattern
	Counting  bool
	File      string // the NAME of its wedpipe-NAME, while it is running
}

// FileName returns the name by which --plugins is most likely to find the solver.
func (s *Solver) FileName() string { return cmp.Or(s.File, s.Plugin) }

// String names the solver in full, such as "bounded2 1.0.0 (k=2, degree at most 2)".
func (s *Solver) String() string {
	settings := s.Options
	if s.MaxDegree != Unbounded {
		if settings != "" {
			settings += ", "
		}
		settings += "degree at most " + strconv.Itoa(s.MaxDegree)
	}
	if settings != "" {
		settings = " (" + settings + ")"
	}
	return s.Plugin + " " + s.Version + settings
}

// A Result is a solver's answer for one graph. It is small because a sweep makes
// millions a second.
type Result struct {
	Outcome  sdk.Outcome // 0 if there is no answer
	Pattern  uint8       // of a witness: an index into the solver's Patterns
	Weight   graph.Weight
	Elapsed  time.Duration
	Vertices []graph.Vertex
	Detail   *Detail
}

// A Detail is what few results have.
type Detail struct {
	Message    string
	Count      *big.Int
	LowerBound *graph.Weight
}

// Solved reports whether the vertices are a solution, and Weight is its weight.
func (r *Result) Solved() bool {
	return r.Outcome == sdk.OutcomeOptimal || r.Outcome == sdk.OutcomeTimeout && len(r.Vertices) > 0
}

// Decisive reports whether the result is optimal or none.
func (r *Result) Decisive() bool {
	return r.Outcome == sdk.OutcomeOptimal || r.Outcome == sdk.OutcomeNone
}

// Failed reports whether the result is a time-out, an error or invalid.
func (r *Result) Failed() bool { return r.Outcome >= sdk.OutcomeTimeout }

// Details returns the result's Detail, which may be the zero one.
func (r *Result) Details() Detail {
	if r.Detail == nil {
		return Detail{}
	}
	return *r.Detail
}

// An Answer is a result and the solver that gave it.
type Answer struct {
	Solver *Solver
	*Result
}

// Of returns the result that a stored solver has among answers, or nil.
func Of(answers []Answer, solver *Solver) *Result {
	for _, a := range answers {
		if a.Solver.ID == solver.ID {
			return a.Result
		}
	}
	return nil
}

// A Truth is yes, no, or not known.
type Truth uint8

// The values of [Truth].
const (
	Unknown Truth = iota
	No
	Yes
)

// A Verdict says whether a graph is in a solver's class.
type Verdict struct {
	Solver   *Solver
	Member   Truth
	Solvable Truth // of a member
	Pattern  uint8 // of a non-member's witness
	Witness  []graph.Vertex
}

// Undecided reports whether a census cannot place the graph.
func (v *Verdict) Undecided() bool {
	return v.Member == Unknown || v.Member == Yes && v.Solvable == Unknown
}

// VerdictOf returns the verdict that a stored solver has among verdicts, or nil.
func VerdictOf(verdicts []Verdict, solver *Solver) *Verdict {
	for i := range verdicts {
		if verdicts[i].Solver.ID == solver.ID {
			return &verdicts[i]
		}
	}
	return nil
}
