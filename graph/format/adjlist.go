package format

import (
	"bytes"

	"github.com/wedpipe/wedpipe/graph/format/internal/names"
	"github.com/wedpipe/wedpipe/graph/format/internal/table"
)

// readAdjacencyList reads rows of a label, perhaps a colon, and the labels of
// neighbours, as networkx's write_adjlist has them.
func readAdjacencyList(r *Reader) error {
	r.begin(0)
	var labels names.Table
	rows := table.Scanner{Lines: r.lines, Separator: table.Peek(r.lines, false).Separator}
	for cells, ok := rows.Next(); ok; cells, ok = rows.Next() {
		if rows.Separator != table.Spaces {
			if head, first, found := bytes.Cut(cells[0], []byte(":")); found && (len(first) == 0 || first[0] == ' ') {
				cells = append([][]byte{bytes.TrimSpace(head), bytes.TrimSpace(first)}, cells[1:]...)
			}
		}
		v, err := labels.Add(bytes.TrimSuffix(cells[0], []byte(":")))
		if err != nil {
			return err
		}
		for _, cell := range cells[1:] {
			if cell = bytes.TrimSuffix(cell, []byte(",")); len(cell) == 0 || string(cell) == ":" {
				continue
			}
			if isDictionary(cell) {
				return errMultiline
			}
			u, err := labels.Add(cell)
			if err == nil {
				err = r.addEdge(v, u, nil)
			}
			if err != nil {
				return err
			}
		}
	}
	if err := rows.Err(); err != nil {
		return err
	}
	if labels.Len() == 0 {
		return errNoEdges
	}
	if r.lines.Unterminated() {
		r.warnUnterminated()
	}
	r.draft.n, r.draft.mirrored = labels.Len(), true
	r.draft.labels = labels.Labels()
	return r.finish()
}
