// Command wedpipe-exact serves the solver of package exact to wedpipe.
package main

import (
	"github.com/wedpipe/wedpipe/plugins/exact"
	"github.com/wedpipe/wedpipe/sdk"
)

func main() { sdk.Serve(exact.New()) }
