package family

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"

	"github.com/wedpipe/wedpipe/graph"
)

// A Formula is a monotone 1-in-3 formula. An assignment satisfies it if exactly
// one variable of each clause is true.
type Formula struct {
	Variables int     // they are numbered from 1
	Clauses   [][]int // each lists one to three different variables
}

// A Reduction says how [OneInThree] lays a formula out.
type Reduction struct {
	// Girth is a lower bound on the length of every cycle.
	Girth int
	// Order, if not nil, lists for each variable v, at Order[v-1], the clauses that
	// hold it, numbered from 1. If they leave v in that cyclic order in one plane
	// drawing of the formula, the graph is planar. An empty list stands for the
	// order of the formula.
	Order [][]int
	// Full gives the paths the lengths that they have in the paper: a block per
	// clause of the formula for each variable, and Girth blocks for each occurrence.
	// Otherwise they have only the blocks that they need.
	Full bool
}

// A block is the six vertices by which a path carries a truth value onwards.
const block = 6

// OneInThree returns a bipartite graph of maximum degree 3 whose codes
// correspond one to one to the satisfying assignments of f. It is the reduction
// of Brandstädt, Milanič and Nevries, less the last vertex of each variable's
// path, which would force the variable to be true.
//
// For each variable, a code holds exactly one of the two vertices labelled like
// "x7=true" and "x7=false". The rest of that variable's path is "x7.3", "x7.4"
// and so on, the path from it to clause "c2" is "x7-c2.1" and so on.
func OneInThree(f Formula, how Reduction) (*graph.Graph, graph.Labels, error) {
	if err := cmp.Or(f.check(), atLeast("the girth", how.Girth, 0)); err != nil {
		return nil, graph.Labels{}, err
	}
	// A cycle passes two variables or more, along a block of each, and four paths
	// to clauses, of 6b+1 edges each if they have b blocks: 24b+16 edges in all.
	linkBlocks := (min(how.Girth, 1<<30) - 16 + 23) / 24
	if how.Full {
		linkBlocks = how.Girth
	}
	pathBlocks := func(occurrences int) int {
		if how.Full {
			return max(1, len(f.Clauses))
		}
		return max(1, occurrences)
	}
	clausesOf := f.occurrences()
	if err := reorder(clausesOf, how.Order); err != nil {
		return nil, graph.Labels{}, err
	}
	order := count(len(f.Clauses))
	for _, clauses := range clausesOf {
		links := count(linkBlocks).times(block).times(len(clauses))
		order = min(tooMany, order+count(pathBlocks(len(clauses))).times(block)-1+links)
	}
	if err := withinLimits(order, order.times(3)/2); err != nil {
		return nil, graph.Labels{}, err
	}

	s, names := sketch{order: int(order)}, make([]string, 0, order)
	named := func(prefix string, size int) span {
		for i := range size {
			names = append(names, prefix+strconv.Itoa(i+1))
		}
		return span{len(names) - size, size}
	}
	clauseVertices := named("c", len(f.Clauses))
	for i, clauses := range clausesOf {
		// A code holds every third vertex of this path, from the first or the second.
		variable := "x" + strconv.Itoa(i+1)
		path := named(variable+".", block*pathBlocks(len(clauses))-1)
		names[path.first], names[path.first+1] = variable+"=false", variable+"=true"
		s.path(nowhere, path, nowhere)
		for place, clause := range clauses {
			// The fifth vertex of a block is in the code if the variable is true.
			link := named(variable+"-c"+strconv.Itoa(clause)+".", block*linkBlocks)
			s.path(path.first+block*place+4, link, clauseVertices.first+clause-1)
		}
	}
	g, err := s.graph()
	return g, graph.Labels{Names: names}, err
}

func (f Formula) check() error {
	if err := f.checkVariables(); err != nil {
		return err
	}
	for i, clause := range f.Clauses {
		if err := f.checkClause(clause); err != nil {
			return fmt.Errorf("clause %d %w", i+1, err)
		}
	}
	return nil
}

func (f Formula) checkVariables() error {
	return cmp.Or(atLeast("the number of variables", f.Variables, 0), withinLimits(count(f.Variables).times(block-1), 0))
}

// checkClause completes the sentence "clause N ..." if the clause is faulty.
func (f Formula) checkClause(clause []int) error {
	switch {
	case len(clause) == 0:
		return errors.New("is empty")
	case len(clause) > 3:
		return errors.New("has more than three variables")
	}
	for i, v := range clause {
		switch {
		case v < 0:
			return fmt.Errorf("has the negated literal %d, and the construction needs a monotone formula", v)
		case v == 0 || v > f.Variables:
			return fmt.Errorf("has variable %d, and the variables are 1 to %d", v, f.Variables)
		case slices.Contains(clause[:i], v):
			return fmt.Errorf("has variable %d twice", v)
		}
	}
	return nil
}

// occurrences lists each variable's clauses in increasing order, as
// [Reduction.Order] would.
func (f Formula) occurrences() [][]int {
	clausesOf := make([][]int, f.Variables)
	for i, clause := range f.Clauses {
		for _, v := range clause {
			clausesOf[v-1] = append(clausesOf[v-1], i+1)
		}
	}
	return clausesOf
}

// reorder puts each variable's clauses in the given order.
func reorder(clausesOf, order [][]int) error {
	if order != nil && len(order) != len(clausesOf) {
		return fmt.Errorf("the order has %d lists for %d variables", len(order), len(clausesOf))
	}
	for i, clauses := range order {
		if len(clauses) == 0 {
			continue
		}
		if err := checkOrder(i+1, clauses, clausesOf[i]); err != nil {
			return err
		}
		clausesOf[i] = clauses
	}
	return nil
}

// checkOrder returns nil if listed is a permutation of the variable's clauses.
func checkOrder(variable int, listed, clauses []int) error {
	seen := make([]bool, len(clauses))
	for _, clause := range listed {
		switch i, found := slices.BinarySearch(clauses, clause); {
		case !found:
			return fmt.Errorf("variable %d is not in clause %d", variable, clause)
		case seen[i]:
			return fmt.Errorf("the order of variable %d lists clause %d twice", variable, clause)
		default:
			seen[i] = true
		}
	}
	if i := slices.Index(seen, false); i >= 0 {
		return fmt.Errorf("the order of variable %d leaves out clause %d", variable, clauses[i])
	}
	return nil
}
