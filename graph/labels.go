package graph

import "strconv"

// Labels are the names that a user's own file gives to the vertices. The zero
// value calls each vertex by its number.
type Labels struct {
	Names []string // one per vertex, or nil if the file numbers them in order
	First int      // the file's number for vertex 0, if Names is nil
}

// Of returns the label of v.
func (l Labels) Of(v Vertex) string {
	if l.Names != nil {
		return l.Names[v]
	}
	return strconv.Itoa(int(v) + l.First)
}
