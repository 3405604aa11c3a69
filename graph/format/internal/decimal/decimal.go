// Package decimal reads weights exactly, without passing through floating
// point, and brings those of one graph to a common scale.
package decimal

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/wedpipe/wedpipe/graph"
	"github.com/wedpipe/wedpipe/graph/format/internal/text"
)

// A Number is a weight at the coarsest scale that holds it.
type Number struct {
	Units   graph.Weight
	Scale   graph.Scale
	Rounded bool // it was written with more than graph.MaxScale places
}

// One is the weight of whatever has no other.
var One = Number{Units: 1}

// ErrSyntax marks text that is no number at all.
var ErrSyntax = errors.New("is not a number or inf")

// Parse reads a decimal number, with a point or a comma and perhaps an
// exponent, or "inf". It refuses "1,234", whose comma could mark thousands, or
// if commaIsDecimal, then "1.234".
func Parse(written []byte, commaIsDecimal bool) (Number, error) {
	if n, ok := text.Natural(written); ok && len(written) < 18 {
		return Number{Units: graph.Weight(n)}, nil
	}
	n, err := parse(strings.ToLower(string(text.Trim(written))), commaIsDecimal)
	if err != nil {
		return Number{}, fmt.Errorf("the weight %s %w", text.Quote(written), err)
	}
	return n, nil
}

// Valid reports whether written has the form of a number.
func Valid(written []byte) bool {
	_, err := Parse(written, true)
	return !errors.Is(err, ErrSyntax)
}

func parse(s string, commaIsDecimal bool) (Number, error) {
	s, negative := strings.CutPrefix(strings.Replace(s, "\u2212", "-", 1), "-")
	if !negative {
		s = strings.TrimPrefix(s, "+")
	}
	if s == "inf" || s == "infinity" || s == "∞" {
		if negative {
			return Number{}, errors.New("is not allowed: only inf, which forbids a vertex, may be infinite")
		}
		return Number{Units: graph.Forbidden}, nil
	}
	var exponent int64
	if mantissa, power, found := strings.Cut(s, "e"); found {
		var err error
		if exponent, err = strconv.ParseInt(power, 10, 32); errors.Is(err, strconv.ErrSyntax) {
			return Number{}, ErrSyntax
		}
		s = mantissa
	}
	whole, fraction, comma := strings.Cut(s, ",")
	if !comma {
		whole, fraction, _ = strings.Cut(s, ".")
	}
	if _, ok := text.Natural([]byte(whole + fraction)); !ok {
		return Number{}, ErrSyntax
	}
	if comma != commaIsDecimal && exponent == 0 && Grouped(whole, fraction) {
		mark := ","
		if comma {
			mark = "."
		}
		return Number{}, fmt.Errorf("could be %[1]s%[2]s or %[1]s%[3]s%[2]s: write it as one of these", whole, fraction, mark)
	}
	n, err := fromDigits(whole+fraction, int64(len(fraction))-exponent)
	if negative {
		n.Units = -n.Units
	}
	return n, err
}

// Grouped reports whether a mark between these digits could separate thousands.
func Grouped(before, after string) bool {
	return len(after) == 3 && len(before) >= 1 && len(before) <= 3 && before[0] != '0'
}

var errTooLarge = fmt.Errorf("is too large: %w", graph.ErrWeightOverflow)

// fromDigits returns digits / 10^places, rounding halves away from zero.
func fromDigits(digits string, places int64) (Number, error) {
	significant := strings.TrimRight(digits, "0")
	places -= int64(len(digits) - len(significant))
	if digits = strings.TrimLeft(significant, "0"); digits == "" {
		return Number{}, nil
	}
	var n Number
	var carry uint64
	if excess := places - int64(graph.MaxScale); excess > 0 {
		kept := int64(len(digits)) - excess
		if kept >= 0 && digits[kept] >= '5' {
			carry = 1
		}
		digits, places, n.Rounded = digits[:max(kept, 0)], int64(graph.MaxScale), true
	}
	if places < 0 {
		digits, places = digits+strings.Repeat("0", int(min(-places, 20))), 0
	}
	units, err := strconv.ParseUint("0"+digits, 10, 63)
	if units += carry; err != nil || units >= math.MaxInt64 {
		return Number{}, errTooLarge
	}
	for ; places > 0 && units%10 == 0; places-- {
		units /= 10
	}
	n.Units, n.Scale = graph.Weight(units), graph.Scale(places)
	return n, nil
}

// At returns n in the units of a scale at least as fine as its own.
func (n Number) At(scale graph.Scale) (graph.Weight, error) {
	w := n.Units
	for s := n.Scale; s < scale && w != graph.Forbidden; s++ {
		if w > math.MaxInt64/10 || w < -math.MaxInt64/10 {
			return 0, graph.ErrWeightOverflow
		}
		w *= 10
	}
	return w, nil
}

// Compare orders numbers by value, with inf last.
func Compare(a, b Number) int {
	if a.Scale > b.Scale {
		return -Compare(b, a)
	}
	units, err := a.At(b.Scale)
	if err != nil { // then a is the farther from zero, as inf has scale 0
		return cmp.Compare(a.Units, 0)
	}
	return cmp.Compare(units, b.Units)
}
