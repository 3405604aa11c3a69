// Package format reads and writes graphs in the file formats that people have.
//
// A [Reader] removes compression, decodes the text, tells the format from the
// content and the file's name, and yields one [Record] per graph. Every graph
// comes out simple and undirected. Whatever had to be dropped or assumed is
// reported as a [Warning]; whatever has two readings is an [Error].
package format

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/wedpipe/wedpipe/graph/format/internal/text"
)

// A Format is the name of a file format.
type Format string

// The formats.
const (
	Graph6   Format = "graph6"
	Sparse6  Format = "sparse6"
	DIMACS   Format = "dimacs"
	PACE     Format = "pace"
	EdgeList Format = "edgelist"
)

// A codec is all that the package knows about one format.
type codec struct {
	format     Format
	extensions []string // with their dots; each is also another name for the format
	// open returns the function that reads the next graph into r.record, or
	// returns io.EOF.
	open  func(r *Reader) func() error
	write func(*Writer, Item) error
	close func(*Writer) // ends the output, if the format needs that
	holds capacity
	first int // the number of the first vertex, if it holds no labels
}

// A capacity says what a written format can hold.
type capacity uint8

const (
	manyGraphs capacity = 1 << iota
	vertexWeights
	vertexLabels
)

func codecs() []codec {
	return []codec{
		{format: Graph6, extensions: []string{".g6", ".graph6"}, open: openGraph6, write: writeGraph6, holds: manyGraphs},
		{format: Sparse6, extensions: []string{".s6", ".sparse6"}, open: openGraph6, write: writeSparse6, holds: manyGraphs},
		{format: DIMACS, extensions: []string{".col", ".clq", ".dimacs"}, open: openDIMACS, write: writeDIMACS, holds: manyGraphs | vertexWeights, first: 1},
		{format: PACE, extensions: []string{".gr"}, open: openDIMACS, write: writePACE, holds: manyGraphs, first: 1},
		{format: EdgeList, extensions: []string{".edgelist", ".edges", ".edge", ".el", ".ncol"}, write: writeEdgeList, holds: vertexLabels},
	}
}

func (f Format) codec() codec {
	for _, c := range codecs() {
		if c.format == f {
			return c
		}
	}
	return codec{}
}

// Readable lists the formats that a [Reader] reads.
func Readable() []Format { return formatsWhere(func(c codec) bool { return c.open != nil }) }

// Writable lists the formats that a [Writer] writes.
func Writable() []Format { return formatsWhere(func(c codec) bool { return c.write != nil }) }

func formatsWhere(wanted func(codec) bool) []Format {
	var formats []Format
	for _, c := range codecs() {
		if wanted(c) {
			formats = append(formats, c.format)
		}
	}
	return formats
}

// Parse returns the format, among those given, that has this name or extension.
func Parse(name string, among []Format) (Format, error) {
	lower := strings.ToLower(strings.TrimPrefix(name, "."))
	var names []string
	for _, f := range among {
		if lower == string(f) || slices.Contains(f.codec().extensions, "."+lower) {
			return f, nil
		}
		names = append(names, string(f))
	}
	return "", fmt.Errorf("the format %s is not one of %s", text.Quote(name), strings.Join(names, ", "))
}

// OfFile returns the format that a file's extension suggests, looking past that
// of any compression, or "" if it suggests none.
func OfFile(name string) Format {
	extension := extensionOf(name)
	for _, c := range codecs() {
		if slices.Contains(c.extensions, extension) {
			return c.format
		}
	}
	return ""
}

func extensionOf(name string) string {
	name = strings.ToLower(name)
	for _, suffix := range []string{".gz", ".xz", ".zst", ".zstd", ".bz2"} {
		name = strings.TrimSuffix(name, suffix)
	}
	return filepath.Ext(name)
}
