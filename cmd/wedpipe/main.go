// Command wedpipe finds minimum-weight efficient dominating sets with solver
// plugins, verifies their answers, and records them in SQLite. Run it with no
// arguments for its commands.
//
// Each command has a file of its own, which turns flags into calls of the host
// packages and their results into text.
package main

import (
	"context"
	"os"
	"os/signal"
	"syscall"
)

func main() {
	env := &environment{stdin: os.Stdin, stdout: os.Stdout, stderr: os.Stderr}
	os.Exit(int(execute(env, os.Args[1:])))
}

// interruptible returns a context that Ctrl-C and SIGTERM cancel, for a command
// that has something to put in order first. A second signal ends the program.
func interruptible(parent context.Context) (context.Context, context.CancelFunc) {
	ctx, stop := signal.NotifyContext(parent, os.Interrupt, syscall.SIGTERM)
	context.AfterFunc(ctx, stop)
	return ctx, stop
}
