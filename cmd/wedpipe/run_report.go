package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/dustin/go-humanize"
	"github.com/kballard/go-shellquote"

	"github.com/wedpipe/wedpipe/host"
	"github.com/wedpipe/wedpipe/internal/text"
	"github.com/wedpipe/wedpipe/sdk"
)

// conclude prints a run's report, and returns the error that sets its status.
func (c *runCommand) conclude(env *environment, report *host.Report, cause error) error {
	if report != nil {
		if err := printTotals(env.stdout, report.Totals); err != nil {
			return err
		}
		env.note(describeRun(report, c.job.Database))
		for _, fault := range report.Faults {
			env.note(describeFault(fault, c.plugins.dirs, storedGraphCommand(c.job.Database, fault)))
		}
	}
	if errors.Is(cause, context.Canceled) {
		advice := "the same command resumes"
		if c.job.Inputs[0].Unnamed && report != nil {
			advice = "to resume, add " + shellquote.Join("--dataset", report.Datasets[0])
		}
		return &exitError{exitInterrupted, errors.New("interrupted; what was recorded is safe, and " + advice)}
	}
	if report == nil {
		return cause
	}
	list := func(query string) string {
		if c.job.Database == defaultDatabase {
			return "wedpipe query " + query
		}
		return shellquote.Join("wedpipe", "query", "--db", c.job.Database, query)
	}
	problems := []error{cause}
	if timeouts := report.Count(sdk.OutcomeTimeout); timeouts > 0 {
		env.note(fmt.Sprintf("%s; to try again, add --retry timeout with a longer --timeout", text.Count(timeouts, "time-out")))
	}
	if errs := report.Count(sdk.OutcomeError); errs > 0 {
		problems = append(problems, fmt.Errorf("%s: see `%s`, and add --retry error to try again", text.Count(errs, "error"), list("failures")))
	}
	if len(report.GivenUp) > 0 {
		problems = append(problems, fmt.Errorf("gave up on %s before the end", strings.Join(report.GivenUp, ", ")))
	}
	invalid := report.Count(sdk.OutcomeInvalid)
	if invalid > 0 {
		problems = append(problems, fmt.Errorf("%s: see `%s`", text.Count(invalid, "invalid answer"), list("failures")))
	}
	if report.Disagreements > 0 {
		problems = append(problems, fmt.Errorf("%s: see `%s`", text.Count(report.Disagreements, "disagreement"), list("disagreements")))
	}
	if invalid > 0 || report.Disagreements > 0 {
		return &exitError{exitWrongAnswer, errors.Join(problems...)}
	}
	return errors.Join(problems...)
}

func describeRun(report *host.Report, database string) string {
	what := text.Count(len(report.Datasets), "dataset")
	if len(report.Datasets) == 1 {
		what = "dataset " + report.Datasets[0]
	}
	message := fmt.Sprintf("%s of %s in %s", text.Count(report.Graphs, "graph"), what, database)
	if report.Skipped > 0 {
		message += fmt.Sprintf(" (%s done before)", humanize.Comma(report.Skipped))
	}
	return text.Inert(message)
}

// printTotals prints the outcomes and time of each solver.
func printTotals(out io.Writer, totals []host.SolverTotal) error {
	header := []string{"plugin"}
	for outcome := sdk.OutcomeOptimal; outcome <= sdk.OutcomeInvalid; outcome++ {
		header = append(header, outcome.String())
	}
	rows := [][]string{append(header, "seconds")}
	for _, total := range totals {
		row := []string{strings.TrimSpace(total.Solver.Plugin + " " + total.Solver.Options)}
		for _, tally := range total.Outcomes[sdk.OutcomeOptimal:] {
			row = append(row, fmt.Sprint(tally.Graphs))
		}
		rows = append(rows, append(row, fmt.Sprintf("%.3f", total.Total().Elapsed.Seconds())))
	}
	return printTable(out, rows)
}
