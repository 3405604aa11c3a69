package format

import (
	"bytes"
	"errors"
	"fmt"
	"io"

	"github.com/wedpipe/wedpipe/graph/format/internal/text"
)

// Options steer a [Reader]. The zero value suits most files.
type Options struct {
	Format        Format        // "" detects it
	Encoding      string        // of text with no byte-order mark; "" is UTF-8, else Windows-1252
	WeightAttr    string        // the attribute that holds the weights; "" is "weight"
	IgnoreWeights bool          // leave the file's weights unread
	LineGraph     bool          // yield each graph's line graph, weighted by the edges' weights
	Warn          func(Warning) // called once for each kind; may be nil
}

// Validate reports an unknown format or encoding.
func (o Options) Validate() error {
	if o.Format != "" {
		if _, err := Parse(string(o.Format), Readable()); err != nil {
			return err
		}
	}
	if o.Encoding != "" {
		if _, err := text.Encoding(o.Encoding); err != nil {
			return err
		}
	}
	return nil
}

// A Reader reads the graphs of one file or stream.
type Reader struct {
	warner
	source  io.Reader
	name    string
	options Options

	lines  *text.Lines
	parse  func() error // nil until the format is known
	draft  draft
	record *Record
	graphs int   // how many have been read
	ahead  bool  // More has read the next record
	err    error // final
}

// NewReader returns a Reader of source, without reading from it yet. The name
// appears in messages, and its extension helps to tell the format.
func NewReader(source io.Reader, name string, o Options) *Reader {
	return &Reader{warner: warner{prefix: name + ": ", report: o.Warn}, source: source, name: name, options: o, record: new(Record)}
}

// Next returns the next graph, which is valid until the next call, or io.EOF
// after the last. Any other error is an [*Error], and is final. A graph6 or
// sparse6 line is returned as soon as it has arrived.
func (r *Reader) Next() (*Record, error) {
	if r.ahead {
		r.ahead = false
	} else if r.err == nil {
		r.advance()
	}
	if r.err != nil {
		return nil, r.err
	}
	return r.record, nil
}

// More reports whether anything, good or bad, follows the graph that Next has
// just returned. It reads ahead to find out, and leaves that graph valid.
func (r *Reader) More() bool {
	if !r.ahead && r.err == nil {
		r.record.code = bytes.Clone(r.record.code)
		r.record, r.ahead = new(Record), true
		r.advance()
	}
	return !errors.Is(r.err, io.EOF)
}

// Line returns the number of the last line read.
func (r *Reader) Line() int {
	if r.lines == nil {
		return 0
	}
	return r.lines.Number()
}

func (r *Reader) advance() {
	var err error
	if r.parse == nil {
		err = r.open()
	}
	if err == nil {
		err = r.parse()
	}
	if err == nil && r.options.LineGraph {
		err = r.takeLineGraph()
	}
	if err != nil {
		r.err = r.locate(err)
		return
	}
	r.graphs++
}

func (r *Reader) open() (err error) {
	if err := r.options.Validate(); err != nil {
		return err
	}
	if r.lines, err = text.Open(r.source, r.options.Encoding); err != nil {
		return err
	}
	var f Format
	if r.options.Format != "" {
		f, err = Parse(string(r.options.Format), Readable())
	} else {
		f, err = r.detect()
	}
	if err == nil {
		r.parse = f.codec().open(r)
	}
	return err
}

// locate turns what a parser returned into what Next returns.
func (r *Reader) locate(err error) error {
	line := r.Line()
	// If the text broke off, then whatever the parser missed is only a symptom.
	if r.lines != nil && r.lines.Err() != nil && (errors.Is(err, io.EOF) || errors.Is(err, errCutShort) || errors.Is(err, ErrNotGraph)) {
		err, line = r.lines.Err(), line+1
	}
	if err == io.EOF { //nolint:errorlint // only a bare EOF is a clean end
		if r.graphs == 0 {
			r.warnf("there are no graphs in it")
		}
		return io.EOF
	}
	if errors.Is(err, text.ErrBinary) && r.parse == nil {
		err, line = fmt.Errorf("%w: %w", ErrNotGraph, err), 0
	}
	if located, ok := errors.AsType[*Error](err); ok {
		return located
	}
	return &Error{File: r.name, Line: line, Err: err}
}

// errCutShort marks a file that ends before its graph does.
var errCutShort = errors.New("the file is cut short")

// nextLine returns the next line that is not blank, trimmed.
func (r *Reader) nextLine() ([]byte, bool) {
	for {
		line, ok := r.lines.Next()
		if line = text.Trim(line); len(line) > 0 || !ok {
			return line, ok
		}
	}
}

func (r *Reader) takeLineGraph() error { return errors.New("line graphs are not available yet") }
