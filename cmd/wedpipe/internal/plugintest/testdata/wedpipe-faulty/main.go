// Command wedpipe-faulty is a plugin that makes one mistake on request.
package main

import (
	"github.com/wedpipe/wedpipe/internal/trial/faulty"
	"github.com/wedpipe/wedpipe/sdk"
)

func main() { sdk.Serve(new(faulty.Solver)) }
