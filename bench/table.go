//go:build bench || integration

package main

import (
	"fmt"
	"io"
	"strings"
	"time"
)

// A table prints rows of Markdown as they are measured. The first column is a
// name, and the others are figures.
type table struct {
	out    io.Writer
	widths []int
}

func newTable(out io.Writer, headings ...string) table {
	t := table{out: out}
	var rules []string
	for k, heading := range headings {
		width, end := max(len(heading), 9), ":"
		if k == 0 {
			width, end = 26, "-"
		}
		t.widths, rules = append(t.widths, width), append(rules, strings.Repeat("-", width-1)+end)
	}
	t.row(headings...)
	t.row(rules...)
	return t
}

func (t table) row(cells ...string) {
	fmt.Fprintf(t.out, "| %-*s |", t.widths[0], cells[0])
	for k, cell := range cells[1:] {
		fmt.Fprintf(t.out, " %*s |", t.widths[k+1], cell)
	}
	fmt.Fprintln(t.out)
}

func seconds(d time.Duration) string { return fmt.Sprintf("%.3f", d.Seconds()) }

func fromSeconds(s float64) time.Duration { return time.Duration(s * float64(time.Second)) }
