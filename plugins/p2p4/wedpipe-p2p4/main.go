// Command wedpipe-p2p4 serves the solver of package p2p4 to wedpipe.
package main

import (
	"github.com/wedpipe/wedpipe/plugins/p2p4"
	"github.com/wedpipe/wedpipe/sdk"
)

func main() { sdk.Serve(p2p4.New()) }
