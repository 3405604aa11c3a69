package main

import (
	"context"
	"strings"

	"github.com/hashicorp/go-hclog"
	"github.com/hashicorp/go-plugin"

	"github.com/wedpipe/wedpipe/graph/graph6"
	"github.com/wedpipe/wedpipe/internal/brute"
	"github.com/wedpipe/wedpipe/internal/wire"
)

// serveMiscounted speaks the protocol directly, since the SDK cannot be made to
// give a wrong number of answers.
func serveMiscounted() {
	plugin.Serve(&plugin.ServeConfig{
		HandshakeConfig: wire.Handshake, Plugins: wire.Plugins(miscounter{}), GRPCServer: plugin.DefaultGRPCServer, Logger: hclog.NewNullLogger(),
	})
}

type miscounter struct{ wire.UnimplementedSolverServer }

func (miscounter) Describe(context.Context, *wire.Settings) (*wire.Description, error) {
	return &wire.Description{Name: "rogue", Version: "1", GraphClass: "all graphs"}, nil
}

func (miscounter) Solve(batch *wire.Batch, stream wire.Solver_SolveServer) error {
	for _, code := range strings.Fields(string(batch.Graphs)) {
		g, err := graph6.Parse(code)
		must(err)
		truth, outcome := brute.Solve(g), wire.Outcome_OUTCOME_NONE
		if truth.Count > 0 {
			outcome = wire.Outcome_OUTCOME_OPTIMAL
		}
		copies := 1
		if isVictim(g) {
			copies = map[string]int{"too-few": 0, "too-many": 2}[fault]
		}
		// A message each, so that the answers after a gap would shift unnoticed.
		for range copies {
			err := stream.Send(&wire.Answers{Outcomes: []wire.Outcome{outcome}, Nanos: []uint64{1}, Sizes: []uint32{uint32(len(truth.Set))}, Vertices: truth.Set})
			if err != nil {
				return err
			}
		}
	}
	return nil
}
