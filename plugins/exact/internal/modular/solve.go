package modular

import (
	"errors"
	"slices"
)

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
	if 8*rows*stride > limits.Bytes || stride > limits.Words/(rows*min(rows, int64(symbols))/6+int64(s.Unknowns)+1) {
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

// echelon brings m to row echelon form. It returns, for each column, the row
// that starts with a 1 there, or nil.
func (f Field) echelon(m matrix, rows, columns int, spend func(int) bool) (leaders [][]uint64, ok bool) {
	leaders = make([][]uint64, columns)
	rest := make([][]uint64, rows)
	for k := range rest {
		rest[k] = m.row(int32(k))
	}
	multiples := newMatrix(int(f), m.stride)
	for column := range columns {
		k := slices.IndexFunc(rest, func(row []uint64) bool { return f.get(row, column) != 0 })
		words := len(rest)
		if k >= 0 {
			leaders[column] = rest[k]
			rest[k], rest = rest[0], rest[1:]
			from := column / f.lanes()
			leader := leaders[column][from:]
			f.normalize(leader, f.get(leaders[column], column))
			// Row x of multiples cancels a coefficient x.
			for x := int32(f) - 1; x > 0; x-- {
				copy(multiples.row(x), multiples.row((x+1)%int32(f)))
				f.add(multiples.row(x)[:len(leader)], leader)
			}
			for _, row := range rest[k:] {
				if x := f.get(row, column); x != 0 {
					f.add(row[from:], multiples.row(int32(x)))
					words += len(leader)
				}
			}
		}
		if !spend(words) {
			return nil, false
		}
	}
	return leaders, true
}
