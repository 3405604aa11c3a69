// Command wedpipe-p5 serves the solver of package p5 to wedpipe.
package main

import (
	"github.com/wedpipe/wedpipe/plugins/p5"
	"github.com/wedpipe/wedpipe/sdk"
)

func main() { sdk.Serve(p5.New()) }
