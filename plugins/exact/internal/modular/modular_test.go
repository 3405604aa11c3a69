package modular

import (
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

var (
	fields   = []Field{2, 3, 5, 7}
	noLimits = Limits{Words: math.MaxInt64, Bytes: math.MaxInt64, Spend: func(int) bool { return true }}
)

// randomSystem has equations of one to size unknowns.
func randomSystem(rng *rand.Rand, equations, unknowns, size int) System {
	unknownsOf, equationsOf := make([][]int32, equations), make([][]int32, unknowns)
	for q := range unknownsOf {
		for _, x := range rng.Perm(unknowns)[:1+rng.IntN(min(size, unknowns))] {
			unknownsOf[q], equationsOf[x] = append(unknownsOf[q], int32(x)), append(equationsOf[x], int32(q))
		}
	}
	return System{equations, unknowns, func(q int32) []int32 { return unknownsOf[q] }, func(x int32) []int32 { return equationsOf[x] }}
}

// sumsTo reports whether the values sum to want in every equation.
func sumsTo(want int, f Field, s System, value func(unknown int32) int) bool {
	for q := range int32(s.Equations) {
		sum := 0
		for _, x := range s.UnknownsOf(q) {
			sum += value(x)
		}
		if sum%int(f) != want {
			return false
		}
	}
	return true
}

// dimension returns that of the solutions by textbook elimination, or -1 if
// there are none.
func dimension(f Field, s System) int {
	rows := make([][]int, s.Equations)
	for q := range rows {
		rows[q] = append(make([]int, s.Unknowns), 1)
		for _, x := range s.UnknownsOf(int32(q)) {
			rows[q][x] = 1
		}
	}
	free := 0
	for column := range s.Unknowns + 1 {
		k := slices.IndexFunc(rows, func(row []int) bool { return row[column] != 0 })
		if k < 0 {
			free++
			continue
		}
		if column == s.Unknowns {
			return -1
		}
		leader := rows[k]
		rows = slices.Delete(rows, k, k+1)
		for _, row := range rows {
			for j, x := column, row[column]; x != 0 && j < len(row); j++ {
				row[j] = (row[j]*leader[column] + (int(f)-x)*leader[j]) % int(f)
			}
		}
	}
	return free - 1
}

func TestPointsAreAllTheSolutions(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	for trial := range 2000 {
		f, s := fields[trial%len(fields)], randomSystem(rng, 1+rng.IntN(7), 1+rng.IntN(5), 4)
		want := 0
		values := make([]int, s.Unknowns)
		for code := range int(math.Pow(float64(f), float64(s.Unknowns))) {
			for x := range values {
				values[x], code = code%int(f), code/int(f)
			}
			if sumsTo(1, f, s, func(x int32) int { return values[x] }) {
				want++
			}
		}
		space, err := f.Solve(s, noLimits)
		if err != nil || (space == nil) != (want == 0) {
			t.Fatalf("trial %d: got %v and %v, want %d solutions", trial, space, err, want)
		}
		if space == nil {
			continue
		}
		seen := map[string]bool{}
		for point := range space.Points() {
			for x := range values {
				values[x] = space.At(int32(x), point)
			}
			if key := fmt.Sprint(values); !seen[key] && sumsTo(1, f, s, func(x int32) int { return values[x] }) {
				seen[key] = true
			} else {
				t.Fatalf("trial %d: %v is repeated, or no solution", trial, values)
			}
		}
		if len(seen) != want {
			t.Fatalf("trial %d: %d points, want %d", trial, len(seen), want)
		}
	}
}

// These systems have cores of several words, and of several blocks of words.
func TestLargeSystems(t *testing.T) {
	rng := rand.New(rand.NewPCG(2, 2))
	solvable := 0
	for trial := range 60 {
		unknowns := 50 + rng.IntN(250)
		if trial%20 == 0 {
			unknowns = 800
		}
		f, s := fields[trial%len(fields)], randomSystem(rng, unknowns-20+rng.IntN(23), unknowns, 5+rng.IntN(unknowns))
		space, err := f.Solve(s, noLimits)
		want := dimension(f, s)
		if err != nil || (space == nil) != (want < 0) || space != nil && space.Dimension != want {
			t.Fatalf("trial %d: got %v and %v, want dimension %d", trial, space, err, want)
		}
		if space == nil {
			continue
		}
		solvable++
		// The constants are a solution, and no parameter changes any sum.
		for k := range want + 1 {
			if !sumsTo(1-min(k, 1), f, s, func(x int32) int { return f.get(space.values.row(x), k) }) {
				t.Fatalf("trial %d: coordinate %d does not solve the system", trial, k)
			}
		}
	}
	if solvable < 20 {
		t.Errorf("only %d systems were solvable", solvable)
	}
}

func TestLimits(t *testing.T) {
	s := randomSystem(rand.New(rand.NewPCG(3, 3)), 200, 200, 100)
	for name, limits := range map[string]Limits{
		"words": {100, noLimits.Bytes, noLimits.Spend},
		"bytes": {noLimits.Words, 100, noLimits.Spend},
		"spend": {noLimits.Words, noLimits.Bytes, func(int) bool { return false }},
	} {
		if _, err := Field(2).Solve(s, limits); !errors.Is(err, ErrLimit) {
			t.Errorf("short of %s: got %v, want %v", name, err, ErrLimit)
		}
	}
}
