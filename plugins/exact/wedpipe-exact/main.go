// Wedpipe-exact is the wedpipe plugin that solves every graph.
package main

import (
	"github.com/wedpipe/wedpipe/plugins/exact"
	"github.com/wedpipe/wedpipe/sdk"
)

func main() { sdk.Serve(exact.New()) }
