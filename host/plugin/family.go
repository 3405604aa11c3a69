package plugin

import (
	"slices"
	"sync"
	"time"

	"github.com/shirou/gopsutil/v4/process"
)

// censusInterval is how long a list of descendants serves. Making one reads the
// state of every process on the machine.
const censusInterval = time.Second

// A family is a plugin's process with its descendants, which do the work if the
// plugin is a wrapper script or calls another program.
type family struct {
	head *process.Process

	mu      sync.Mutex // the watch of one call may overlap that of the next
	listed  time.Time
	members []*process.Process
}

// list returns the members. Any of them may be gone, which the call will notice.
func (f *family) list() []*process.Process {
	if time.Since(f.listed) > censusInterval {
		f.listed, f.members = time.Now(), append(f.members[:0], f.head)
		const mostMembers = 256
		for i := 0; i < min(len(f.members), mostMembers); i++ {
			children, _ := f.members[i].Children()
			f.members = append(f.members, children...)
		}
	}
	return f.members
}

// resident returns the bytes of memory that the family holds.
func (f *family) resident() (bytes int64) {
	f.mu.Lock()
	defer f.mu.Unlock()
	for _, member := range f.list() {
		if memory, err := member.MemoryInfo(); err == nil {
			bytes += int64(memory.RSS)
		}
	}
	return bytes
}

// stopped reports whether a signal has stopped any member.
func (f *family) stopped() bool {
	f.mu.Lock()
	defer f.mu.Unlock()
	return slices.ContainsFunc(f.list(), func(member *process.Process) bool {
		states, _ := member.Status()
		return slices.Contains(states, process.Stop)
	})
}
