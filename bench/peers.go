//go:build bench || integration

package main

import (
	"context"
	_ "embed"
	"fmt"
	"math"
	"os/exec"
	"regexp"
	"strconv"
	"strings"
	"time"

	"github.com/wedpipe/wedpipe/graph"
	"github.com/wedpipe/wedpipe/graph/format"
)

// A peer is a general solver that a user might turn to.
type peer struct {
	name    string
	program string        // empty if it is not installed
	model   format.Format // also the extension of its files
	solve   func(ctx context.Context, program string, paths []string, limit time.Duration) ([]answer, error)
}

func findPeers(ctx context.Context) []peer {
	find := func(name string) string {
		path, _ := exec.LookPath(name)
		return path
	}
	return []peer{
		{"HiGHS", findPython(ctx), format.OPB, runHiGHS},
		{"CBC", find("cbc"), format.LP, cbc.run},
		{"clasp", find("clasp"), format.OPB, clasp.run},
	}
}

// findPython returns an interpreter whose SciPy holds HiGHS, or "".
func findPython(ctx context.Context) string {
	for _, python := range []string{"python3", "/usr/bin/python3"} {
		if p, err := execute(ctx, python, "-c", "from scipy.optimize import milp"); err == nil && p.status == 0 {
			return python
		}
	}
	return ""
}

// ask returns a peer's answer for each graph.
func (s *settings) ask(ctx context.Context, p peer, graphs []*graph.Graph) ([]answer, error) {
	if p.program == "" {
		return make([]answer, len(graphs)), nil
	}
	paths := make([]string, len(graphs))
	for k, g := range graphs {
		var err error
		if paths[k], err = s.write(fmt.Sprintf("%d.%s", k, p.model), p.model, g); err != nil {
			return nil, err
		}
	}
	return p.solve(ctx, p.program, paths, s.limit)
}

//go:embed highs.py
var highsScript string

// highsVerdicts are those of the statuses of scipy.optimize.milp.
var highsVerdicts = map[int]verdict{0: optimal, 1: outOfTime, 2: none}

func runHiGHS(ctx context.Context, python string, paths []string, limit time.Duration) ([]answer, error) {
	p, err := execute(ctx, python, append([]string{"-c", highsScript, fmt.Sprint(limit.Seconds())}, paths...)...)
	if err != nil {
		return nil, err
	}
	var answers []answer
	for line := range strings.Lines(string(p.stdout)) { // HiGHS may print lines of its own
		var status int
		var weight graph.Weight
		var cpu float64
		_, err := fmt.Sscanf(line, "answer %d %d %g", &status, &weight, &cpu)
		if v, known := highsVerdicts[status]; err == nil && known {
			answers = append(answers, answer{v, weight, fromSeconds(cpu)})
		}
	}
	if len(answers) != len(paths) {
		return nil, p.failure("HiGHS")
	}
	return answers, nil
}

// A commandLine says how to call a peer on a model, and what it then prints.
type commandLine struct {
	afterPath       string
	optimum, noCode *regexp.Regexp
}

var (
	cbc = commandLine{
		afterPath: "solve",
		optimum:   regexp.MustCompile(`Result - Optimal solution found\s+Objective value:\s+(\S+)`),
		noCode:    regexp.MustCompile(`(?m)^(Result - .* infeasible|Problem is infeasible|Pre-processing says infeasible)`),
	}
	clasp = commandLine{
		afterPath: "--quiet=2",
		optimum:   regexp.MustCompile(`(?m)^s OPTIMUM FOUND$(?s:.*)^c Optimization\s*: (\S+)`),
		noCode:    regexp.MustCompile(`(?m)^s UNSATISFIABLE`),
	}
)

func (c commandLine) run(ctx context.Context, program string, paths []string, limit time.Duration) ([]answer, error) {
	// The peers' own limits count wall time, which a busy machine stretches.
	limited := fmt.Sprintf(`ulimit -c 0; ulimit -t %.0f; exec "$@"`, math.Ceil(limit.Seconds()))
	answers := make([]answer, len(paths))
	for k, path := range paths {
		p, err := execute(ctx, "sh", "-c", limited, "sh", program, path, c.afterPath)
		if err != nil {
			return nil, err
		}
		switch match := c.optimum.FindSubmatch(p.stdout); {
		case p.status < 0 && p.cpu > limit*9/10:
			answers[k].verdict = outOfTime
		case match != nil:
			weight, err := strconv.ParseFloat(string(match[1]), 64)
			if err != nil {
				return nil, p.failure(program)
			}
			answers[k] = answer{optimal, graph.Weight(math.Round(weight)), p.cpu}
		case c.noCode.Match(p.stdout):
			answers[k] = answer{none, 0, p.cpu}
		default:
			return nil, p.failure(program)
		}
	}
	return answers, nil
}
