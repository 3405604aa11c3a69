// Command wedpipe-square serves the solver of package square to wedpipe.
package main

import (
	"github.com/wedpipe/wedpipe/plugins/square"
	"github.com/wedpipe/wedpipe/sdk"
)

func main() { sdk.Serve(square.New()) }
