//go:build unix

package main

import (
	"errors"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"syscall"
	"testing"

	"github.com/shirou/gopsutil/v4/process"

	"github.com/wedpipe/wedpipe/host/store"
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

func TestStoredGraphsDespiteAnOpenPipe(t *testing.T) {
	t.Parallel()
	database := filepath.Join(t.TempDir(), "stored.db")
	startHost(t, nil, "run", "--db", database, "--dataset", "d", "--plugins", "exact").finish(t, []byte("DQo\n"), 0)
	p := startHost(t, nil, "run", "--db", database, "--dataset", "d", "--plugins", "p5")
	awaitValue(t, database, "select count(*) from results", "2")
	p.finish(t, nil, 0)
}

func TestInterruptedCommandExits130(t *testing.T) {
	t.Parallel()
	pids := filepath.Join(t.TempDir(), "pids")
	p := startHost(t, []string{"ROGUE_PIDS=" + pids}, "solve", "--plugins", "rogue")
	p.feed([]byte("DQo\n"))
	await(t, "the plugin to start", func() bool {
		info, err := os.Stat(pids)
		return err == nil && info.Size() > 0
	})
	if err := p.Process.Signal(syscall.SIGINT); err != nil {
		t.Fatal(err)
	}
	if _ = p.Wait(); p.ProcessState.ExitCode() != int(exitInterrupted) {
		t.Errorf("it ended with %v", p.ProcessState)
	}
	await(t, "the plugin to end", func() bool { return living(t, pids) == 0 })
}

func TestAnswersDoNotWaitForTheOnlyCore(t *testing.T) {
	t.Parallel()
	database := filepath.Join(t.TempDir(), "one.db")
	p := startHost(t, []string{"ROGUE_FAULT=hang", "ROGUE_ON=DQo"}, "run", "--db", database, "--plugins", "rogue", "--jobs", "1", "--timeout", "0")
	p.feed([]byte("DUW\nD~{\nDQo\n"))
	awaitValue(t, database, "select count(*) from results", "2")
	_, _ = p.Process.Kill(), p.Wait()
}

func TestIdleReaderLeavesNothingInTheLog(t *testing.T) {
	t.Parallel()
	database, copied := filepath.Join(t.TempDir(), "read.db"), filepath.Join(t.TempDir(), "copy.db")
	p := startHost(t, nil, sweepArgs(database, "all")...)
	p.feed([]byte("DQo\n"))
	awaitValue(t, database, "select count(*) from results", "3")
	reader, err := store.Open(database)
	if err != nil {
		t.Fatal(err)
	}
	p.finish(t, []byte("DUW\n"), 0)
	content, err := os.ReadFile(database)
	if err := errors.Join(err, reader.Close(), os.WriteFile(copied, content, 0o666)); err != nil {
		t.Fatal(err)
	}
	awaitValue(t, copied, "select count(*) from results", "6")
}

// Ctrl-C ends the generator too, so the end of the pipe races with the signal.
func TestInterruptedStreamIsNotFinished(t *testing.T) {
	t.Parallel()
	database := filepath.Join(t.TempDir(), "cut.db")
	p := startHost(t, nil, sweepArgs(database, "all")...)
	p.feed([]byte("DQo\n"))
	awaitValue(t, database, "select count(*) from results", "3")
	// Stopped, it meets both at once, however this test is scheduled.
	if err := errors.Join(p.Process.Signal(syscall.SIGSTOP), p.stdin.Close(), p.Process.Signal(syscall.SIGINT), p.Process.Signal(syscall.SIGCONT)); err != nil {
		t.Fatal(err)
	}
	p.finish(t, nil, int(exitInterrupted))
	if status := startHost(t, nil, "status", "--db", database).finish(t, nil, 0); !strings.Contains(status, "unfinished") {
		t.Errorf("it counts as finished:\n%s", status)
	}
}
