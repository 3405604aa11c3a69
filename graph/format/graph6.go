package format

import (
	"bytes"
	"io"

	"github.com/wedpipe/wedpipe/graph"
	"github.com/wedpipe/wedpipe/graph/format/internal/text"
	"github.com/wedpipe/wedpipe/graph/graph6"
)

// openGraph6 reads graph6 and sparse6, which nauty lets a file mix.
func openGraph6(r *Reader) func() error { return r.readGraph6 }

func (r *Reader) readGraph6() error {
	for {
		line, ok := r.lines.Next()
		if !ok {
			return io.EOF
		}
		n, standard := graph6.Standard(line)
		if !standard {
			if line = bareCode(line); len(line) == 0 {
				continue
			}
			if n, standard = graph6.Standard(line); !standard {
				return r.decodeGraph6(line)
			}
		}
		r.record.holdCode(line, n)
		return nil
	}
}

// bareCode strips a line of spaces and of a header, which recurs in joined files.
func bareCode(line []byte) []byte {
	line = text.Trim(line)
	for _, header := range []string{">>graph6<<", ">>sparse6<<"} {
		line = bytes.TrimPrefix(line, []byte(header))
	}
	return line
}

func (r *Reader) decodeGraph6(code []byte) (err error) {
	r.begin(0)
	if r.draft.dropped, err = r.record.decoder.Decode(&r.record.graph, code); err != nil {
		return err
	}
	r.record.holdGraph("", graph.Labels{})
	r.warnOfLosses()
	return nil
}
