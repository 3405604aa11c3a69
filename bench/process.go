//go:build bench || integration

package main

import (
	"bytes"
	"context"
	"fmt"
	"os"
	"os/exec"
	"time"
)

// A process is what a program left behind.
type process struct {
	stdout, stderr []byte
	status         int           // -1 after a signal
	cpu            time.Duration // with that of the children that it waited for
	peak           int64         // the most resident bytes of any one of them, or 0 if unknown
}

// execute runs a program to its end. A status other than 0 is no error.
func execute(ctx context.Context, program string, args ...string) (process, error) {
	var stdout, stderr bytes.Buffer
	command := exec.CommandContext(ctx, program, args...)
	command.Stdout, command.Stderr = &stdout, &stderr
	err := command.Run()
	state := command.ProcessState
	if state == nil {
		return process{}, err
	}
	return process{stdout.Bytes(), stderr.Bytes(), state.ExitCode(), cpuTime(state), peakMemory(state)}, ctx.Err()
}

func cpuTime(state *os.ProcessState) time.Duration { return state.UserTime() + state.SystemTime() }

// failure describes a process that gave no answer.
func (p process) failure(name string) error {
	return fmt.Errorf("%s ended with status %d and no answer:\n%.2000s%.2000s", name, p.status, p.stdout, p.stderr)
}
