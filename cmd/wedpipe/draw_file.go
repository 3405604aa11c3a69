package main

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"sync"

	"github.com/wedpipe/wedpipe/graph/format"
	"github.com/wedpipe/wedpipe/host"
	"github.com/wedpipe/wedpipe/host/input"
	"github.com/wedpipe/wedpipe/host/plugin"
	"github.com/wedpipe/wedpipe/internal/text"
	"github.com/wedpipe/wedpipe/sdk"
)

// readAndSolve returns a graph of the input with what the plugins say of it.
func (c *drawCommand) readAndSolve(ctx context.Context, paths []string, log *faultLog) (*drawnGraph, error) {
	config, err := c.solving.config(c.env)
	if err != nil {
		return nil, err
	}
	g, err := c.read(paths)
	if err != nil {
		return nil, err
	}
	if _, err := c.aroundVertices(g); err != nil { // before the plugins take their time
		return nil, err
	}
	if c.needsWitness(g) {
		// A general plugin could search for long, and never gives a witness.
		if config.Files = withPatterns(ctx, config); len(config.Files) == 0 {
			return g, ctx.Err()
		}
	}
	source, err := sourceOf(g)
	if err != nil {
		return nil, err
	}
	return g, host.Solve(ctx, &config, source, c.witness, findingCollector{g, log})
}

// read returns the selected graph of the input, or else its first.
func (c *drawCommand) read(paths []string) (*drawnGraph, error) {
	source, err := c.solving.open(c.env, paths)
	if err != nil {
		return nil, err
	}
	defer source.Close() //nolint:errcheck // it was only read
	wanted := &c.selector
	for position := int64(0); ; position++ {
		record, err := source.Next()
		switch {
		case errors.Is(err, io.EOF) && position == 0:
			return nil, errors.New("there is no graph to draw: name a file, or choose a stored graph with --db")
		case errors.Is(err, io.EOF) && wanted.name != "":
			return nil, fmt.Errorf("no graph of the input matches --name %q", wanted.name)
		case errors.Is(err, io.EOF):
			return nil, fmt.Errorf("there is no graph %d: the input has %s, counted from 0", wanted.position.value, text.Count(position, "graph"))
		case err != nil:
			return nil, err
		case !wanted.position.admits(position) || wanted.name != "" && wanted.name != record.Name:
			continue
		}
		g := &drawnGraph{Graph: &host.Graph{Position: position, N: record.N(), Code: slices.Clone(record.Graph6())}, decoded: record.Graph().Clone()}
		g.Weights, g.Name, g.Labels, g.Scale = g.decoded.Weights(), record.Name, record.Labels, record.Scale
		g.title = titleOf(g.Graph)
		if wanted.position.set || wanted.name != "" {
			return g, nil
		}
		if _, err = source.Next(); errors.Is(err, io.EOF) {
			return g, nil
		} else if err == nil {
			c.env.warn("the input has more than one graph, and this is the first; --position or --name chooses another")
		}
		return g, err
	}
}

// withPatterns returns the plugins that can give a witness. It keeps one that does
// not start, for the host to explain.
func withPatterns(ctx context.Context, config host.Config) []plugin.File {
	files := slices.Clone(config.Files)
	var asking sync.WaitGroup
	for i, file := range files {
		asking.Go(func() {
			if process, err := plugin.Start(ctx, file.Path, sdk.Settings{Options: config.Options[file.Name]}); err == nil {
				defer process.Close()
				if len(process.Forbidden) == 0 {
					files[i].Path = ""
				}
			}
		})
	}
	asking.Wait()
	return slices.DeleteFunc(files, func(file plugin.File) bool { return file.Path == "" })
}

// sourceOf returns an input of g alone. Its weights stay in g's fixed point, so the
// answers are in g's units.
func sourceOf(g *drawnGraph) (*input.Source, error) {
	if g.Weights == nil {
		return input.Open([]string{"-"}, input.Options{Format: string(format.Graph6), Stdin: bytes.NewReader(slices.Concat(g.Code, []byte("\n")))})
	}
	var dimacs bytes.Buffer
	writer, err := format.NewWriter(&dimacs, format.DIMACS, nil)
	if err != nil {
		return nil, err
	}
	if err := cmp.Or(writer.Write(format.Item{Graph: g.decoded}), writer.Close()); err != nil {
		return nil, err
	}
	return input.Open([]string{"-"}, input.Options{Format: string(format.DIMACS), Stdin: &dimacs})
}

// A findingCollector notes the plugins' answers in its graph.
type findingCollector struct {
	g   *drawnGraph
	log *faultLog
}

func (c findingCollector) Flush() error { return nil }

func (c findingCollector) Print(s *host.Solution) error {
	for i := range s.Faults {
		s.Faults[i].Graph = *c.g.Graph
	}
	c.log.addFaults(s.Faults)
	for _, a := range append([]host.Answer{s.Answer}, s.Others...) {
		c.log.addIfError(c.g.Graph, a)
		c.g.findings = append(c.g.findings, findingOfAnswer(c.g.Graph, a))
	}
	return nil
}
