// Command wedpipe-twop2 serves the solver of package twop2 to wedpipe.
package main

import (
	"github.com/wedpipe/wedpipe/plugins/twop2"
	"github.com/wedpipe/wedpipe/sdk"
)

func main() { sdk.Serve(twop2.New()) }
