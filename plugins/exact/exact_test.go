package exact_test

import (
	"testing"

	"github.com/wedpipe/wedpipe/plugins/exact"
	"github.com/wedpipe/wedpipe/sdk"
	"github.com/wedpipe/wedpipe/sdk/solvertest"
)

func TestAgainstBruteForce(t *testing.T) {
	solvertest.Test(t, func() sdk.Solver { return exact.New() }, solvertest.Config{})
}
