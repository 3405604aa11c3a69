package main

import (
	"bufio"
	"context"
	"os"
	"path/filepath"
	"slices"
	"time"

	"github.com/kballard/go-shellquote"
	"github.com/spf13/cobra"

	"github.com/wedpipe/wedpipe/host"
)

func init() { register(groupSolving, newRunCommand) }

// unnamedDataset is the stem of the name of a stream that was given none.
const unnamedDataset = "stdin"

type runCommand struct {
	solverFlags
	job     host.Job
	dataset string
	count   bool
	stored  bool
}

func newRunCommand(env *environment) *cobra.Command {
	var c runCommand
	command := &cobra.Command{
		Use:   "run [FILE|DIR|-]...",
		Short: "Solve datasets with every plugin, and record the results",
		Long: `Put every graph to every plugin, verify and compare the answers, and record
them in the database.

Each input is a dataset, named after its file or directory; --dataset gives them
all one name. With no input, run reads standard input, or if nothing is piped in,
the stored graphs of --dataset.

The same command run again resumes where it stopped, however it was stopped. For
standard input that takes --dataset: an unnamed stream is always a new dataset.`,
		Example: `  wedpipe run datasets/connected7.g6 datasets/examples
  nauty-geng -c 8 | wedpipe run --dataset connected8 --classify
  nauty-geng -c 10 | wedpipe run --dataset connected10 --plugins exact --keep summary
  wedpipe run --dataset connected8 --plugins bounded2 --set bounded2.k=1`,
		RunE: func(command *cobra.Command, paths []string) error { return c.run(command.Context(), env, paths) },
	}
	c.addFlags(command)
	return command
}

func (c *runCommand) addFlags(command *cobra.Command) {
	c.add(command)
	addDatabaseFlag(command, &c.job.Database)
	flags := command.Flags()
	flags.StringVar(&c.dataset, "dataset", "", "the dataset's `NAME`")
	flags.BoolVar(&c.stored, "stored", false, "use the stored graphs of --dataset, whatever standard input is")
	flags.BoolVar(&c.job.Classify, "classify", false, "decide whether each graph is in each plugin's class")
	flags.BoolVar(&c.count, "count", false, "count the codes, with the plugins that can")
	flags.Var((*keepFlag)(&c.job.Keep), "keep", "`WHICH` graphs get rows: all (the default), optimal (those with a code) or summary (none)")
	flags.Var(splitFlag{&c.job.Split, false}, "shard", "take only share `I/N` of the input, with I from 0")
	flags.Var(splitFlag{&c.job.Split, true}, "part", "the input is already share `I/N` of the dataset, as from geng's res/mod")
	flags.Var((*retryFlag)(&c.job.Retry), "retry", "redo the answers with these `OUTCOMES`: timeout, error, invalid")
	command.MarkFlagsMutuallyExclusive("shard", "part")
	_ = command.RegisterFlagCompletionFunc("keep", cobra.FixedCompletions([]string{"all", "optimal", "summary"}, cobra.ShellCompDirectiveNoFileComp))
	_ = command.RegisterFlagCompletionFunc("retry", cobra.FixedCompletions([]string{"timeout,error", "timeout", "error", "invalid"}, cobra.ShellCompDirectiveNoFileComp))
}

func (c *runCommand) run(ctx context.Context, env *environment, paths []string) (err error) {
	job := &c.job
	if job.Split != nil && c.dataset == "" && (len(paths) == 0 || slices.Contains(paths, "-")) {
		return usageErrorf("a share of standard input needs --dataset, the name under which the shares will be merged")
	}
	if job.Config, err = c.config(env); err != nil {
		return err
	}
	if job.Inputs, err = c.inputs(env, paths); err != nil {
		return err
	}
	job.Count, job.Version = c.count, version()
	job.Command = shellquote.Join(append([]string{"wedpipe"}, os.Args[1:]...)...)

	ctx, stop := interruptible(ctx)
	defer stop()
	hideProgress := env.showProgress(job.Inputs[0].Dataset, job.Meter.Read)
	report, err := host.Run(ctx, job)
	hideProgress()
	return c.conclude(env, report, err)
}

// inputs opens the datasets that the command line names.
func (c *runCommand) inputs(env *environment, paths []string) ([]host.Input, error) {
	if c.stored || len(paths) == 0 && c.dataset != "" && !c.stdinHasData(env) {
		switch o := c.options; {
		case c.dataset == "" || len(paths) > 0:
			return nil, usageErrorf("--stored goes with --dataset, and with no input")
		case c.stored || c.job.Split == nil || !c.job.Split.Presplit:
			if o.Weights != "" || o.LineGraph {
				return nil, usageErrorf("no input was given, and stored graphs keep their own weights and shape: give the input, under a new --dataset")
			}
			return []host.Input{{Dataset: c.dataset}}, nil
		}
		// A generator's part can be empty, and must still be recorded as done.
	}
	if c.dataset != "" || len(paths) == 0 {
		source, err := c.open(env, paths)
		if c.dataset == "" {
			return []host.Input{{Dataset: unnamedDataset, Unnamed: true, Source: source}}, err
		}
		return []host.Input{{Dataset: c.dataset, Source: source}}, err
	}
	var inputs []host.Input
	names := datasetNames(paths)
	for i, path := range paths {
		if slices.Contains(names[:i], names[i]) {
			return nil, usageErrorf("%s is given twice", path)
		}
		source, err := c.open(env, []string{path})
		if err != nil {
			return nil, err
		}
		inputs = append(inputs, host.Input{Dataset: names[i], Unnamed: path == "-", Source: source})
	}
	return inputs, nil
}

// stdinHasData waits for the first byte of standard input, and leaves it unread.
func (c *runCommand) stdinHasData(env *environment) bool {
	if isTerminal(env.stdin) {
		return false
	}
	stdin := bufio.NewReader(env.stdin)
	c.options.Stdin = stdin
	// Only waiting tells a slow generator from a pipe that a script left open.
	const hintAfter = 5 * time.Second
	hint := time.AfterFunc(hintAfter, func() {
		env.note("waiting for graphs on standard input; to use the dataset's stored graphs instead, add --stored")
	})
	defer hint.Stop()
	_, err := stdin.Peek(1)
	return err == nil
}

// datasetNames names each path's dataset after its last element, or after the
// whole path where two would share a name.
func datasetNames(paths []string) []string {
	names, uses := make([]string, len(paths)), map[string]int{}
	for i, path := range paths {
		if absolute, err := filepath.Abs(path); path == "-" {
			path = unnamedDataset
		} else if err == nil {
			path = absolute
		}
		names[i] = filepath.Base(path)
		uses[names[i]]++
	}
	for i, path := range paths {
		if uses[names[i]] > 1 {
			names[i] = filepath.ToSlash(filepath.Clean(path))
		}
	}
	return names
}
