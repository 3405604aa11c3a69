package main

import (
	"fmt"
	"io"

	"github.com/dustin/go-humanize"
	"github.com/spf13/cobra"

	"github.com/wedpipe/wedpipe/host"
	"github.com/wedpipe/wedpipe/internal/text"
)

func init() { register(groupResults, newCheckCommand) }

func newCheckCommand(env *environment) *cobra.Command {
	var database, dataset string
	command := &cobra.Command{
		Use:   "check",
		Short: "Audit a database, with no plugin running",
		Long: `Verify every stored solution, weight and witness again, compare the answers of
all plugins, versions and runs, and hold the rows against the tallies and against
the digests of the input. Anything that cannot be true gives exit status 3.

That a graph has no code, or no lighter one, cannot be verified but only
confirmed by a second plugin. check counts the answers that rest on one alone.`,
		Example: `  wedpipe check
  wedpipe check --dataset connected7.g6`,
		Args: cobra.NoArgs,
		RunE: func(command *cobra.Command, _ []string) error {
			var meter host.Meter
			hideProgress := env.showProgress("checking", meter.Read)
			audit, err := host.Check(command.Context(), database, dataset, &meter)
			hideProgress()
			if err != nil {
				return err
			}
			if err := printAudit(env.stdout, audit, database); err != nil || !audit.Wrong() {
				return err
			}
			return wrongAnswerf("%s failed the check", database)
		},
	}
	addDatabaseFlag(command, &database)
	command.Flags().StringVar(&dataset, "dataset", "", "check only the dataset `NAME`")
	return command
}

func printAudit(out io.Writer, audit *host.Audit, database string) error {
	fmt.Fprintf(out, "Checked %s for %s in %s: %s and %s.\n\n", text.Count(audit.Answers, "stored answer"), text.Count(audit.Graphs, "graph"),
		text.Count(audit.Datasets, "dataset"), text.Count(audit.Solutions, "solution"), text.Count(audit.Witnesses, "witness"))
	if err := printSupport(out, audit); err != nil {
		return err
	}
	if audit.Unanswered > 0 {
		fmt.Fprintf(out, "Time-outs and errors: %s.\n", humanize.Comma(audit.Unanswered))
	}
	if audit.Undecided > 0 {
		fmt.Fprintf(out, "The census is not exact, with %s.\n", text.Count(audit.Undecided, "undecided membership"))
	}
	if !audit.Wrong() {
		_, err := fmt.Fprintln(out, "OK: everything verifies, and no two answers disagree.")
		return err
	}
	fmt.Fprintln(out)
	for _, problem := range audit.Problems {
		fmt.Fprintln(out, text.Inert(problem))
	}
	if more := audit.ProblemCount - int64(len(audit.Problems)); more > 0 {
		fmt.Fprintf(out, "and %s more\n", humanize.Comma(more))
	}
	for _, fault := range audit.Faults {
		fmt.Fprintln(out, describeFault(fault, nil, storedGraphCommand(database, fault)))
	}
	_, err := fmt.Fprintf(out, "FAILED: %s, %s, %s.\n", text.Count(audit.Disagreements, "disagreement"),
		text.Count(audit.Invalid, "invalid answer"), text.Count(audit.ProblemCount, "other problem"))
	return err
}

// printSupport says how many answers rest on one plugin alone.
func printSupport(out io.Writer, audit *host.Audit) error {
	rows := [][]string{{"plugin", "optima", "alone", "none", "alone"}}
	for _, s := range audit.Support {
		if s.Optima.Total+s.Nones.Total == 0 {
			continue
		}
		rows = append(rows, []string{s.Solver.String(), fmt.Sprint(s.Optima.Total), fmt.Sprint(s.Optima.Alone), fmt.Sprint(s.Nones.Total), fmt.Sprint(s.Nones.Alone)})
	}
	if err := printTable(out, rows); err != nil {
		return err
	}
	optima, nones := audit.Claims()
	fmt.Fprintf(out, "\n%s of %s optima and %s of %s `none` answers rest on one plugin alone.\n",
		humanize.Comma(optima.Alone), humanize.Comma(optima.Total), humanize.Comma(nones.Alone), humanize.Comma(nones.Total))
	if unkept := optima.Unkept + nones.Unkept; unkept > 0 {
		fmt.Fprintf(out, "There may be more: of all those answers, %s have only tallies (--keep), which give a lower bound.\n", humanize.Comma(unkept))
	}
	return nil
}
