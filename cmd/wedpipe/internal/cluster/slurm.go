package cluster

import (
	"bytes"
	"context"
	"fmt"
	"os"
	"os/exec"
	"regexp"
	"slices"
	"strings"
)

// A scheduler takes changes to the queue.
type scheduler interface {
	// submit runs an sbatch command and returns the job's id.
	submit(ctx context.Context, command []string) (string, error)
	// cancelWaiting cancels those of the jobs that have not begun.
	cancelWaiting(ctx context.Context, jobs []string) error
}

func cancelCommand(jobs []string) []string {
	return append([]string{"scancel", "--quiet", "--state=PENDING"}, jobs...)
}

type liveScheduler struct{}

// A site's wrapper may print more than this line.
var printedID = regexp.MustCompile(`(?m)^(\d+)(;.*)?$`)

func (liveScheduler) submit(ctx context.Context, command []string) (string, error) {
	output, err := callSlurm(ctx, command...)
	if err != nil {
		return "", err
	}
	id := printedID.FindStringSubmatch(output)
	if id == nil {
		return "", fmt.Errorf("sbatch printed no job id, but %q", strings.TrimSpace(output))
	}
	return id[1], nil
}

func (liveScheduler) cancelWaiting(ctx context.Context, jobs []string) error {
	_, err := callSlurm(ctx, cancelCommand(jobs)...)
	return err
}

// A rehearsal only writes the commands down.
type rehearsal []string

func (r *rehearsal) submit(_ context.Context, command []string) (string, error) {
	*r = append(*r, quote(command...))
	return fmt.Sprintf("JOB%d", len(*r)), nil
}

func (r *rehearsal) cancelWaiting(_ context.Context, jobs []string) error {
	*r = append(*r, quote(cancelCommand(jobs)...))
	return nil
}

func findSlurm() error {
	if _, err := exec.LookPath("sbatch"); err != nil {
		return fmt.Errorf("submit needs Slurm: %w\nWithout it, give each shard a `wedpipe run --shard I/N` and a --db, and then `wedpipe merge` them", err)
	}
	return nil
}

// callSlurm runs one of Slurm's programs and returns its output.
func callSlurm(ctx context.Context, command ...string) (string, error) {
	program := exec.CommandContext(ctx, command[0], command[1:]...)
	// These hold personal defaults, by which a job could be overlooked.
	program.Env = slices.DeleteFunc(os.Environ(), func(setting string) bool {
		return strings.HasPrefix(setting, "SQUEUE_") || strings.HasPrefix(setting, "SCANCEL_")
	})
	var stderr bytes.Buffer
	program.Stderr = &stderr
	output, err := program.Output()
	switch {
	case ctx.Err() != nil:
		return "", ctx.Err()
	case err != nil:
		return "", fmt.Errorf("%s failed (%w)\n%s", command[0], err, strings.TrimSpace(stderr.String()))
	}
	return string(output), nil
}
