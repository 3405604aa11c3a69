package text

import (
	"bufio"
	"bytes"
	"encoding/binary"
	"hash/crc32"
	"io"

	"github.com/ulikunitz/xz"
)

// xzFooterSize covers a checksum, the six bytes that it checks, and "YZ".
const xzFooterSize = 12

// openXZ demands a footer at the end of the data. The library does not, and so
// takes a file that was cut between two blocks for a whole one.
func openXZ(source *bufio.Reader) (io.Reader, error) {
	watch := &footerWatch{source: source}
	decoder, err := xz.NewReader(bufio.NewReader(watch))
	return footedReader{decoder, watch}, err
}

type footedReader struct {
	decoder io.Reader
	watch   *footerWatch
}

func (r footedReader) Read(p []byte) (int, error) {
	n, err := r.decoder.Read(p)
	if err == io.EOF && !r.watch.sawFooter() { //nolint:errorlint // only a bare EOF is a clean end
		err = io.ErrUnexpectedEOF
	}
	return n, err
}

// A footerWatch keeps the last bytes before the zeros that may pad a stream.
type footerWatch struct {
	source io.Reader
	tail   []byte
	zeros  int // after tail
}

func (w *footerWatch) Read(p []byte) (int, error) {
	n, err := w.source.Read(p)
	data := bytes.TrimRight(p[:n], "\x00")
	if len(data) > 0 {
		joined := append(append(w.tail, make([]byte, min(w.zeros, xzFooterSize))...), data[max(0, len(data)-xzFooterSize):]...)
		w.tail, w.zeros = joined[max(0, len(joined)-xzFooterSize):], 0
	}
	w.zeros += n - len(data)
	return n, err
}

func (w *footerWatch) sawFooter() bool {
	return len(w.tail) == xzFooterSize && string(w.tail[10:]) == "YZ" && binary.LittleEndian.Uint32(w.tail) == crc32.ChecksumIEEE(w.tail[4:10])
}
