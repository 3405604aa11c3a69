//go:build unix && !linux

package plugin

import "syscall"

// isolation keeps Ctrl-C from the plugin. With no parent-death signal here, it
// is the SDK that leaves when the host dies.
func isolation() *syscall.SysProcAttr { return &syscall.SysProcAttr{Setpgid: true} }
