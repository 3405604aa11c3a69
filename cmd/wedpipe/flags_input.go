package main

import (
	"errors"
	"strconv"

	"github.com/spf13/cobra"

	"github.com/wedpipe/wedpipe/graph"
	"github.com/wedpipe/wedpipe/host/input"
)

// inputFlags are taken by every command that reads graphs.
type inputFlags struct {
	options   input.Options
	maxDegree degreeBound
}

func (f *inputFlags) add(command *cobra.Command) {
	f.options.AddFlags(command.Flags())
	command.Flags().Var(&f.maxDegree, "max-degree", "forbid every vertex of degree above `K`")
}

// open opens the files and directories in paths, or standard input if there are
// none. It leaves the degree bound to the caller.
func (f *inputFlags) open(env *environment, paths []string) (*input.Source, error) {
	if err := f.options.Validate(); err != nil {
		return nil, &exitError{exitUsage, err}
	}
	if len(paths) == 0 {
		if isTerminal(env.stdin) {
			return nil, usageErrorf("no input: name a file, or pipe graphs in")
		}
		paths = []string{"-"}
	}
	options := f.options
	options.Warn = env.warn
	if options.Stdin == nil {
		options.Stdin = env.stdin
	}
	return input.Open(paths, options)
}

// A degreeBound is the flag --max-degree.
type degreeBound struct{ k *int }

// apply forbids the vertices of g that are above the bound, if there is one.
func (b *degreeBound) apply(g *graph.Graph) {
	if b.k != nil {
		g.ForbidAboveDegree(*b.k)
	}
}

func (b *degreeBound) Type() string { return "int" }

func (b *degreeBound) String() string {
	if b.k == nil {
		return ""
	}
	return strconv.Itoa(*b.k)
}

func (b *degreeBound) Set(value string) error {
	k, err := strconv.ParseInt(value, 10, 32)
	if err != nil || k < 0 {
		return errors.New("a degree is a whole number, 0 or more")
	}
	b.k = new(int(k))
	return nil
}
