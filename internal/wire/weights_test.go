package wire

import (
	"slices"
	"testing"

	"github.com/wedpipe/wedpipe/graph"
)

func TestWeightsRoundTrip(t *testing.T) {
	choices := [][]graph.Weight{nil, {1, 1}, {0, -3}, {1, graph.Forbidden}, {graph.Forbidden, 9}}
	for code := range len(choices) * len(choices) * len(choices) {
		graphs := [][]graph.Weight{choices[code%5], choices[code/5%5], choices[code/25]}
		var batch Batch
		for i, weights := range graphs {
			batch.AddWeights(2*i, 2, weights)
		}
		for i, want := range graphs {
			if want == nil {
				want = []graph.Weight{1, 1}
			}
			if got, ok := batch.AppendWeights(nil, 2*i, 2); !ok || !slices.Equal(got, want) {
				t.Fatalf("graph %d of %v came back as %v", i, graphs, got)
			}
		}
	}
}

func TestShortColumnIsRefused(t *testing.T) {
	if _, ok := (&Batch{Weights: []int64{4}}).AppendWeights(nil, 0, 2); ok {
		t.Error("one weight served two vertices")
	}
}
