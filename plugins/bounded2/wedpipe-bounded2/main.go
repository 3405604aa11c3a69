// Command wedpipe-bounded2 serves the solver of package bounded2 to wedpipe.
package main

import (
	"github.com/wedpipe/wedpipe/plugins/bounded2"
	"github.com/wedpipe/wedpipe/sdk"
)

func main() { sdk.Serve(bounded2.New()) }
