package cluster

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"time"
)

// A Report says where a sweep stood, and what was submitted. Each shard is in
// one of its first three lists.
type Report struct {
	Finished  []int64
	Queued    []int64 // waiting or running
	Submitted []int64
	Outdated  int // how many of Submitted were finished, but for other settings, input or plugins
	// QueuedOtherwise says that Queued have another script than this sweep's.
	QueuedOtherwise bool

	Arrays   []string // the ids of the new job arrays
	Merge    string   // the id of the merge job; empty if all is merged
	NewMerge bool
}

// Submit adds to Slurm's queue the shards that are neither finished nor in it,
// and sees to it that a merge follows them. If it fails, what it has submitted
// stays, and the next Submit adds the rest.
func (s *Sweep) Submit(ctx context.Context) (*Report, error) {
	if err := s.checkPlaces(ctx); err != nil {
		return nil, err
	}
	if err := findSlurm(); err != nil {
		return nil, err
	}
	lock, err := s.lockDir()
	if err != nil {
		return nil, err
	}
	defer func() { _ = lock.Close() }()
	if _, err := s.checkDir(ctx); err != nil {
		return nil, err
	}
	q, err := s.queue(ctx)
	if err != nil {
		return nil, err
	}
	earlier, _ := os.ReadFile(filepath.Join(s.Dir, taskScript))
	if err := s.writeFiles(); err != nil {
		return nil, err
	}
	report, err := s.advance(ctx, q, liveScheduler{})
	if err != nil {
		return nil, err
	}
	report.QueuedOtherwise = len(report.Queued) > 0 && string(earlier) != s.TaskScript()
	return report, nil
}

// Rehearse returns the shell commands that Submit would run, and changes nothing.
// For a sweep that was never submitted, it needs no Slurm.
func (s *Sweep) Rehearse(ctx context.Context) ([]string, error) {
	if err := s.checkPlaces(ctx); err != nil {
		return nil, err
	}
	q := &queue{}
	used, err := s.checkDir(ctx)
	if err == nil && used {
		q, err = s.queue(ctx)
	}
	if err != nil {
		return nil, err
	}
	var commands rehearsal
	_, err = s.advance(ctx, q, &commands)
	return commands, err
}

// advance takes the queue as it was before any database was read. A task that
// ends in between then counts as queued, and not as missing.
func (s *Sweep) advance(ctx context.Context, q *queue, slurm scheduler) (*Report, error) {
	finishes, outdated := s.survey(ctx, q.shards)
	report := &Report{Outdated: outdated}
	for shard := range s.Shards {
		switch f := finishes[shard]; {
		case q.shards[shard]:
			report.Queued = append(report.Queued, shard)
		case f != nil && !f.hasAny(s.Retry):
			report.Finished = append(report.Finished, shard)
		default:
			report.Submitted = append(report.Submitted, shard)
		}
	}
	switch {
	case ctx.Err() != nil:
		return nil, ctx.Err()
	case len(report.Submitted) == 0 && len(q.merges) > 0:
		report.Merge = q.merges[0]
		return report, nil
	case len(report.Submitted) == 0 && s.merged(ctx, finishes):
		return report, nil
	}

	// The old merge would not wait for the new tasks. It goes first, so that a merge
	// found waiting in the queue always follows every task.
	if len(q.merges) > 0 {
		if err := slurm.cancelWaiting(ctx, q.merges); err != nil {
			return nil, err
		}
	}
	for left := report.Submitted; len(left) > 0; {
		size, _ := slices.BinarySearch(left, (left[0]/arraySize+1)*arraySize)
		id, err := slurm.submit(ctx, s.arrayCommand(left[:size]))
		if err != nil {
			return nil, partly(report, err)
		}
		report.Arrays, left = append(report.Arrays, id), left[size:]
	}
	id, err := slurm.submit(ctx, s.mergeCommand(slices.Concat(q.arrays, q.merges, report.Arrays)))
	if err != nil {
		return nil, partly(report, err)
	}
	report.Merge, report.NewMerge = id, true
	return report, nil
}

func partly(report *Report, err error) error {
	if len(report.Arrays) == 0 {
		return err
	}
	return fmt.Errorf("%w\nJob array %s was submitted, with no merge after it: submit again to add what is missing", err, report.Arrays[0])
}

// Wait returns when no job of the sweep is left in the queue.
func (s *Sweep) Wait(ctx context.Context) error {
	// A busy controller drops a request now and then, and wants few of them.
	const longestPause, mostFailures = time.Minute, 5
	failures := 0
	for pause := 500 * time.Millisecond; ; pause = min(pause+pause/8, longestPause) {
		q, err := s.queue(ctx)
		if err == nil {
			failures = 0
		} else {
			failures++
		}
		if failures == mostFailures || err == nil && q.empty() {
			return err
		}
		select {
		case <-ctx.Done():
			return ctx.Err()
		case <-time.After(pause):
		}
	}
}
