package cluster

import (
	"context"
	"fmt"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/wedpipe/wedpipe/internal/text"
)

// arraySize keeps task numbers under Slurm's default MaxArraySize of 1001. Array
// k holds the shards from k*arraySize on.
const arraySize = 1000

// Jobs are found again by their names, so that none is lost if wedpipe is killed
// just after sbatch has taken it.
func (s *Sweep) jobName(role string) string {
	return fmt.Sprintf("%s-%s-%s", plainName(filepath.Base(s.Dir)), digest([]string{s.Dir}), role)
}

func (s *Sweep) arrayName(array int64) string { return s.jobName(fmt.Sprint(array)) }
func (s *Sweep) mergeName() string            { return s.jobName("merge") }

// A queue is what Slurm holds of a sweep, waiting or running.
type queue struct {
	shards map[int64]bool
	arrays []string // job ids
	merges []string
}

func (q *queue) empty() bool { return len(q.arrays)+len(q.merges) == 0 }

func (s *Sweep) queue(ctx context.Context) (*queue, error) {
	names := []string{s.mergeName()} // and then each array's
	for array := int64(0); array*arraySize < s.Shards; array++ {
		names = append(names, s.arrayName(array))
	}
	listing, err := callSlurm(ctx, "squeue", "--noheader", "--all", "--array", "--format=%j %F %K", "--name="+strings.Join(names, ","))
	if err != nil {
		return nil, err
	}
	q := &queue{shards: map[int64]bool{}}
	for line := range strings.Lines(listing) {
		fields := strings.Fields(line)
		if len(fields) == 0 || fields[0] == "CLUSTER:" {
			continue
		}
		array := slices.Index(names[1:], fields[0])
		task, err := strconv.ParseInt(fields[len(fields)-1], 10, 64)
		switch {
		case len(fields) == 3 && fields[0] == s.mergeName():
			q.merges = append(q.merges, fields[1])
		case len(fields) == 3 && array >= 0 && err == nil:
			q.shards[int64(array)*arraySize+task] = true
			if !slices.Contains(q.arrays, fields[1]) {
				q.arrays = append(q.arrays, fields[1])
			}
		default:
			return nil, fmt.Errorf("cannot understand this line from squeue: %q", strings.TrimSpace(line))
		}
	}
	return q, nil
}

// arrayCommand submits shards that all belong to one array.
func (s *Sweep) arrayCommand(shards []int64) []string {
	array := shards[0] / arraySize
	tasks := make([]int64, len(shards))
	for i, shard := range shards {
		tasks[i] = shard % arraySize
	}
	indices, log := text.Ranges(tasks), "shard-%a.log"
	if s.MaxRunning > 0 {
		indices += fmt.Sprintf("%%%d", s.MaxRunning)
	}
	if array > 0 {
		log = fmt.Sprintf("shard-%d%%3a.log", array)
	}
	options := s.Options
	if s.Cores > 0 {
		options = append([]string{fmt.Sprintf("--cpus-per-task=%d", s.Cores)}, options...)
	}
	return append(s.sbatch(s.arrayName(array), log, options), "--array="+indices, filepath.Join(s.Dir, taskScript), fmt.Sprint(array*arraySize))
}

// mergeCommand submits the merge. It follows the other jobs however they end: a
// task fails over a single graph's error, and a merge that waited for success
// could stay in the queue for ever.
func (s *Sweep) mergeCommand(after []string) []string {
	command := s.sbatch(s.mergeName(), mergeLog, slices.Concat(s.Options, s.MergeOptions))
	if len(after) > 0 {
		command = append(command, "--dependency=afterany:"+strings.Join(after, ":"))
	}
	return append(command, filepath.Join(s.Dir, mergeScript))
}

// sbatch begins a command. The last of two options counts, so the user's come
// after the defaults and before those that must hold.
func (s *Sweep) sbatch(name, log string, options []string) []string {
	output := filepath.Join(strings.ReplaceAll(s.Dir, "%", "%%"), log)
	return slices.Concat([]string{"sbatch", "--output=" + output, "--open-mode=append"}, options, []string{"--parsable", "--job-name=" + name})
}

// CheckOptions refuses the options of sbatch that would hide a job or a shard.
func CheckOptions(options []string) error {
	if len(options) > 0 && !strings.HasPrefix(options[0], "-") {
		return fmt.Errorf("write options as sbatch takes them, such as --time=2:00:00, and not %q", options[0])
	}
	for _, option := range options {
		name, _, _ := strings.Cut(option, "=")
		if !strings.HasPrefix(name, "--") {
			name = name[:min(len(name), 2)]
		}
		switch name {
		case "-a", "--array":
			return fmt.Errorf("%s is set by wedpipe: see --shards and --max-running", name)
		case "-J", "--job-name":
			return fmt.Errorf("%s is set by wedpipe, which finds its jobs again by name", name)
		case "-M", "--clusters", "--cluster":
			return fmt.Errorf("%s would hide the jobs from squeue: set SLURM_CLUSTERS instead", name)
		case "--wrap", "--test-only", "-Q", "--quiet", "--":
			return fmt.Errorf("%s cannot be used for a sweep", name)
		case "-W", "--wait":
			return fmt.Errorf("give --wait to wedpipe itself, not %s to sbatch", name)
		}
	}
	return nil
}
