package family

import (
	"io"
	"strconv"
	"strings"

	"github.com/wedpipe/wedpipe/graph"
)

// ReadFormula reads a monotone formula in DIMACS CNF: a line "p cnf VARIABLES
// CLAUSES", then clauses that each end with 0. A line that starts with c or # is
// a comment, and a line "%" ends the formula. An error gives the file's name,
// the line and the cause.
func ReadFormula(r io.Reader, name string) (Formula, error) {
	lines := newLines(r, name)
	f, promised, err := readHeader(lines)
	if err != nil {
		return Formula{}, err
	}
	var clause []int
	for lines.next() && lines.text != "%" {
		for word := range strings.FieldsSeq(lines.text) {
			literal, err := strconv.Atoi(word)
			switch {
			case err != nil:
				return Formula{}, lines.errorf("expected a variable's number or 0, and found %.40q", word)
			case len(f.Clauses) == promised:
				return Formula{}, lines.errorf("there are more clauses than the %d that the header promises", promised)
			case literal != 0:
				clause = append(clause, literal)
			}
			if err := f.checkClause(clause); err != nil {
				return Formula{}, lines.errorf("clause %d %w", len(f.Clauses)+1, err)
			}
			if literal == 0 {
				f.Clauses, clause = append(f.Clauses, clause), nil
			}
		}
	}
	switch {
	case lines.err() != nil:
		return Formula{}, lines.err()
	case clause != nil:
		return Formula{}, lines.errorf("clause %d does not end with 0: is the file cut short?", len(f.Clauses)+1)
	case len(f.Clauses) < promised:
		return Formula{}, lines.errorf("the formula ends after %d of the %d clauses that the header promises", len(f.Clauses), promised)
	}
	return f, nil
}

func readHeader(lines *lines) (f Formula, clauses int, err error) {
	const expected = `expected the header "p cnf VARIABLES CLAUSES"`
	if !lines.next() {
		if err := lines.err(); err != nil {
			return f, 0, err
		}
		return f, 0, lines.errorf("%s, and found the end of the file", expected)
	}
	words := strings.Fields(strings.ToLower(lines.text))
	if len(words) == 4 && words[0] == "p" && words[1] == "cnf" {
		variables, err1 := strconv.ParseUint(words[2], 10, 64)
		clauses, err2 := strconv.ParseUint(words[3], 10, 64)
		if max(variables, clauses) > graph.MaxVertices {
			return f, 0, lines.errorf("the formula's graph would have %w", graph.ErrTooManyVertices)
		}
		if err1 == nil && err2 == nil {
			f.Variables = int(variables)
			if err := f.checkVariables(); err != nil {
				return Formula{}, 0, lines.errorf("%w", err)
			}
			return f, int(clauses), nil
		}
	}
	return f, 0, lines.errorf("%s, and found %.40q", expected, lines.text)
}

// ReadOrder reads a [Reduction.Order] for f. A line such as "7: 2 5 3" lists the
// clauses of variable 7 as they follow each other around it. A variable with at
// most two clauses has only one cyclic order, and needs no line. Comments and
// errors are as in [ReadFormula].
func ReadOrder(r io.Reader, name string, f Formula) ([][]int, error) {
	if err := f.check(); err != nil {
		return nil, err
	}
	lines, clausesOf, order := newLines(r, name), f.occurrences(), make([][]int, f.Variables)
	for lines.next() {
		head, list, found := strings.Cut(lines.text, ":")
		variable, err := strconv.Atoi(strings.TrimSpace(head))
		switch {
		case !found || err != nil:
			return nil, lines.errorf(`expected a variable, a colon and its clauses, as in "7: 2 5 3", and found %.40q`, lines.text)
		case variable < 1 || variable > f.Variables:
			return nil, lines.errorf("there is no variable %d: the variables are 1 to %d", variable, f.Variables)
		case order[variable-1] != nil:
			return nil, lines.errorf("variable %d has a line already", variable)
		}
		clauses := []int{}
		for word := range strings.FieldsSeq(strings.ReplaceAll(list, ",", " ")) {
			clause, err := strconv.Atoi(word)
			if err != nil {
				return nil, lines.errorf("expected a clause's number, and found %.40q", word)
			}
			clauses = append(clauses, clause)
		}
		if err := checkOrder(variable, clauses, clausesOf[variable-1]); err != nil {
			return nil, lines.errorf("%w", err)
		}
		order[variable-1] = clauses
	}
	if err := lines.err(); err != nil {
		return nil, err
	}
	for i, clauses := range clausesOf {
		if len(clauses) > 2 && order[i] == nil {
			return nil, lines.errorf("the file ends with no line for variable %d, which is in %d clauses", i+1, len(clauses))
		}
	}
	return order, nil
}
