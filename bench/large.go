//go:build bench || integration

package main

import (
	"context"
	"fmt"

	"github.com/dustin/go-humanize"
)

// solveLarge prints what it costs to solve and to count each of largeKinds.
func solveLarge(ctx context.Context, s *settings) error {
	t := newTable(s.out, "instance", "vertices", "solve, s", "solve, MB", "count, s", "count, MB", "codes")
	for _, k := range largeKinds {
		g, err := k.generate(s.seed, s.shuffle)
		if err != nil {
			return err
		}
		path, err := s.writeGraph(g)
		if err != nil {
			return err
		}
		solved, err := s.solve(ctx, path)
		if err != nil {
			return fmt.Errorf("%s: %w", k.name, err)
		}
		counted, err := s.solve(ctx, path, "--count")
		if err != nil {
			return fmt.Errorf("%s, counting: %w", k.name, err)
		}
		if counted.contradicts(solved.answer) {
			return fmt.Errorf("%s: the optimum is %s, but %s when counting", k.name, solved.claim(), counted.claim())
		}
		codes := counted.count.String()
		if len(codes) > 9 {
			codes = fmt.Sprintf("%s.%se%d", codes[:1], codes[1:2], len(codes)-1)
		}
		t.row(k.name, humanize.Comma(int64(g.N())), seconds(solved.cpu), megabytes(solved.peak), seconds(counted.cpu), megabytes(counted.peak), codes)
	}
	return nil
}

func megabytes(bytes int64) string {
	if bytes == 0 {
		return "-"
	}
	return fmt.Sprint(bytes / 1e6)
}
