package graph

import (
	"errors"
	"math"
	"slices"
	"testing"
)

func TestSetWeightsRefusesOverflow(t *testing.T) {
	const half = Forbidden / 2
	for _, c := range []struct {
		weights []Weight
		want    error
	}{
		{[]Weight{half, -half, 0}, nil},
		{[]Weight{Forbidden, Forbidden, Forbidden - 1}, nil},
		{[]Weight{half, -half, 1}, ErrWeightOverflow},
		{[]Weight{math.MinInt64, 0, 0}, ErrWeightOverflow},
		{[]Weight{Forbidden - 1, math.MinInt64, math.MinInt64}, ErrWeightOverflow},
	} {
		g, _ := New(3, nil)
		if err := g.SetWeights(c.weights); !errors.Is(err, c.want) {
			t.Errorf("SetWeights(%v) = %v, want %v", c.weights, err, c.want)
		}
	}
}

func TestForbidAboveDegree(t *testing.T) {
	g, _ := New(3, []Edge{{0, 1}, {1, 2}})
	if g.ForbidAboveDegree(2); g.Weights() != nil {
		t.Errorf("a bound that binds nothing gave the weights %v", g.Weights())
	}
	if g.ForbidAboveDegree(1); !slices.Equal(g.Weights(), []Weight{1, Forbidden, 1}) {
		t.Errorf("weights %v", g.Weights())
	}
}

func TestScaleFormat(t *testing.T) {
	for _, c := range []struct {
		scale  Scale
		weight Weight
		want   string
	}{
		{0, 0, "0"}, {0, 100, "100"}, {2, 250, "2.5"}, {2, 1000, "10"}, {2, 0, "0"}, {3, -5, "-0.005"},
		{9, Forbidden - 1, "9223372036.854775806"}, {9, Forbidden, "inf"},
	} {
		if got := c.scale.Format(c.weight); got != c.want {
			t.Errorf("Scale(%d).Format(%d) = %s, want %s", c.scale, c.weight, got, c.want)
		}
	}
}
