// Command wedpipe-twop3s122 serves the solver of package twop3s122 to wedpipe.
package main

import (
	"github.com/wedpipe/wedpipe/plugins/twop3s122"
	"github.com/wedpipe/wedpipe/sdk"
)

func main() { sdk.Serve(twop3s122.New()) }
