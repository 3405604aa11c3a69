package graph

import (
	"errors"
	"fmt"
	"math"
	"strconv"
	"strings"
)

// A Weight is the cost of a vertex or of a set, in the units of a [Scale].
type Weight int64

// Forbidden marks a vertex that no solution may hold. It compares as heavier
// than any weight, but it is not a number: never add or subtract it.
const Forbidden Weight = math.MaxInt64

// ErrWeightOverflow refuses weights whose magnitudes do not sum below
// Forbidden. Under that bound the weight of any set, and the difference between
// the weights of any two sets, fits in a Weight.
var ErrWeightOverflow = errors.New("the weights are so large that their sum could overflow 64 bits")

// Weight returns the weight of v, which may be [Forbidden].
func (g *Graph) Weight(v Vertex) Weight {
	if len(g.weights) == 0 {
		return 1
	}
	return g.weights[v]
}

// Permitted reports whether a solution may hold v.
func (g *Graph) Permitted(v Vertex) bool { return g.Weight(v) != Forbidden }

// Weights returns the weight of each vertex, or nil if none were set and every
// vertex weighs 1.
func (g *Graph) Weights() []Weight {
	if len(g.weights) == 0 {
		return nil
	}
	return g.weights
}

// SetWeights copies one weight per vertex into g. Nil makes every weight 1.
func (g *Graph) SetWeights(weights []Weight) error {
	if weights != nil && len(weights) != g.n {
		return fmt.Errorf("%d weights for %d vertices", len(weights), g.n)
	}
	var total uint64
	for _, w := range weights {
		if w == Forbidden {
			continue
		}
		if w < 0 {
			w = -w
		}
		if total += uint64(w); total >= uint64(Forbidden) {
			return ErrWeightOverflow
		}
	}
	g.weights = append(g.weights[:0], weights...)
	return nil
}

// ForbidAboveDegree forbids every vertex with more than k neighbours.
func (g *Graph) ForbidAboveDegree(k int) {
	for v := range Vertex(g.n) {
		if g.Degree(v) <= k {
			continue
		}
		for len(g.weights) < g.n {
			g.weights = append(g.weights, 1)
		}
		g.weights[v] = Forbidden
	}
}

// A Scale is the number of decimal places in fixed-point weights: at Scale 2
// the Weight 250 stands for the user's 2.5.
type Scale uint8

// MaxScale is the finest Scale.
const MaxScale Scale = 9

// Format returns w in the user's units, exactly, or "inf" if it is Forbidden.
func (s Scale) Format(w Weight) string {
	if w == Forbidden {
		return "inf"
	}
	digits, negative := strings.CutPrefix(strconv.FormatInt(int64(w), 10), "-")
	digits = strings.Repeat("0", max(0, int(s)+1-len(digits))) + digits
	point := len(digits) - int(s)
	text := strings.TrimSuffix(digits[:point]+"."+strings.TrimRight(digits[point:], "0"), ".")
	if negative {
		return "-" + text
	}
	return text
}
