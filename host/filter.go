package host

import (
	"context"

	"github.com/wedpipe/wedpipe/graph"
	"github.com/wedpipe/wedpipe/graph/pattern"
	"github.com/wedpipe/wedpipe/host/input"
	"github.com/wedpipe/wedpipe/host/internal/answer"
)

// A Condition is what [Filter] asks of a graph. All its parts must hold.
type Condition struct {
	Free     []*pattern.Pattern
	Solvable answer.Truth // Unknown for either
}

// A Match says whether a graph meets a condition.
type Match struct {
	*Graph
	Meets answer.Truth // Unknown after a time-out or a failure
	// Answers are those of the plugins that were asked.
	Answers []Answer
	Faults  []Fault
}

// Filter decides the condition for each graph of source, and closes source. It
// needs plugins only if the condition asks for solvability.
func Filter(ctx context.Context, config *Config, source *input.Source, condition Condition, printer Printer[*Match]) error {
	crew, err := hire(ctx, config)
	if err != nil {
		return err
	}
	defer crew.dismiss()
	// A general plugin decides nearly every graph of a sweep in one step.
	bound := crew.lineUp(false, func(s *Solver) bool { return len(s.Patterns) == 0 })
	var match Match
	q := inquiry{
		crew:   crew,
		enough: func(r *answer.Result) bool { return r.Decisive() || r.Solved() },
		idle:   printer.Flush,
		report: func(g *Graph, free answer.Truth, answers []Answer) error {
			match = Match{Graph: g, Meets: free, Answers: answers, Faults: faultsOf("", g, answers)}
			if condition.Solvable != Unknown && (free == Yes || len(condition.Free) == 0) {
				switch answer.Solvable(answers, bound) {
				case Unknown:
					if len(answers) == 0 {
						return crew.noneLeft()
					}
					match.Meets = Unknown
				case condition.Solvable:
					match.Meets = Yes
				default:
					match.Meets = No
				}
			}
			return printer.Print(&match)
		},
	}
	if len(condition.Free) > 0 {
		q.screen = func(ctx context.Context, in *inspector, g *graph.Graph) (answer.Truth, error) {
			in.classifier.reset()
			verdict, err := in.classifier.search(ctx, g, condition.Free, config.Timeout)
			return verdict.Member, err
		}
	}
	return q.run(ctx, source)
}
