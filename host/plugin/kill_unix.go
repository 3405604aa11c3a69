//go:build unix

package plugin

import (
	"os"
	"syscall"
)

// killGroup kills a plugin and its descendants, stopped or not.
func killGroup(leader *os.Process) { _ = syscall.Kill(-leader.Pid, syscall.SIGKILL) }
