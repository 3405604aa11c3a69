package main

import (
	"context"
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"github.com/wedpipe/wedpipe/graph"
	"github.com/wedpipe/wedpipe/host"
	"github.com/wedpipe/wedpipe/host/store"
	"github.com/wedpipe/wedpipe/internal/text"
)

// A graphSelector picks one graph of a database. Each part that is set narrows
// the choice.
type graphSelector struct {
	database      string
	dataset, name string
	position, id  graphNumber
}

func (s *graphSelector) add(command *cobra.Command) {
	addDatabaseFlag(command, &s.database)
	flags := command.Flags()
	flags.StringVar(&s.dataset, "dataset", "", "look in the dataset of this `NAME`")
	flags.Var(&s.position, "position", "take the graph at position `P`, counted from 0")
	flags.Var(&s.id, "graph-id", "take the graph with this `ID`, as in the column graph_id")
	flags.StringVar(&s.name, "name", "", "take the graph of this `NAME`")
}

// A graphNumber is a position or an id, which may be left out.
type graphNumber struct {
	value int64
	set   bool
}

func (n *graphNumber) Type() string { return "int" }

func (n *graphNumber) String() string {
	if !n.set {
		return ""
	}
	return strconv.FormatInt(n.value, 10)
}

func (n *graphNumber) Set(word string) error {
	value, err := strconv.ParseInt(word, 10, 64)
	if err != nil || value < 0 {
		return errors.New("write a whole number, 0 or more")
	}
	*n = graphNumber{value, true}
	return nil
}

// admits reports whether n is left out, or equals value.
func (n *graphNumber) admits(value int64) bool { return !n.set || n.value == value }

// A storedGraph is a record, and its graph decoded.
type storedGraph struct {
	*store.Record
	decoded *graph.Graph
}

// load returns the one graph that the flags and the command's words select.
func (s *graphSelector) load(ctx context.Context, words []string) (*storedGraph, error) {
	var record *store.Record
	err := store.Read(ctx, s.database, func(snapshot *store.Snapshot) (err error) {
		search := graphSearch{*s, snapshot, nil}
		if search.datasets, err = snapshot.Datasets(); err == nil {
			record, err = search.find(words)
		}
		return err
	})
	if err != nil {
		return nil, err
	}
	stored := &storedGraph{Record: record}
	if record.Damage == nil {
		stored.decode()
	}
	return stored, record.Intact()
}

// decode notes as damage whatever would make the record unsafe to put in words.
func (g *storedGraph) decode() {
	var err error
	if g.decoded, err = g.Decode(); err == nil && g.decoded.N() != g.N {
		err = fmt.Errorf("it has %d vertices, and its row says %d", g.decoded.N(), g.N)
	}
	check := func(solver *host.Solver, vertices []graph.Vertex) {
		if slices.ContainsFunc(vertices, func(v graph.Vertex) bool { return v < 0 || int(v) >= g.N }) {
			err = fmt.Errorf("a row of %v names a vertex that the graph does not have", solver)
		}
	}
	for _, a := range g.Answers {
		check(a.Solver, a.Vertices)
	}
	for _, v := range g.Verdicts {
		check(v.Solver, v.Witness)
	}
	if err != nil {
		g.Damage = append(g.Damage, err)
	}
}

// A graphSearch is a selector at work on a database.
type graphSearch struct {
	graphSelector
	snapshot *store.Snapshot
	datasets []*store.Dataset // those that may hold the graph
}

func (s *graphSearch) find(words []string) (*store.Record, error) {
	if err := s.interpret(words); err != nil {
		return nil, err
	}
	if s.dataset != "" {
		dataset, err := s.snapshot.Dataset(s.dataset)
		if err != nil {
			return nil, err
		}
		s.datasets = []*store.Dataset{dataset}
	}
	matches, err := s.matches()
	switch {
	case err != nil:
		return nil, err
	case len(matches) == 0:
		return nil, s.explainNone()
	case len(matches) > 1:
		return nil, explainSeveral(matches)
	}
	return s.snapshot.Record(matches[0].dataset, matches[0].Position)
}

// interpret turns words into flags: DATASET POSITION, DATASET NAME, or just one of
// GRAPH_ID, DATASET and NAME.
func (s *graphSearch) interpret(words []string) error {
	if len(words) == 2 && s.dataset == "" || len(words) == 1 && s.isDataset(words[0]) {
		s.dataset, words = words[0], words[1:]
	}
	if len(words) == 0 {
		return nil
	}
	if len(words) > 1 || s.position.set || s.id.set || s.name != "" {
		return usageErrorf("%q is one word too many: the flags have chosen already", words[0])
	}
	number := &s.id
	if s.dataset != "" {
		number = &s.position
	}
	if number.Set(words[0]) != nil {
		s.name = words[0]
	}
	return nil
}

// isDataset reports whether a lone word stands for a dataset.
func (s *graphSearch) isDataset(word string) bool {
	switch {
	case s.dataset != "":
		return false
	case s.position.set || s.id.set || s.name != "":
		return true
	}
	return new(graphNumber).Set(word) != nil && slices.ContainsFunc(s.datasets, func(d *store.Dataset) bool { return d.Name == word })
}

type graphMatch struct {
	dataset  *store.Dataset
	Position int64
	Name     string
}

const matchesShown = 5

// matches returns the first few graphs that match, and one more than are shown.
func (s *graphSearch) matches() ([]graphMatch, error) {
	var matches []graphMatch
	for _, d := range s.datasets {
		first, last := d.GraphID(0), d.GraphID(store.MaxPositions-1)
		if s.position.set {
			first += min(s.position.value, store.MaxPositions)
			last = min(last, first)
		}
		if s.id.set {
			first, last = max(first, s.id.value), min(last, s.id.value)
		}
		var found []graphMatch
		err := s.snapshot.Select(&found, `SELECT id - ?1 AS position, ifnull(name, '') AS name FROM graphs
			WHERE id BETWEEN ?2 AND ?3 AND (?4 = '' OR name = ?4) ORDER BY id LIMIT ?5`,
			d.GraphID(0), first, last, s.name, matchesShown+1-len(matches))
		if err != nil {
			return nil, err
		}
		for _, match := range found {
			match.dataset = d
			matches = append(matches, match)
		}
	}
	return matches, nil
}

func explainSeveral(matches []graphMatch) error {
	lines := []string{"more than one graph matches; choose with one of"}
	for _, match := range matches[:min(len(matches), matchesShown)] {
		line := text.Command("--dataset", match.dataset.Name, "--position", strconv.FormatInt(match.Position, 10))
		if match.Name != "" {
			line += "  (" + match.Name + ")"
		}
		lines = append(lines, "  "+text.Inert(line))
	}
	if len(matches) > matchesShown {
		lines = append(lines, "  and so on")
	}
	return errors.New(strings.Join(lines, "\n"))
}

func (s *graphSearch) explainNone() error {
	for _, d := range s.datasets {
		position := s.id.value - d.GraphID(0)
		switch {
		case s.name != "":
		case s.id.set && position >= 0 && position < store.MaxPositions && s.position.admits(position):
			return s.explainAbsence(d, position)
		case s.position.set && !s.id.set && len(s.datasets) == 1:
			return s.explainAbsence(d, s.position.value)
		}
	}
	var words string
	if s.name != "" {
		words += fmt.Sprintf(" named %q", s.name)
	}
	if s.id.set {
		words += " with the id " + s.id.String()
	}
	if s.position.set {
		words += " at position " + s.position.String()
	}
	if s.dataset != "" {
		words += fmt.Sprintf(" in dataset %q", s.dataset)
	}
	words += " in " + text.Inert(s.database)
	if base := filepath.Base(s.name); s.name != "" && base != s.name {
		words += fmt.Sprintf("; a file's graph goes by its base name, %q", base)
	} else if i := slices.IndexFunc(s.datasets, func(d *store.Dataset) bool { return d.Keep != store.KeepAll }); i >= 0 {
		words += fmt.Sprintf("; dataset %q was run with --keep %s, and does not keep every graph", s.datasets[i].Name, s.datasets[i].Keep)
	}
	return errors.New("there is no graph" + words)
}

// explainAbsence says why a dataset has no row for a position.
func (s *graphSearch) explainAbsence(d *store.Dataset, position int64) error {
	subject := fmt.Sprintf("graph %d of dataset %q", position, d.Name)
	shards, err := s.snapshot.Shards(d)
	if err != nil {
		return err
	}
	i := slices.IndexFunc(shards, func(shard *store.Shard) bool { return shard.Number == position%d.Shards })
	if i < 0 {
		return fmt.Errorf("%s belongs to a shard that is not in this database (the dataset was split %s)", subject, d.Split())
	}
	shard, index := shards[i], position/d.Shards
	if size, known := shard.Size(); known && index >= size {
		if d.Presplit {
			return fmt.Errorf("there is no %s: its part has only %s", subject, text.Count(size, "graph"))
		}
		return fmt.Errorf("there is no %s: it has %s, counted from 0", subject, text.Count(*shard.InputGraphs, "graph"))
	}
	progress, err := s.snapshot.Progress(shard)
	if err != nil {
		return err
	}
	for _, done := range progress {
		if done.Covers(index, index) {
			return fmt.Errorf("%s was not kept, as the dataset was run with --keep %s", subject, d.Keep)
		}
	}
	return fmt.Errorf("no run has reached %s yet", subject)
}
