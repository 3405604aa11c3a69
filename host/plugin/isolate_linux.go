package plugin

import "syscall"

// isolation keeps Ctrl-C from the plugin, and kills it if the host dies.
func isolation() *syscall.SysProcAttr {
	return &syscall.SysProcAttr{Setpgid: true, Pdeathsig: syscall.SIGKILL}
}
