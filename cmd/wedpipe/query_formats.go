package main

import (
	"bufio"
	"encoding/hex"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/wedpipe/wedpipe/graph/graph6"
	"github.com/wedpipe/wedpipe/host/store"
	"github.com/wedpipe/wedpipe/internal/text"
)

var rowFormats = []string{"table", "csv", "json", "jsonl", "graph6"}

// A rowPrinter streams the rows of a query.
type rowPrinter interface {
	store.RowSink
	// end flushes the output, and closes it off only if it is complete.
	end(complete bool) error
}

var errSecondResult = errors.New("this format holds one result, and the SQL has several: use --format table or jsonl")

func newRowPrinter(format string, out io.Writer) (rowPrinter, error) {
	switch format {
	case "table":
		return &tableRows{out: out}, nil
	case "csv":
		return &csvRows{out: bufio.NewWriter(out)}, nil
	case "json", "jsonl":
		return &jsonRows{out: bufio.NewWriter(out), array: format == "json"}, nil
	case "graph6":
		return &graph6Rows{out: bufio.NewWriter(out)}, nil
	}
	return nil, usageErrorf("--format %s: write one of %s", format, strings.Join(rowFormats, ", "))
}

// cellText writes a value of one of SQLite's types. NULL is empty.
func cellText(value any) string {
	switch v := value.(type) {
	case nil:
		return ""
	case string:
		return v
	case int64:
		return strconv.FormatInt(v, 10)
	case float64:
		if math.IsInf(v, 0) {
			// Too large for a float64, so every reader takes it for infinity.
			return strconv.Itoa(int(math.Copysign(9, v))) + "e999"
		}
		if size := math.Abs(v); size == 0 || size >= 1e-9 && size < 1e21 {
			return strconv.FormatFloat(v, 'f', -1, 64)
		}
	case []byte:
		return hex.EncodeToString(v)
	}
	return fmt.Sprint(value)
}

type tableRows struct {
	out   io.Writer
	table *table
}

func (t *tableRows) Columns(names []string) error {
	if t.table != nil {
		if err := t.table.flush(); err != nil {
			return err
		}
		fmt.Fprintln(t.out)
	}
	t.table = newTable(t.out, names...)
	return nil
}

func (t *tableRows) Row(values []any) error {
	cells := make([]string, len(values))
	for i, value := range values {
		cells[i] = cellText(value)
	}
	return t.table.add(cells...)
}

func (t *tableRows) end(bool) error {
	if t.table == nil {
		return nil
	}
	return t.table.flush()
}

// csvRows quotes more than encoding/csv can be told to: a semicolon or a tab, at
// which some spreadsheets would begin a new cell, and a row's only cell if it is
// empty, since readers pass over an empty line.
type csvRows struct {
	out   *bufio.Writer
	begun bool
}

func (c *csvRows) Columns(names []string) error {
	if c.begun {
		return errSecondResult
	}
	c.begun = true
	header := make([]any, len(names))
	for i, name := range names {
		header[i] = name
	}
	return c.Row(header)
}

func (c *csvRows) Row(values []any) error {
	for i, value := range values {
		cell := cellText(value)
		if _, isText := value.(string); isText {
			cell = spreadsheetText(cell)
		}
		if strings.ContainsAny(cell, "\",;\t\n") || strings.HasPrefix(cell, " ") || cell == "" && len(values) == 1 {
			cell = `"` + strings.ReplaceAll(cell, `"`, `""`) + `"`
		}
		if i > 0 {
			_ = c.out.WriteByte(',') // the row's last write repeats the error
		}
		_, _ = c.out.WriteString(cell)
	}
	return c.out.WriteByte('\n')
}

// spreadsheetText escapes control characters other than tab and line feed, and
// puts an apostrophe before what a spreadsheet would run as a formula. A number
// is no formula, and neither is a lone "@", the graph6 of one vertex.
func spreadsheetText(s string) string {
	if inert := text.Inert(s); inert != s {
		parts := strings.Split(s, "\t")
		for i, part := range parts {
			parts[i] = text.InertLines(part)
		}
		s = strings.Join(parts, "\t")
	}
	first, _ := utf8.DecodeRuneInString(strings.TrimLeftFunc(s, unicode.IsSpace))
	if !strings.ContainsRune("=+-@＝＋－＠", first) || s == "@" {
		return s
	}
	if _, err := strconv.ParseFloat(s, 64); err == nil && strings.Trim(s, "+-.0123456789eE") == "" {
		return s
	}
	return "'" + s
}

func (c *csvRows) end(bool) error { return c.out.Flush() }

// jsonRows prints an object per line, as one array or as JSON Lines.
type jsonRows struct {
	out   *bufio.Writer
	array bool
	keys  []string
	rows  int64
}

func quoteJSON(s string) string {
	if !strings.ContainsFunc(s, func(r rune) bool { return r < ' ' || r > '~' || r == '"' || r == '\\' }) {
		return `"` + s + `"`
	}
	encoded, _ := json.Marshal(s) // a string always encodes
	return text.InertJSON(encoded)
}

func (j *jsonRows) Columns(names []string) error {
	if j.array && j.keys != nil {
		return errSecondResult
	}
	j.keys = nil
	for _, name := range names {
		// A repeated key would lose a column in most readers.
		key := quoteJSON(name)
		for n := 2; slices.Contains(j.keys, key); n++ {
			key = quoteJSON(name + ":" + strconv.Itoa(n))
		}
		j.keys = append(j.keys, key)
	}
	return nil
}

func (j *jsonRows) Row(values []any) error {
	fields := make([]string, len(values))
	for i, value := range values {
		literal := cellText(value)
		switch value.(type) {
		case nil:
			literal = "null"
		case int64, float64:
		default:
			literal = quoteJSON(literal)
		}
		fields[i] = j.keys[i] + ":" + literal
	}
	before, after := "", "\n"
	if j.array {
		if before, after = ",\n", ""; j.rows == 0 {
			before = "[\n"
		}
	}
	j.rows++
	_, err := j.out.WriteString(before + "{" + strings.Join(fields, ",") + "}" + after)
	return err
}

func (j *jsonRows) end(complete bool) error {
	if j.array && complete {
		if j.rows == 0 {
			_ = j.out.WriteByte('[')
		}
		_, _ = j.out.WriteString("\n]\n") // Flush repeats the error
	}
	return j.out.Flush()
}

// graph6Rows prints the column named graph6, or the only column.
type graph6Rows struct {
	out    *bufio.Writer
	column int
}

func (g *graph6Rows) Columns(names []string) error {
	g.column = slices.IndexFunc(names, func(name string) bool { return strings.EqualFold(name, "graph6") })
	if len(names) == 1 {
		g.column = 0
	}
	if g.column < 0 {
		return errors.New("--format graph6 needs a column named graph6")
	}
	return nil
}

func (g *graph6Rows) Row(values []any) error {
	code, _ := values[g.column].(string)
	if _, ok := graph6.Standard([]byte(code)); !ok {
		if _, err := graph6.Parse(code); err != nil {
			return fmt.Errorf("--format graph6: %q is no graph6 code", text.Clip(cellText(values[g.column]), 40))
		}
	}
	_, err := g.out.WriteString(code + "\n")
	return err
}

func (g *graph6Rows) end(bool) error { return g.out.Flush() }
