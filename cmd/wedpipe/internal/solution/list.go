package solution

import (
	"slices"
	"strconv"
	"strings"

	"github.com/wedpipe/wedpipe/graph"
)

const separators = " \t,;"

// An item is one label in a list.
type item struct {
	label string
	line  int
}

func (o Options) readList(text string, x *index) ([]graph.Vertex, error) {
	var items []item
	column, commented, number := true, false, 0
	for line := range strings.Lines(unbracket(text, x)) {
		number++
		labels := x.split(strings.TrimSuffix(line, "\n"))
		if len(labels) > 0 && o.Name != "" && x.startsComment(labels[0]) {
			commented = commented || labels[0] == "c"
			continue
		}
		if len(items) == 0 && len(labels) == 1 && o.Name != "" && x.isHeading(labels[0]) {
			continue
		}
		column = column && len(labels) <= 1
		for _, label := range labels {
			items = append(items, item{label, number})
		}
	}
	items, err := o.dropHeader(items, x, column, commented)
	if err != nil {
		return nil, err
	}
	set := make([]graph.Vertex, len(items))
	for i, item := range items {
		if set[i], err = x.vertex(item.label); err != nil {
			return nil, o.errorf(item.line, "%w", err)
		}
	}
	return set, nil
}

// startsComment knows "#" and "%", and PACE's "c" where vertices are numbers.
func (x *index) startsComment(word string) bool {
	return !x.has(word) && (strings.IndexAny(word, "#%") == 0 || word == "c" && (x.n == 0 || isNumber(x.labels.Of(0))))
}

// isHeading knows what people write above a column of vertices. Any other word
// may be a misspelt label, and is not passed over.
func (x *index) isHeading(word string) bool {
	headings := []string{"vertex", "vertices", "node", "nodes", "edge", "edges", "label", "name", "id", "solution"}
	return !x.has(word) && slices.Contains(headings, strings.ToLower(word))
}

func isNumber(label string) bool {
	_, err := strconv.Atoi(label)
	return err == nil
}

// unbracket removes the brackets that a program printed around a list or set.
func unbracket(text string, x *index) string {
	inner := strings.TrimSpace(text)
	if len(inner) < 2 || !slices.Contains([]string{"[]", "{}", "()"}, inner[:1]+inner[len(inner)-1:]) {
		return text
	}
	if firstLine, _, _ := strings.Cut(inner, "\n"); x.has(x.split(firstLine)[0]) {
		return text // the bracket is part of a label
	}
	return strings.Replace(strings.TrimRight(text, " \t\n"), inner, inner[1:len(inner)-1], 1)
}

// dropHeader removes the count with which a PACE solution starts.
func (o Options) dropHeader(items []item, x *index, column, commented bool) ([]item, error) {
	if len(items) == 0 && o.Header == HeaderPresent {
		return nil, o.errorf(0, "a PACE solution starts with its number of vertices, and this is empty")
	}
	if len(items) == 0 || o.Header == HeaderAbsent || o.Header != HeaderPresent && (!column || o.Name == "") {
		return items, nil
	}
	first, rest := items[0], items[1:]
	count, err := strconv.Atoi(first.label)
	switch fits := err == nil && count == len(rest); {
	case !fits && o.Header == HeaderPresent:
		return nil, o.errorf(first.line, "a PACE solution starts with its number of vertices, but %d follow %q", len(rest), first.label)
	case !fits:
		return items, nil
	case o.Header == HeaderPresent, commented:
		return rest, nil
	case len(rest) == 0 && x.n > 0:
		return items, nil // the empty set is no solution, so this is vertex 0
	case !x.has(first.label):
		return rest, nil
	case o.Header == HeaderLikely:
		o.Note(o.errorf(first.line, "took %d for the number of vertices, as in a PACE solution; if it is a vertex, add --pace=false", count).Error())
		return rest, nil
	}
	o.Note(o.errorf(first.line, "took %d for a vertex; if it is the number of vertices, as in a PACE solution, add --pace", count).Error())
	return items, nil
}

// split cuts a line into labels. A line of an edge list makes one.
func (x *index) split(line string) (labels []string) {
	for line = strings.TrimLeft(line, separators); line != ""; line = strings.TrimLeft(line, separators) {
		var label string
		label, line = x.cutLabel(line)
		labels = append(labels, label)
	}
	if x.edges && len(labels) == 2 && !x.has(labels[0]) {
		if edge := labels[0] + edgeJoiner + labels[1]; x.has(edge) {
			return []string{edge}
		}
	}
	return labels
}

// cutLabel takes the longest label that ends at a separator, so that labels may
// hold spaces and commas. Failing that, it takes quoted text or one word.
func (x *index) cutLabel(line string) (label, rest string) {
	x.build()
	word := strings.IndexAny(line, separators)
	if word < 0 {
		word = len(line)
	}
	for end := min(x.longest, len(line)); end > word; end-- {
		if (end == len(line) || strings.IndexByte(separators, line[end]) >= 0) && x.has(line[:end]) {
			return line[:end], line[end:]
		}
	}
	if quote := line[:1]; (quote == `"` || quote == "'") && !x.has(line[:word]) {
		for end := 1; end < len(line); end++ {
			if strings.HasPrefix(line[end:], quote+quote) { // as in CSV, it stands for one
				end++
			} else if line[end] == quote[0] {
				return strings.ReplaceAll(line[1:end], quote+quote, quote), line[end+1:]
			}
		}
	}
	return line[:word], line[word:]
}
