package main

import (
	"context"
	"errors"
	"fmt"

	"github.com/wedpipe/wedpipe/host/plugin"
)

// An exitStatus is how the program ends. Scripts rely on the numbers.
type exitStatus int

const (
	exitDone        exitStatus = 0
	exitFailed      exitStatus = 1
	exitUsage       exitStatus = 2
	exitWrongAnswer exitStatus = 3
	exitInterrupted exitStatus = 130
)

// An exitError is an error that ends the program with a status other than
// exitFailed. With a nil cause it does so silently.
type exitError struct {
	status exitStatus
	cause  error
}

func (e *exitError) Error() string {
	if e.cause == nil {
		return ""
	}
	return e.cause.Error()
}

func (e *exitError) Unwrap() error { return e.cause }

// usageErrorf reports a command line that makes no sense.
func usageErrorf(format string, args ...any) error {
	return &exitError{exitUsage, fmt.Errorf(format, args...)}
}

// wrongAnswerf reports that some plugin's answer is wrong.
func wrongAnswerf(format string, args ...any) error {
	return &exitError{exitWrongAnswer, fmt.Errorf(format, args...)}
}

func statusOf(err error) exitStatus {
	if exit, ok := errors.AsType[*exitError](err); ok {
		return exit.status
	}
	if _, ok := errors.AsType[*plugin.OptionError](err); ok {
		return exitUsage
	}
	switch {
	case err == nil:
		return exitDone
	case errors.Is(err, context.Canceled):
		return exitInterrupted
	}
	return exitFailed
}
