package main

import (
	"cmp"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strconv"
	"strings"

	"github.com/klauspost/compress/gzip"
	"github.com/klauspost/compress/zstd"
	"github.com/ulikunitz/xz"

	"github.com/wedpipe/wedpipe/graph/format"
)

// A convertSink is where converted graphs go.
type convertSink interface {
	Write(format.Item) error
	Flush() error
	// end completes the output, given the error that cut the graphs short, if any.
	end(cause error) error
}

func newConvertSink(env *environment, path string, f format.Format) (convertSink, error) {
	warned := make(map[string]bool)
	warn := func(w format.Warning) {
		if !warned[w.Kind] {
			warned[w.Kind] = true
			env.warn(w.Text)
		}
	}
	if path == "" || path == "-" {
		writer, err := format.NewWriter(env.stdout, f, warn)
		return streamSink{writer}, err
	}
	if info, err := os.Stat(path); err == nil && info.IsDir() || os.IsPathSeparator(path[len(path)-1]) {
		return &directorySink{dir: path, format: f, warn: warn}, os.MkdirAll(path, 0o777)
	}
	return newFileSink(path, f, warn)
}

// A streamSink delivers every graph that came before a fault.
type streamSink struct{ *format.Writer }

func (s streamSink) end(cause error) error {
	if cause != nil {
		_ = s.Flush() // unclosed, so that it cannot pass for the whole
		return cause
	}
	return s.Close()
}

// A fileSink writes to a draft, so a file can be converted onto itself.
type fileSink struct {
	*format.Writer
	file       *draft
	compressor io.WriteCloser
}

func newFileSink(path string, f format.Format, warn func(format.Warning)) (s *fileSink, err error) {
	extension := strings.ToLower(filepath.Ext(path))
	if extension == ".bz2" {
		return nil, usageErrorf("--output %s: bzip2 is only read; use .gz, .xz or .zst", path)
	}
	s = new(fileSink)
	if s.file, err = newDraft(path); err != nil {
		return nil, err
	}
	switch extension {
	case ".gz":
		s.compressor = gzip.NewWriter(s.file)
	case ".xz":
		s.compressor, err = xz.NewWriter(s.file)
	case ".zst", ".zstd":
		s.compressor, err = zstd.NewWriter(s.file, zstd.WithZeroFrames(true))
	}
	if err == nil {
		s.Writer, err = format.NewWriter(cmp.Or[io.Writer](s.compressor, s.file), f, warn)
	}
	if err != nil {
		return nil, s.end(err)
	}
	return s, nil
}

func (s *fileSink) end(err error) error {
	if err == nil {
		err = s.Close()
	}
	if err == nil && s.compressor != nil {
		err = s.compressor.Close()
	}
	return s.file.end(err)
}

// A directorySink writes the graph at position 7 to a file such as 7.lp.
type directorySink struct {
	dir      string
	format   format.Format
	warn     func(format.Warning)
	position int
}

func (s *directorySink) Write(item format.Item) error {
	path := filepath.Join(s.dir, strconv.Itoa(s.position)+s.format.Extension())
	if _, err := os.Lstat(path); err == nil {
		// It could be an input that is yet to be read.
		return fmt.Errorf("%s already exists: write to an empty directory", path)
	}
	file, err := newFileSink(path, s.format, s.warn)
	if err != nil {
		return err
	}
	s.position++
	return file.end(file.Write(item))
}

func (s *directorySink) Flush() error          { return nil }
func (s *directorySink) end(cause error) error { return cause }
