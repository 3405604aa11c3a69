package family

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
	"strings"

	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"
)

// lines yields the lines of a text that are neither blank nor comments,
// whichever its line ends and byte-order mark.
type lines struct {
	scanner *bufio.Scanner
	name    string
	number  int
	text    string
}

const maxLine = 64 << 20

func newLines(r io.Reader, name string) *lines {
	scanner := bufio.NewScanner(transform.NewReader(r, unicode.BOMOverride(transform.Nop)))
	scanner.Buffer(nil, maxLine)
	searched := 0 // so that a long line is searched once, not once per read
	scanner.Split(func(data []byte, atEOF bool) (int, []byte, error) {
		end := bytes.IndexAny(data[searched:], "\r\n")
		if end < 0 {
			end = len(data)
		} else {
			end += searched
		}
		// A last CR may yet be followed by its LF.
		if len(data) == 0 || !atEOF && (end == len(data) || string(data[end:]) == "\r") {
			searched = end
			return 0, nil, nil
		}
		searched = 0
		if bytes.HasPrefix(data[end:], []byte("\r\n")) {
			return end + 2, data[:end], nil
		}
		return min(end+1, len(data)), data[:end], nil
	})
	return &lines{scanner: scanner, name: name}
}

func (l *lines) next() bool {
	for l.scanner.Scan() {
		l.number++
		if l.text = strings.TrimSpace(l.scanner.Text()); l.text != "" && !strings.ContainsAny(l.text[:1], "cC#") {
			return true
		}
	}
	return false
}

func (l *lines) err() error {
	switch err := l.scanner.Err(); {
	case errors.Is(err, bufio.ErrTooLong):
		return fmt.Errorf("%s:%d: the line is longer than %d MiB", l.name, l.number+1, maxLine>>20)
	case err != nil:
		return fmt.Errorf("%s: %w", l.name, err)
	}
	return nil
}

func (l *lines) errorf(format string, args ...any) error {
	return fmt.Errorf("%s:%d: %w", l.name, max(l.number, 1), fmt.Errorf(format, args...))
}
