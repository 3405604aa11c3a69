//go:build bench || integration

package main

import (
	"fmt"
	"time"

	"github.com/wedpipe/wedpipe/graph"
)

// A verdict is how a solver ended.
type verdict uint8

const (
	missing verdict = iota // it is not installed
	outOfTime
	none
	optimal
)

// An answer is what one solver said about one graph.
type answer struct {
	verdict verdict
	weight  graph.Weight // if optimal
	cpu     time.Duration
}

func (a answer) decided() bool { return a.verdict == none || a.verdict == optimal }

// contradicts reports whether a and b cannot both be right.
func (a answer) contradicts(b answer) bool {
	return a.decided() && b.decided() && (a.verdict != b.verdict || a.weight != b.weight)
}

// claim puts a decided answer in words.
func (a answer) claim() string {
	if a.verdict == none {
		return "none"
	}
	return fmt.Sprint(a.weight)
}

// cell returns the answer's time, for a table.
func (a answer) cell(limit time.Duration) string {
	switch a.verdict {
	case missing:
		return "missing"
	case outOfTime:
		return fmt.Sprintf(">%g", limit.Seconds())
	}
	return seconds(a.cpu)
}
