// Package host is the pipeline behind the wedpipe command: it reads graphs, has
// plugins answer them, verifies and compares the answers, and records them.
//
//	input ─▶ gather ─▶ engine (plugins) ─▶ settle (verify, compare) ─▶ store
//
// [Run] is that whole pipeline. [Solve], [Filter] and [List] stop short of the
// database, and [Check] audits a database with no plugin running. The host knows
// no plugin by name and trusts none.
package host

import (
	"github.com/wedpipe/wedpipe/host/internal/answer"
	"github.com/wedpipe/wedpipe/host/internal/batch"
)

type (
	// A Graph is a graph as it is read, sent and stored.
	Graph = batch.Graph
	// A Solver is a plugin in one version and setting.
	Solver = answer.Solver
	// An Answer is a verified result and the solver that gave it.
	Answer = answer.Answer
	// A Verdict says whether a graph is in a solver's class.
	Verdict = answer.Verdict
)

// Unbounded is the MaxDegree of a [Solver] that may choose any vertex.
const Unbounded = answer.Unbounded

// Whether a graph is a member, in a [Verdict].
const (
	Unknown = answer.Unknown
	No      = answer.No
	Yes     = answer.Yes
)
