//go:build unix

package main

import (
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"syscall"
	"testing"

	"github.com/shirou/gopsutil/v4/process"
)

func TestOneWriterAndManyReaders(t *testing.T) {
	t.Parallel()
	database := filepath.Join(t.TempDir(), "busy.db")
	writer := startHost(t, nil, sweepArgs(database, "all")...)
	writer.feed([]byte("DQo\n"))
	awaitValue(t, database, "select count(*) from results", "3")
	if status := startHost(t, nil, "status", "--db", database).finish(t, nil, 0); !strings.Contains(status, "running") {
		t.Errorf("status does not show the run:\n%s", status)
	}
	startHost(t, nil, "check", "--db", database).finish(t, nil, 0)
	second, remover := startHost(t, nil, sweepArgs(database, "all")...), startHost(t, nil, "remove", "--db", database, "d")
	for _, p := range []*hostProcess{second, remover} {
		if output := p.finish(t, []byte("DQo\n"), 1); !strings.Contains(output, "another wedpipe is writing") {
			t.Errorf("%v was not refused clearly:\n%s", p.Args, output)
		}
	}
	writer.finish(t, []byte("DUW\n"), 0)
	awaitValue(t, database, "select count(*) from results", "6")
}

// While one graph holds a core for ever, all others are finished; and however
// the host then ends, it takes the stuck plugin with it.
func TestStuckGraphStallsNothingAndOutlivesNothing(t *testing.T) {
	t.Parallel()
	const graphs = 1 << 15
	input := labelledGraphs(6, graphs)
	victim := strings.Fields(string(input))[5]
	for _, signal := range []syscall.Signal{syscall.SIGINT, syscall.SIGKILL} {
		t.Run(signal.String(), func(t *testing.T) {
			t.Parallel()
			database, pids := filepath.Join(t.TempDir(), "stuck.db"), filepath.Join(t.TempDir(), "pids")
			p := startHost(t, []string{"ROGUE_FAULT=hang", "ROGUE_ON=" + victim, "ROGUE_PIDS=" + pids},
				"run", "--db", database, "--plugins", "rogue", "--jobs", "2", "--timeout", "0", "--keep", "summary")
			p.feed(input)
			awaitValue(t, database, "select sum(graphs) from summary", strconv.Itoa(graphs-1))
			if living(t, pids) == 0 {
				t.Fatal("no plugin is running")
			}
			if err := p.Process.Signal(signal); err != nil {
				t.Fatal(err)
			}
			_ = p.Wait()
			await(t, "the plugins to end", func() bool { return living(t, pids) == 0 })
		})
	}
}

// living counts the processes listed in a file that have not ended.
func living(t *testing.T, path string) (count int) {
	list, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	for _, word := range strings.Fields(string(list)) {
		pid, err := strconv.Atoi(word)
		if err != nil {
			t.Fatal(err)
		}
		if states, err := (&process.Process{Pid: int32(pid)}).Status(); err == nil && !slices.Contains(states, process.Zombie) {
			count++
		}
	}
	return count
}
