//go:build bench || integration

package main

import (
	"os"
	"syscall"
)

// peakMemory can be too high for a small process: Linux starts a child's count
// at the size of its parent.
func peakMemory(state *os.ProcessState) int64 {
	return state.SysUsage().(*syscall.Rusage).Maxrss << 10
}
