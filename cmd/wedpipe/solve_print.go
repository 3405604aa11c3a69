package main

import (
	"bufio"
	"encoding/json"
	"fmt"
	"math/big"

	"github.com/wedpipe/wedpipe/graph"
	"github.com/wedpipe/wedpipe/host"
	"github.com/wedpipe/wedpipe/internal/text"
	"github.com/wedpipe/wedpipe/sdk"
)

// A solutionLine is a line of `solve --json`. Scripts rely on its keys.
type solutionLine struct {
	Position       int64          `json:"position"`
	Name           *string        `json:"name"`
	N              int            `json:"n"`
	M              int            `json:"m"`
	Plugin         string         `json:"plugin"`
	MaxDegree      *int           `json:"max_degree,omitzero"`
	Outcome        string         `json:"outcome"`
	Seconds        float64        `json:"seconds"`
	Weight         json.Number    `json:"weight,omitzero"`
	LowerBound     json.Number    `json:"lower_bound,omitzero"`
	Count          *big.Int       `json:"count,omitzero"`
	Solution       []graph.Vertex `json:"solution,omitzero"`
	SolutionLabels []string       `json:"solution_labels,omitzero"`
	Pattern        string         `json:"pattern,omitzero"`
	Witness        []graph.Vertex `json:"witness,omitzero"`
	WitnessLabels  []string       `json:"witness_labels,omitzero"`
	Message        string         `json:"message,omitzero"`
}

// outcomeListed stands in a line of --all, whose solution need not be optimal.
const outcomeListed = "listed"

func lineOf(s *host.Solution) solutionLine {
	detail := s.Details()
	line := solutionLine{
		Position: s.Position, N: s.N, M: s.M, Plugin: s.Solver.Plugin, Outcome: s.Outcome.String(),
		Seconds: s.Elapsed.Seconds(), Count: s.Count(), Message: detail.Message, MaxDegree: boundOf(s.Solver),
	}
	if s.Name != "" {
		line.Name = &s.Name
	}
	if detail.LowerBound != nil {
		line.LowerBound = json.Number(s.Scale.Format(*detail.LowerBound))
	}
	if s.Solved() {
		line.Weight = json.Number(s.Scale.Format(s.Weight))
		line.Solution, line.SolutionLabels = append([]graph.Vertex{}, s.Vertices...), labelsOf(s.Graph, s.Vertices)
	} else if s.Outcome == sdk.OutcomeOutside {
		line.Pattern = s.Solver.Patterns[s.Pattern].Name()
		line.Witness, line.WitnessLabels = s.Vertices, labelsOf(s.Graph, s.Vertices)
	}
	return line
}

// boundOf returns the solver's degree bound, or nil if it has none.
func boundOf(solver *host.Solver) *int {
	if solver.MaxDegree == host.Unbounded {
		return nil
	}
	return &solver.MaxDegree
}

// A solutionPrinter prints a line for each graph.
type solutionPrinter struct {
	*bufio.Writer
	json bool
	log  faultLog
}

func (p *solutionPrinter) Print(s *host.Solution) error {
	p.log.addFaults(s.Faults)
	for _, a := range append(s.Others, s.Answer) {
		p.log.addIfError(s.Graph, a)
	}
	if p.json {
		return p.printJSON(lineOf(s))
	}
	_, err := fmt.Fprintf(p, "%s: %s [%s]\n", titleOf(s.Graph), describeAnswer(s.Graph, s.Answer), authorOf(s.Solver))
	return err
}

func (p *solutionPrinter) printJSON(line solutionLine) error {
	encoded, err := json.Marshal(line)
	if err == nil {
		_, err = p.WriteString(text.InertJSON(encoded) + "\n")
	}
	return err
}

// A listPrinter prints a line for each code. It prints a graph's own line only
// if there was no code, if the listing broke off, or if a count is wanted.
type listPrinter struct {
	*solutionPrinter
	count bool
}

func (p listPrinter) Print(step *host.Listed) error {
	s := &step.Solution
	switch {
	case step.End && s.Outcome == sdk.OutcomeOptimal && (!p.count || s.Count() == nil):
		return nil
	case step.End:
		return p.solutionPrinter.Print(s)
	case p.json:
		line := lineOf(s)
		line.Outcome = outcomeListed
		return p.printJSON(line)
	}
	_, err := fmt.Fprintf(p, "%s: weight %s, solution {%s}\n", titleOf(s.Graph), s.Scale.Format(s.Weight), listVertices(s.Graph, s.Vertices))
	return err
}
