package store

import (
	"math/rand/v2"
	"path/filepath"
	"slices"
	"testing"

	"github.com/wedpipe/wedpipe/host/internal/answer"
)

// Graphs finish in any order, and the spans must always be exactly their runs.
func TestProgressJoinsSpans(t *testing.T) {
	w, err := Create(t.Context(), filepath.Join(t.TempDir(), "progress.db"))
	if err != nil {
		t.Fatal(err)
	}
	shard, err := w.OpenShard(1, &Dataset{Name: "d", Keep: KeepAll, Shards: 1}, 0)
	if err != nil {
		t.Fatal(err)
	}
	solver, finished := &answer.Solver{ID: 1}, make([]bool, 60)
	for _, i := range rand.New(rand.NewPCG(3, 4)).Perm(len(finished)) {
		update := NewUpdate(shard)
		update.Finisher(solver, TaskSolve).Finish(int64(i))
		w.Apply(update)
		finished[i] = true
		var want Spans
		for i, done := range finished {
			if done {
				want.add(int64(i))
			}
		}
		progress, err := w.Progress(shard)
		got := progress[Duty{solver.ID, TaskSolve}]
		if err != nil || !slices.Equal(got, want) {
			t.Fatalf("spans %v, want %v: %v", got, want, err)
		}
		for first := range len(finished) - 2 {
			three := finished[first : first+3]
			if got.Covers(int64(first), int64(first+2)) == slices.Contains(three, false) || got.Meets(int64(first), int64(first+2)) != slices.Contains(three, true) {
				t.Fatalf("spans %v are wrong about %d to %d", got, first, first+2)
			}
		}
	}
	if err := w.Close(); err != nil {
		t.Error(err)
	}
}
