package main

import (
	"fmt"
	"io"
	"strings"

	"github.com/spf13/cobra"

	"github.com/wedpipe/wedpipe/host"
	"github.com/wedpipe/wedpipe/host/store"
	"github.com/wedpipe/wedpipe/internal/text"
)

func init() { register(groupResults, newStatusCommand) }

// runsShown is how many of the latest runs are listed.
const runsShown = 10

func newStatusCommand(env *environment) *cobra.Command {
	var database string
	var asJSON bool
	command := &cobra.Command{
		Use:   "status",
		Short: "Show a database's datasets and runs, and what is finished",
		Long: `Show each dataset, how far each plugin has come with it, and the latest runs.
It works during a run.

A dataset is finished when all its shards are there, their inputs were read to
the end, and every plugin that began on it has answered every graph.`,
		Example: `  wedpipe status
  wedpipe status --json`,
		Args: cobra.NoArgs,
		RunE: func(command *cobra.Command, _ []string) error {
			status, err := host.Status(command.Context(), database)
			if err != nil {
				return err
			}
			if asJSON {
				return printStatusJSON(env.stdout, status)
			}
			return printStatus(env.stdout, status)
		},
	}
	addDatabaseFlag(command, &database)
	command.Flags().BoolVar(&asJSON, "json", false, "print one JSON object, with every shard and run")
	return command
}

func printStatus(out io.Writer, status *host.DatabaseStatus) error {
	if err := printDatasets(out, status.Datasets); err != nil {
		return err
	}
	duties := [][]string{{"dataset", "plugin", "task", "done", "timeout", "error", "invalid"}}
	for _, d := range status.Datasets {
		for _, duty := range d.Duties {
			duties = append(duties, []string{
				d.Name, duty.Solver.String(), string(duty.Task),
				fmt.Sprint(duty.Done), fmt.Sprint(duty.Timeouts), fmt.Sprint(duty.Errors), fmt.Sprint(duty.Invalid),
			})
		}
	}
	runs := [][]string{{"run", "started (UTC)", "state", "command"}}
	for _, run := range status.Runs[max(0, len(status.Runs)-runsShown):] {
		runs = append(runs, []string{fmt.Sprint(run.ID), run.Started, string(run.Ending), text.Clip(run.Command, 200)})
	}
	for _, rows := range [][][]string{duties, runs} {
		fmt.Fprintln(out)
		if err := printTable(out, rows); err != nil {
			return err
		}
	}
	return nil
}

func printDatasets(out io.Writer, datasets []*store.DatasetStatus) error {
	rows := [][]string{{"dataset", "graphs", "keep", "shards", "disagreements", "state"}}
	for _, d := range datasets {
		graphs := "?"
		if d.Graphs != nil {
			graphs = fmt.Sprint(*d.Graphs)
		}
		rows = append(rows, []string{d.Name, graphs, string(d.Keep), fmt.Sprintf("%d of %d", len(d.Present), d.Shards), fmt.Sprint(d.Disagreements), describeState(d)})
	}
	return printTable(out, rows)
}

func describeState(d *store.DatasetStatus) string {
	if d.Finished() {
		return "finished"
	}
	if d.Shards == 1 {
		return "unfinished"
	}
	var gaps []string
	if missing := d.Missing(); len(missing) > 0 {
		gaps = append(gaps, "missing "+describeShards(missing))
	}
	if unfinished := d.Unfinished(); len(unfinished) > 0 {
		gaps = append(gaps, "unfinished in "+describeShards(unfinished))
	}
	return strings.Join(gaps, ", and ")
}

func describeShards(numbers []int64) string {
	if len(numbers) == 1 {
		return "shard " + text.Ranges(numbers)
	}
	return "shards " + text.Ranges(numbers)
}
