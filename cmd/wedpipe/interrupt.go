package main

import (
	"context"
	"os"
	"os/signal"
	"sync/atomic"
	"syscall"
)

// onInterrupt takes the next Ctrl-C or SIGTERM. If it is nil, that ends the program.
var onInterrupt atomic.Pointer[func()]

func watchForInterrupts() {
	signals := make(chan os.Signal, 1)
	signal.Notify(signals, os.Interrupt, syscall.SIGTERM)
	go func() {
		for range signals {
			handle := onInterrupt.Swap(nil)
			if handle == nil {
				os.Exit(int(exitInterrupted))
			}
			(*handle)()
		}
	}()
}

// handleInterrupt has handle take the next signal, until stop is called.
func handleInterrupt(handle func()) (stop func()) {
	outer := onInterrupt.Swap(&handle)
	return func() { onInterrupt.CompareAndSwap(&handle, outer) }
}

// interruptible returns a context that Ctrl-C and SIGTERM cancel, for a command
// that has something to put in order first. A second signal ends the program.
func interruptible(parent context.Context) (context.Context, context.CancelFunc) {
	ctx, cancel := context.WithCancel(parent)
	stop := handleInterrupt(cancel)
	return ctx, func() {
		stop()
		cancel()
	}
}
