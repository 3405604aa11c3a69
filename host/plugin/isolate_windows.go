package plugin

import (
	"os"
	"syscall"
)

// isolation keeps Ctrl-C from the plugin.
func isolation() *syscall.SysProcAttr {
	return &syscall.SysProcAttr{CreationFlags: syscall.CREATE_NEW_PROCESS_GROUP}
}

func killGroup(leader *os.Process) { _ = leader.Kill() }
