//go:build integration

package exact_test

import (
	"testing"

	"github.com/wedpipe/wedpipe/plugins/exact"
	"github.com/wedpipe/wedpipe/sdk"
	"github.com/wedpipe/wedpipe/sdk/solvertest"
)

func TestLongAgainstBruteForce(t *testing.T) {
	solvertest.Test(t, func() sdk.Solver { return exact.New() }, solvertest.Config{Exhaustive: 8, Random: 20_000, Seed: 1})
}
