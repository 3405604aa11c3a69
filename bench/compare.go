//go:build bench || integration

package main

import (
	"context"
	"fmt"
	"math"
	"time"

	"github.com/dustin/go-humanize"

	"github.com/wedpipe/wedpipe/graph"
)

// Below these, times say more about the machine than about the solver, and are
// rounded up to them for comparison.
const (
	commandFloor = 100 * time.Millisecond
	solverFloor  = 10 * time.Millisecond
)

// A contest is the answers of wedpipe and of each peer for one graph.
type contest struct {
	ours   ownRun
	theirs []answer
}

// contests puts the graphs to everyone. It is an error for two answers to differ.
func (s *settings) contests(ctx context.Context, peers []peer, graphs ...*graph.Graph) ([]contest, error) {
	all := make([]contest, len(graphs))
	for k, g := range graphs {
		path, err := s.writeGraph(g)
		if err != nil {
			return nil, err
		}
		if all[k].ours, err = s.solve(ctx, path); err != nil {
			return nil, err
		}
	}
	for _, p := range peers {
		answers, err := s.ask(ctx, p, graphs)
		if err != nil {
			return nil, err
		}
		for k, a := range answers {
			if ours := all[k].ours; a.contradicts(ours.answer) {
				return nil, fmt.Errorf("the optimum of graph %d is %s by wedpipe, and %s by %s", k, ours.claim(), a.claim(), p.name)
			}
			all[k].theirs = append(all[k].theirs, a)
		}
	}
	return all, nil
}

// bestPeer returns the time of the fastest peer, or limit if none finished. It
// reports whether any peer ran.
func (c contest) bestPeer(limit time.Duration) (best time.Duration, ok bool) {
	best = limit
	for _, a := range c.theirs {
		if ok = ok || a.verdict != missing; a.decided() {
			best = min(best, a.cpu)
		}
	}
	return best, ok
}

// comparePeers prints the CPU seconds of wedpipe and the peers on each of tableKinds.
func comparePeers(ctx context.Context, s *settings) error {
	peers := findPeers(ctx)
	headings := []string{"instance", "vertices", "optimum", "command", "solver"}
	for _, p := range peers {
		headings = append(headings, p.name)
	}
	t := newTable(s.out, append(headings, "speed-up")...)
	var compared, slower int
	var logSum float64
	for _, k := range tableKinds {
		g, err := k.generate(s.seed, s.shuffle)
		if err != nil {
			return err
		}
		all, err := s.contests(ctx, peers, g)
		if err != nil {
			return fmt.Errorf("%s: %w", k.name, err)
		}
		c := all[0]
		if c.ours.solving, err = s.leastSolving(ctx, g); err != nil {
			return fmt.Errorf("%s: %w", k.name, err)
		}
		cells := []string{k.name, humanize.Comma(int64(g.N())), c.ours.claim(), seconds(c.ours.cpu), seconds(c.ours.solving)}
		for _, a := range c.theirs {
			cells = append(cells, a.cell(s.limit))
		}
		speedUp := "-"
		if best, ok := c.bestPeer(s.limit); ok {
			ratio := max(best, solverFloor).Seconds() / max(c.ours.solving, solverFloor).Seconds()
			speedUp, logSum, compared = fmt.Sprintf("%.1f", ratio), logSum+math.Log(ratio), compared+1
			if c.ours.cpu > max(best, commandFloor) {
				slower++
			}
		}
		t.row(append(cells, speedUp)...)
	}
	if compared > 0 {
		fmt.Fprintf(s.out, "\nGeometric mean of the speed-ups: %.0f. Rows where a peer beats the whole command: %d.\n",
			math.Exp(logSum/float64(compared)), slower)
	}
	return nil
}
