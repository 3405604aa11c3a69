package format

import (
	"bytes"
	"fmt"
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

// maxDenseOrder is where a graph6 line nears the longest that can be read back.
const maxDenseOrder = 100_000

func writeGraph6(w *Writer, item Item) error {
	if n := item.Graph.N(); n > maxDenseOrder {
		return fmt.Errorf("graph6 for %d vertices would take %d MB: use sparse6", n, int64(n)*int64(n)/12e6)
	}
	_, err := w.out.Write(append(graph6.AppendDense(w.out.AvailableBuffer(), item.Graph), '\n'))
	return err
}

func writeSparse6(w *Writer, item Item) error {
	_, err := w.out.Write(append(graph6.AppendSparse(w.out.AvailableBuffer(), item.Graph), '\n'))
	return err
}
