//go:build integration

package plugins_test

import (
	"strconv"
	"testing"

	"github.com/wedpipe/wedpipe/plugins/internal/plugintest"
)

func TestAllGraphsUpTo9(t *testing.T) {
	rng, solvers := plugintest.Random(12), allSolvers(t)
	for n := 8; n <= 9; n++ {
		graphs, _ := geng(t, strconv.Itoa(n))
		checkCensus(t, n, graphs)
		for _, g := range graphs {
			checkAll(t, solvers, anyWeights(rng, g))
		}
	}
}

func TestManyPlanted(t *testing.T) {
	checkPlanted(t, 13, 40_000, 20)
	checkPlanted(t, 14, 20_000, 40)
	checkInflated(t, 16, 5000)
}
