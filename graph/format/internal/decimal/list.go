package decimal

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/wedpipe/wedpipe/graph"
)

// unset is the one value that no Number has.
const unset graph.Weight = math.MinInt64

// ErrConflict marks a second, different weight for one item.
var ErrConflict = errors.New("two different weights")

// A List holds weights by index, at the coarsest scale that suits them all. The
// zero value is empty.
type List struct {
	weights []graph.Weight
	scale   graph.Scale
	count   int
}

// Reset empties the list and keeps its memory.
func (l *List) Reset() { *l = List{weights: l.weights[:0]} }

// Count returns the number of items that have a weight.
func (l *List) Count() int { return l.count }

// Set gives item i its weight.
func (l *List) Set(i int, n Number) error {
	if err := l.refine(n.Scale); err != nil {
		return err
	}
	w, err := n.At(l.scale)
	if err != nil {
		return err
	}
	l.weights = slices.Grow(l.weights, max(0, i+1-len(l.weights)))
	for len(l.weights) <= i {
		l.weights = append(l.weights, unset)
	}
	if old := l.weights[i]; old == unset {
		l.weights[i] = w
		l.count++
	} else if old != w {
		return fmt.Errorf("%w, %s and %s", ErrConflict, l.scale.Format(old), l.scale.Format(w))
	}
	return nil
}

func (l *List) refine(scale graph.Scale) (err error) {
	if scale <= l.scale {
		return nil
	}
	for i, w := range l.weights {
		if w == unset {
			continue
		}
		if l.weights[i], err = (Number{Units: w, Scale: l.scale}).At(scale); err != nil {
			return err
		}
	}
	l.scale = scale
	return nil
}

// Weights returns the weights of n items, with 1 for any that has none, or nil
// if they are all 1. They are valid until the list changes.
func (l *List) Weights(n int) ([]graph.Weight, graph.Scale) {
	if l.count == 0 {
		return nil, 0
	}
	one, _ := One.At(l.scale)
	for len(l.weights) < n {
		l.weights = append(l.weights, one)
	}
	allOne := true
	for i, w := range l.weights {
		if w == unset {
			l.weights[i] = one
		} else if w != one {
			allOne = false
		}
	}
	if allOne {
		return nil, 0
	}
	return l.weights, l.scale
}
