package main

import (
	"bufio"
	"bytes"
	"errors"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/wedpipe/wedpipe/graph"
	"github.com/wedpipe/wedpipe/graph/family"
	"github.com/wedpipe/wedpipe/graph/format"
	"github.com/wedpipe/wedpipe/graph/graph6"
	"github.com/wedpipe/wedpipe/host/input"
)

// genFlushInterval lets a reader see slow graphs at once, and quick ones in bulk.
const genFlushInterval = 50 * time.Millisecond

// validate refuses the shared flags' faults before any graph is made.
func (gen *generation) validate() error {
	if gen.count < 0 {
		return usageErrorf("--count cannot be negative")
	}
	if rule, _, _ := strings.Cut(gen.weights, ":"); gen.weights != "unit" && gen.weights != "degree" && rule != "random" {
		return usageErrorf("--weights %q: write unit, degree or random:SEED", gen.weights)
	}
	if err := (&input.Options{Weights: gen.weights}).Validate(); err != nil {
		return usageErrorf("%w", err)
	}
	if slices.Contains([]string{".gz", ".xz", ".zst", ".zstd", ".bz2"}, strings.ToLower(filepath.Ext(gen.output))) {
		return usageErrorf("--output %s: gen does not compress; pipe its output into a program that does", gen.output)
	}
	_, err := gen.askedFormat()
	return err
}

// askedFormat returns the format that --to or --output names, or "".
func (gen *generation) askedFormat() (format.Format, error) {
	flag, name := "--to", gen.to
	if name == "" {
		flag, name = "--output "+gen.output, string(format.OfFile(gen.output))
	}
	if name == "" {
		return "", nil
	}
	asked, err := format.Parse(name, format.Writable())
	if err != nil {
		return "", usageErrorf("%s: %w", flag, err)
	}
	return asked, nil
}

// write makes the graphs, and writes each before it makes the next.
func (gen *generation) write(generate generator) (err error) {
	seed := family.Seed(gen.seed)
	// The first graph comes before the file, which bad arguments must leave alone.
	item, err := generate(seed)
	if err != nil {
		return err
	}
	out := gen.env.stdout
	if gen.output != "" && gen.output != "-" {
		file, createErr := os.Create(gen.output)
		if createErr != nil {
			return createErr
		}
		defer func() { err = errors.Join(err, file.Close()) }()
		out = file
	}
	writer, err := gen.newWriter(out, item)
	if err != nil {
		return err
	}
	var flushed time.Time
	for i := 0; i < gen.count && err == nil; i++ {
		if i > 0 {
			if item, err = generate(seed.Nth(i)); err != nil {
				break
			}
		}
		if err = gen.weigh(item.Graph); err == nil {
			err = writer.Write(item)
		}
		if err == nil && time.Since(flushed) > genFlushInterval {
			flushed, err = time.Now(), writer.Flush()
		}
	}
	if closeErr := writer.Close(); err == nil {
		err = closeErr
	}
	return err
}

// weigh has g read as any input is, so that --weights gives it the very weights
// that it would get from the other commands.
func (gen *generation) weigh(g *graph.Graph) error {
	if gen.weights == "unit" {
		return nil
	}
	code := bytes.NewReader(append(graph6.Append(nil, g), '\n'))
	source, err := input.Open([]string{"-"}, input.Options{Format: string(format.Graph6), Weights: gen.weights, Stdin: code})
	if err != nil {
		return err
	}
	record, err := source.Next()
	if err != nil {
		return err
	}
	return errors.Join(g.SetWeights(record.Weights()), source.Close())
}

// An itemWriter is a [format.Writer] or a codeWriter.
type itemWriter interface {
	Write(format.Item) error
	Flush() error
	Close() error
}

// newWriter picks the format that was asked for, or else the plainest one that
// loses nothing of graphs like first.
func (gen *generation) newWriter(out io.Writer, first format.Item) (itemWriter, error) {
	chosen, err := gen.askedFormat()
	switch {
	case err != nil:
		return nil, err
	case chosen != "":
	case first.Labels.Names != nil:
		chosen = "jsonl"
	case gen.weights != "unit":
		chosen = format.DIMACS
	default:
		return codeWriter{bufio.NewWriter(out)}, nil
	}
	return format.NewWriter(out, chosen, func(w format.Warning) { gen.env.warn(w.Text) })
}

// A codeWriter writes each graph's standard code, graph6 or sparse6, on a line.
type codeWriter struct{ out *bufio.Writer }

func (w codeWriter) Write(item format.Item) error {
	_, err := w.out.Write(append(graph6.Append(w.out.AvailableBuffer(), item.Graph), '\n'))
	return err
}

func (w codeWriter) Flush() error { return w.out.Flush() }
func (w codeWriter) Close() error { return w.out.Flush() }
