//go:build unix

package main

import (
	"math/rand/v2"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
	"time"
)

var keeps = []string{"all", "optimal", "summary"}

func sweepArgs(database, keep string) []string {
	return []string{"run", "--db", database, "--dataset", "d", "--keep", keep, "--classify", "--plugins", "exact,p5,bounded2"}
}

// resumeAndCompare finishes a sweep that was cut short, and holds it against one
// that never was.
func resumeAndCompare(t *testing.T, database, keep string, input []byte) {
	t.Helper()
	if output := startHost(t, nil, sweepArgs(database, keep)...).finish(t, input, 0); !strings.Contains(output, "done before") {
		t.Errorf("there was nothing to resume from:\n%s", output)
	}
	clean := filepath.Join(t.TempDir(), "clean.db")
	startHost(t, nil, sweepArgs(clean, keep)...).finish(t, input, 0)
	if err := compareDatabases(database, clean); err != nil {
		t.Error(err)
	}
	startHost(t, nil, "check", "--db", database).finish(t, nil, 0)
}

func TestResumeAfterSignals(t *testing.T) {
	t.Parallel()
	input := labelledGraphs(6, 3000)
	for _, keep := range keeps {
		t.Run(keep, func(t *testing.T) {
			t.Parallel()
			database := filepath.Join(t.TempDir(), "cut.db")
			for i, signal := range []syscall.Signal{syscall.SIGINT, syscall.SIGTERM, syscall.SIGKILL} {
				p := startHost(t, nil, sweepArgs(database, keep)...)
				// The stream stays open, so this also shows that a slow one is recorded as it comes.
				p.feed(input[:len(input)/6*(i+1)])
				awaitValue(t, database, "select sum(graphs) from summary where plugin = 'exact'", []string{"500", "1000", "1500"}[i])
				if err := p.Process.Signal(signal); err != nil {
					t.Fatal(err)
				}
				_ = p.Wait()
				if status := p.ProcessState.ExitCode(); signal != syscall.SIGKILL && status != int(exitInterrupted) {
					t.Errorf("exit status %d after %v\n%s", status, signal, &p.output)
				}
			}
			status := startHost(t, nil, "status", "--db", database).finish(t, nil, 0)
			for _, want := range []string{"unfinished", "interrupted", "killed"} {
				if !strings.Contains(status, want) {
					t.Errorf("status does not say %s:\n%s", want, status)
				}
			}
			resumeAndCompare(t, database, keep, input)
		})
	}
}

// killAtRandom kills a sweep again and again. Each try is fed further than the
// last, and in trickles, so that it has work in hand on any machine.
func killAtRandom(t *testing.T, keep string, kills int) {
	input := labelledGraphs(7, 600*kills)
	database := filepath.Join(t.TempDir(), "cut.db")
	random := rand.New(rand.NewPCG(6, uint64(len(keep))))
	for try := range kills {
		p := startHost(t, nil, sweepArgs(database, keep)...)
		go func() {
			const trickles = 100
			start, step := len(input)/kills*try, len(input)/kills/trickles
			p.feed(input[:start])
			for i := range trickles {
				p.feed(input[start+i*step:][:step])
				time.Sleep(10 * time.Millisecond)
			}
		}()
		if try == kills/2 {
			awaitValue(t, database, "select count(*) > 0 from summary", "1")
		}
		time.Sleep(time.Duration(random.Int64N(int64(1100 * time.Millisecond))))
		_ = p.Process.Kill()
		if _ = p.Wait(); p.ProcessState.Exited() {
			t.Fatalf("try %d ended by itself:\n%s", try, &p.output)
		}
	}
	resumeAndCompare(t, database, keep, input)
}

func TestResumeAfterKills(t *testing.T) {
	t.Parallel()
	for _, keep := range keeps {
		t.Run(keep, func(t *testing.T) {
			t.Parallel()
			killAtRandom(t, keep, killsPerKeep)
		})
	}
}

func TestResumeAfterFullDisk(t *testing.T) {
	t.Parallel()
	input := labelledGraphs(7, 12000)
	database := filepath.Join(t.TempDir(), "full.db")
	// A limit on the size of files fails a write just as a full disk does.
	limited := append([]string{"-c", `ulimit -f 1000 && exec "$0" "$@"`, filepath.Join(binaries, "wedpipe")}, sweepArgs(database, "all")...)
	p := startProgram(t, nil, "sh", limited...)
	p.feed(input[:len(input)/120])
	awaitValue(t, database, "select count(*) from results", "300")
	if output := p.finish(t, input[len(input)/120:], 1); !strings.Contains(output, "The disk may be full") {
		t.Errorf("no word of the disk:\n%s", output)
	}
	resumeAndCompare(t, database, "all", input)
}
