package cover

import (
	"math"
	"slices"
)

// A market improves the prices of a problem's items. It works in floating
// point, and only proposes: newBound decides what the prices prove.
//
// The best prices solve the dual of the linear relaxation. Raising one price at
// a time stalls short of them, so the market smooths the problem. At
// temperature T an option with remainder r is taken to the extent exp(-r/T),
// and each item in turn moves its price until its options' extents sum to 1.
// The prices approach the best ones as T falls.
type market struct {
	*problem
	prices     []float64
	remainders []float64
	extents    []float64
	factors    []float64
}

const (
	balanced  = 1e-3 // the mean error of the sums at which a temperature is done with
	overshoot = 0.9  // how far a small correction goes past its mark, relatively
)

// improvePrices sets p.prices to better ones, stopping early if they seem to
// prove that nothing is lighter than limit.
func (e *engine) improvePrices(p *problem, limit int64) {
	items, options := p.itemCount(), p.optionCount()
	room := make([]float64, 2*items+2*options)
	m := market{p, room[:items], room[2*items:][:options], room[2*items+options:], room[items : 2*items]}
	heat, stages, sweeps := 0.2, 3, 10
	if p.prices == nil || e.level == 0 {
		heat, stages, sweeps = 0.5, 8+min(e.round, 4), 80<<min(2*e.round, 8)
	}
	if p.prices == nil {
		p.prices = evenShares(p)
	}
	copy(m.prices, p.prices)
	best := m.appraise()
	temperature := heat * m.spread()
	p.prices = slices.Clone(p.prices)
	for ; stages > 0 && best <= float64(limit)-0.99; stages-- {
		m.warm(temperature)
		for range sweeps {
			if e.work += p.size(); e.cancelled() {
				return
			}
			if m.balance() < balanced {
				break
			}
		}
		for i, factor := range m.factors {
			m.prices[i] += temperature * math.Log(factor)
		}
		m.appraise()
		m.ascend()
		e.work += 6 * p.size()
		if floor := m.appraise(); floor > best {
			best = floor
			copy(p.prices, m.prices)
		}
		temperature /= 2
	}
}

// appraise computes the remainders, and returns the floor.
func (m *market) appraise() (floor float64) {
	for _, price := range m.prices {
		floor += price
	}
	for o, v := range m.values {
		remainder := float64(v.weight)
		for _, i := range m.items.of(option(o)) {
			remainder -= m.prices[i]
		}
		if m.remainders[o] = remainder; remainder < 0 {
			floor += remainder
		}
	}
	return floor
}

// spread returns the typical size of a remainder, which is never 0.
func (m *market) spread() float64 {
	sum := 1.0
	for _, remainder := range m.remainders {
		sum += math.Abs(remainder)
	}
	return sum / float64(len(m.remainders))
}

// warm sets the extents for a temperature, well within the range of a float.
func (m *market) warm(temperature float64) {
	for o, remainder := range m.remainders {
		m.extents[o] = math.Exp(max(-60, min(-remainder/temperature, 20)))
	}
	for i := range m.factors {
		m.factors[i] = 1
	}
}

// balance scales the extents of each item's options to sum to 1, and returns
// by how much they missed that on average.
func (m *market) balance() (imbalance float64) {
	extents := m.extents
	for i := range m.factors {
		options, sum := m.options.of(item(i)), 1e-30
		for _, o := range options {
			sum += extents[o]
		}
		factor, miss := 1/sum, math.Abs(sum-1)
		if imbalance += miss; miss < 0.25 {
			// Overshooting carries a change across a long graph in far fewer sweeps.
			factor *= 1 + overshoot*(factor-1)
		}
		for _, o := range options {
			extents[o] *= factor
		}
		m.factors[i] *= factor
	}
	return imbalance / float64(len(m.factors))
}

// ascend moves each price as little as it takes to make it the best one, given
// the others: until one option at most has a negative remainder, and one at
// least has no positive one.
func (m *market) ascend() {
	for i := range m.prices {
		options, least, second := m.options.of(item(i)), math.Inf(1), math.Inf(1)
		for _, o := range options {
			if r := m.remainders[o]; r < least {
				least, second = r, least
			} else if r < second {
				second = r
			}
		}
		change := max(least, min(second, 0))
		m.prices[i] += change
		for _, o := range options {
			m.remainders[o] -= change
		}
	}
}
