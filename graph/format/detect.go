package format

import "github.com/wedpipe/wedpipe/graph/format/internal/text"

// detect tells the format from the first line.
func (r *Reader) detect() (Format, error) {
	f := Graph6
	r.lines.Look(func() {
		line, _ := r.nextLine()
		if word, _ := text.Word(line); text.Is(word, "c", "p") {
			f = DIMACS
		}
	})
	return f, nil
}
