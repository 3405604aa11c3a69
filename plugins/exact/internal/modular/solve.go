package modular

import "errors"

// A System has an equation "these unknowns sum to 1" for each of some sets.
type System struct {
	Equations, Unknowns int
	UnknownsOf          func(equation int32) []int32
	EquationsOf         func(unknown int32) []int32
}

// Limits say when to give up on a system.
type Limits struct {
	// Words caps the foreseeable number of operations on words.
	Words int64
	// Bytes caps the size of a matrix.
	Bytes int64
	// Spend is told of operations as they are done, and returns whether to go on.
	Spend func(words int) bool
}

// ErrLimit says that a system was given up.
var ErrLimit = errors.New("the linear system is too large")

// Solve returns all the solutions of s, or nil if it has none.
func (f Field) Solve(s System, limits Limits) (*Space, error) {
	p := peel(s)
	rows, symbols := int64(len(p.core)), len(p.symbols)
	stride := int64(f.words(symbols + 1))
	if 8*rows*stride > limits.Bytes || stride > limits.Words/(rows*min(rows, int64(symbols))/f.eliminationSaving()+int64(s.Unknowns)+1) {
		return nil, ErrLimit
	}
	core, ok := p.coreMatrix(f, limits.Spend)
	if !ok {
		return nil, ErrLimit
	}
	leaders, ok := f.echelon(core, len(p.core), symbols+1, limits.Spend)
	if !ok {
		return nil, ErrLimit
	}
	if leaders[symbols] != nil {
		return nil, nil // an equation says that 1 is 0
	}
	space := &Space{Field: f}
	for _, leader := range leaders[:symbols] {
		if leader == nil {
			space.Dimension++
		}
	}
	if words := int64(s.Unknowns) * int64(f.words(space.Dimension+1)); 8*words > limits.Bytes || words > limits.Words {
		return nil, ErrLimit
	}
	if !space.fill(p, leaders, limits.Spend) {
		return nil, ErrLimit
	}
	return space, nil
}
