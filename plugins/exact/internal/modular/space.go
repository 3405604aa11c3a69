package modular

import "iter"

// A Space is the solutions of a system. It gives each unknown as an affine
// function of Dimension free parameters.
type Space struct {
	Field     Field
	Dimension int
	values    matrix // for each unknown, a constant and then a coefficient per parameter
}

// fill makes a parameter of each symbol that leads no row of the core, and
// works out all the other unknowns. It reports whether spend let it finish.
func (s *Space) fill(p *peeling, leaders [][]uint64, spend func(int) bool) bool {
	f := s.Field
	s.values = newMatrix(p.Unknowns, f.words(s.Dimension+1))
	one := make([]uint64, s.values.stride)
	f.set(one, 0, 1)
	parameter := 0
	for k := len(p.symbols) - 1; k >= 0; k-- {
		row, leader, words := s.values.row(p.symbols[k]), leaders[k], 0
		if leader == nil {
			parameter++
			f.set(row, parameter, 1)
			continue
		}
		for later := k + 1; later <= len(p.symbols); later++ {
			for range f.get(leader, later) {
				if words += len(row) + callCost; later == len(p.symbols) {
					f.subtract(row, one)
				} else {
					f.subtract(row, s.values.row(p.symbols[later]))
				}
			}
		}
		if !spend(words + len(p.symbols) - k) {
			return false
		}
	}
	return p.substitute(f, s.values, one, spend)
}

// A Point is one solution.
type Point uint64

// Points yields every solution. The dimension must be below 16, or 64 modulo 2.
func (s *Space) Points() iter.Seq[Point] {
	return func(yield func(Point) bool) {
		f, point := s.Field, []uint64{1}
		for yield(Point(point[0])) {
			k := 1
			for ; k <= s.Dimension && f.get(point, k) == int(f)-1; k++ {
				f.set(point, k, 0)
			}
			if k > s.Dimension {
				return
			}
			f.set(point, k, f.get(point, k)+1)
		}
	}
}

// At returns the value of an unknown at a point.
func (s *Space) At(unknown int32, p Point) int {
	return s.Field.dot(s.values.words[unknown], uint64(p))
}

// A Line gives an unknown as a function of one linear form in the parameters.
type Line struct{ field, constant, slope uint8 }

// At returns the value of the unknown where its form has the value x.
func (l Line) At(x int) int { return (int(l.constant) + int(l.slope)*x) % int(l.field) }

// Lines rewrites each unknown as a constant plus a multiple of a linear form.
// Forms that are multiples of each other come out equal. It uses s up.
func (s *Space) Lines() (lines []Line, form func(unknown int32) []uint64) {
	f := s.Field
	lines = make([]Line, len(s.values.words)/s.values.stride)
	for x := range lines {
		row := s.values.row(int32(x))
		lines[x] = Line{field: uint8(f), constant: uint8(f.get(row, 0))}
		f.set(row, 0, 0)
		if k := f.leading(row); k >= 0 {
			lines[x].slope = uint8(f.get(row, k))
			f.normalize(row, f.get(row, k))
		}
	}
	return lines, s.values.row
}
