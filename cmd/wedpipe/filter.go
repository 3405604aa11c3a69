package main

import (
	"bufio"
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"github.com/wedpipe/wedpipe/graph/graph6"
	"github.com/wedpipe/wedpipe/graph/pattern"
	"github.com/wedpipe/wedpipe/host"
)

func init() { register(groupGraphs, newFilterCommand) }

func newFilterCommand(env *environment) *cobra.Command {
	var flags solverFlags
	var free []string
	var solvable, unsolvable, invert bool
	command := &cobra.Command{
		Use:   "filter [FILE|DIR|-]...",
		Short: "Pass on the graphs that are pattern-free, or have a code, or have none",
		Long: `Print, as graph6 and in their order, the graphs that meet every condition given.
Past 10,000 vertices, a sparse graph is printed as sparse6.

A pattern is a name such as P5, C4, 2P2, P2+P4, S122 or claw, or the graph6 code
of a graph with at most 8 vertices. A graph that cannot be decided in time is
left out, with or without --invert, and the exit status is then 1.`,
		Example: `  nauty-geng -cq 8 | wedpipe filter --free P5 --solvable | wc -l
  wedpipe filter --free P6,S122 --invert datasets/connected7.g6`,
		RunE: func(command *cobra.Command, paths []string) error {
			var condition host.Condition
			for name := range strings.SplitSeq(strings.Join(free, ","), ",") {
				if len(free) > 0 {
					p, err := pattern.Parse(name)
					if err != nil {
						return usageErrorf("--free: %w", err)
					}
					condition.Free = append(condition.Free, p)
				}
			}
			configure := flags.config
			switch {
			case solvable:
				condition.Solvable = host.Yes
			case unsolvable:
				condition.Solvable = host.No
			default:
				configure = flags.limits
			}
			config, err := configure(env)
			if err != nil {
				return err
			}
			source, err := flags.open(env, paths)
			if err != nil {
				return err
			}
			out := &matchPrinter{Writer: bufio.NewWriter(env.stdout), invert: invert, log: faultLog{env: env, pluginDirs: flags.plugins.dirs}}
			return out.log.conclude(host.Filter(command.Context(), &config, source, condition, out), "undecided graph")
		},
	}
	flags.add(command)
	command.Flags().StringArrayVar(&free, "free", nil, "keep graphs with none of these induced `PATTERNS`, such as P5,S122")
	command.Flags().BoolVar(&solvable, "solvable", false, "keep graphs that have a code")
	command.Flags().BoolVar(&unsolvable, "unsolvable", false, "keep graphs that have no code")
	command.Flags().BoolVar(&invert, "invert", false, "print the other graphs instead")
	command.MarkFlagsMutuallyExclusive("solvable", "unsolvable")
	command.MarkFlagsOneRequired("free", "solvable", "unsolvable")
	return command
}

// densestOrder is the largest order that is printed as graph6, in 8 MB.
const densestOrder = 10_000

type matchPrinter struct {
	*bufio.Writer
	invert bool
	log    faultLog
}

func (p *matchPrinter) Print(match *host.Match) error {
	p.log.addFaults(match.Faults)
	if match.Meets == host.Unknown {
		why := "the search for a pattern ran out of time"
		if last := len(match.Answers) - 1; last >= 0 {
			why = match.Answers[last].Solver.Plugin + " answered " + describeAnswer(match.Graph, match.Answers[last])
		}
		p.log.addError(fmt.Sprintf("%s is left out, undecided: %s", titleOf(match.Graph), why))
		return nil
	}
	if (match.Meets == host.Yes) == p.invert {
		return nil
	}
	code := match.Code
	if graph6.IsSparse(code) && match.N <= densestOrder {
		g, err := graph6.Parse(string(code))
		if err != nil {
			return err
		}
		code = graph6.AppendDense(nil, g)
	}
	_, _ = p.Write(code) // WriteByte repeats the error
	return p.WriteByte('\n')
}
