// Command wedpipe-p6s122 serves the solver of package p6s122 to wedpipe.
package main

import (
	"github.com/wedpipe/wedpipe/plugins/p6s122"
	"github.com/wedpipe/wedpipe/sdk"
)

func main() { sdk.Serve(p6s122.New()) }
