package main

import (
	"encoding/csv"
	"encoding/json"
	"encoding/xml"
	"errors"
	"io"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strconv"
	"strings"
	"testing"
	"unicode"
	"unicode/utf8"

	"golang.org/x/net/html"
)

// Each of these would be more than text in some output. Where one would become
// an element, an attribute or a statement, its name is "owned".
var (
	hostileLabels = []string{
		`</text></title></svg><owned/><script>owned()</script>`,
		`" owned="1' owned='1 &amp; ]]> -->`,
		"\x1b[2J\x1b]0;owned\a\u009b31m\u202e\x7f\b",
		"=1+1", `@SUM(A1),"+1";-1`,
		"line\nowned\r=1\t",
		`"]; owned -- owned; \`,
		`'); drop table labels; -- $(owned) %s {{.}}`,
	}
	hostileDataset = "=<owned a='1'>\"&\x1b[31m\u202e'; --\nowned"
	hostileFile    = "=<owned>'\"\x1b[31m\nowned.json"
)

// writeHostileGraph writes a path whose only code has the labels, and returns
// the file's name.
func (w workspace) writeHostileGraph(labels []string) string {
	type node struct {
		ID string `json:"id"`
	}
	type link struct {
		Source string `json:"source"`
		Target string `json:"target"`
	}
	var path struct {
		Nodes []node `json:"nodes"`
		Links []link `json:"links"`
	}
	for i, label := range labels {
		left, right := "l"+strconv.Itoa(i), "r"+strconv.Itoa(i)
		path.Nodes = append(path.Nodes, node{label}, node{left}, node{right})
		path.Links = append(path.Links, link{label, left}, link{label, right})
		if i > 0 {
			path.Links = append(path.Links, link{"r" + strconv.Itoa(i-1), left})
		}
	}
	content, err := json.Marshal(path)
	w.must(err)
	name := hostileFile
	if runtime.GOOS == "windows" {
		name = "='.json"
	}
	w.must(os.WriteFile(filepath.Join(w.dir, name), content, 0o666))
	return name
}

// runHostileNames fills a database in which the hostile names are in solutions,
// witnesses, a disagreement and an invalid answer.
func (w workspace) runHostileNames(flags ...string) (said string) {
	file := w.writeHostileGraph(hostileLabels)
	for version, fault := range []string{"none", "wrong-none", "wrong-set"} {
		env := w
		env.env = []string{"ROGUE_FAULT=" + fault, "ROGUE_VERSION=" + strconv.Itoa(version)}
		status := exitWrongAnswer
		if version == 0 {
			status = exitDone
		}
		stdout, stderr := env.ends(status, append([]string{"run", "--plugin-dir", rogueDir, "--plugins", "exact,p5,square,rogue",
			"--classify", "--dataset", hostileDataset, file}, flags...)...)
		said += stdout + stderr
	}
	stdout, stderr := w.ends(exitDone, append([]string{"run", "--plugins", "exact,p5", file, connected7()}, flags...)...)
	return said + stdout + stderr
}

// mustBeInert fails if output could act on a terminal, or if a name has started
// a line of its own.
func mustBeInert(t *testing.T, what, output string) {
	t.Helper()
	active := func(r rune) bool {
		return r != '\n' && r != '\t' && unicode.IsControl(r) || unicode.Is(unicode.Bidi_Control, r)
	}
	if at := strings.IndexFunc(output, active); at >= 0 || !utf8.ValidString(output) {
		t.Errorf("%s: a control character or invalid byte near %q", what, output[max(0, at-60):min(len(output), at+20)])
	}
	if at := strings.Index(output, "\nowned"); at >= 0 {
		t.Errorf("%s: a name has broken a line near %q", what, output[max(0, at-60):at+6])
	}
}

func mustHoldNoFormula(t *testing.T, output string) (rows [][]string) {
	t.Helper()
	rows, err := csv.NewReader(strings.NewReader(output)).ReadAll()
	if err != nil {
		t.Fatal(err)
	}
	for _, cell := range slices.Concat(rows...) {
		mustBeInert(t, "csv", strings.ReplaceAll(cell, "\n", " "))
		if strings.IndexAny(cell, "=+-@") == 0 {
			t.Errorf("a spreadsheet would run %q", cell)
		}
	}
	return rows
}

func TestHostileNames(t *testing.T) {
	w := newWorkspace(t)
	mustBeInert(t, "run", w.runHostileNames())
	file := w.writeHostileGraph(hostileLabels)
	const names = "select distinct dataset, label from result_vertices where role = 'solution' and dataset = :dataset order by vertex"
	asking := func(format string) []string {
		return []string{"query", "--format", format, "--dataset", hostileDataset, names}
	}

	t.Run("terminal", func(t *testing.T) {
		w := workspace{T: t, dir: w.dir}
		for _, c := range []struct {
			status exitStatus
			args   []string
		}{
			{exitDone, []string{"solve", file}},
			{exitDone, []string{"solve", "--all", file}},
			{exitDone, []string{"solve", "--plugins", "square", file}},
			{exitDone, []string{"solve", "--line-graph", "--plugins", "square", file}},
			{exitDone, []string{"solve", "--json", file}},
			{exitFailed, []string{"solve", "absent" + file}},
			{exitFailed, []string{"solve", "--format", "graph6", file}},
			{exitFailed, []string{"solve", "--weights", file, file}},
			{exitFailed, []string{"verify", file, `["l0", "r0"]`}},
			{exitFailed, []string{"verify", file, `["l0", "l1", "l2", "l3", "l4", "l5", "r5"]`}},
			{exitFailed, []string{"verify", file, `["\u001b[2J\nowned"]`}},
			{exitDone, []string{"convert", "--to", "dimacs", file}},
			{exitDone, []string{"draw", file}},
			{exitDone, []string{"draw", "--to", "dot", file}},
			{exitDone, []string{"convert", "--to", "lp", file}},
			{exitDone, []string{"convert", "--to", "json", file}},
			{exitDone, []string{"show", hostileDataset, "0"}},
			{exitDone, []string{"show", file, "0"}},
			{exitFailed, []string{"show", hostileDataset, "1"}},
			{exitFailed, []string{"run", "--plugins", "exact", "--dataset", hostileDataset, connected7()}},
			{exitDone, []string{"status"}},
			{exitDone, []string{"status", "--json"}},
			{exitWrongAnswer, []string{"check"}},
			{exitWrongAnswer, []string{"merge", "--db", "merged.db", "wedpipe.db"}},
			{exitDone, []string{"remove", "--db", "merged.db", hostileDataset}},
			{exitFailed, []string{"remove", "--db", "merged.db", hostileDataset}},
			{exitDone, asking("table")},
			{exitDone, asking("json")},
			{exitDone, asking("jsonl")},
			{exitFailed, []string{"query", "--format", "graph6", "select name from datasets"}},
			{exitFailed, []string{"query", "--dataset", "absent", "summary"}},
			{exitDone, []string{"query", "runs"}},
			{exitDone, []string{"query", "failures"}},
			{exitDone, []string{"query", "disagreements"}},
		} {
			stdout, stderr := w.ends(c.status, c.args...)
			what := strconv.Quote(strings.Join(c.args, " "))
			mustBeInert(t, what, stdout+stderr)
			if !strings.Contains(stdout+stderr, "owned") {
				t.Errorf("%s shows no name at all:\n%s%s", what, stdout, stderr)
			}
		}
	})

	t.Run("JSON keeps every name", func(t *testing.T) {
		w := workspace{T: t, dir: w.dir}
		var rows []struct{ Dataset, Label string }
		w.must(json.Unmarshal([]byte(w.output(asking("json")...)), &rows))
		var labels []string
		for _, row := range rows {
			if labels = append(labels, row.Label); row.Dataset != hostileDataset {
				t.Errorf("query calls the dataset %q", row.Dataset)
			}
		}
		var solved struct {
			Name   string
			Labels []string `json:"solution_labels"`
		}
		w.must(json.Unmarshal([]byte(w.output("solve", "--json", file)), &solved))
		if !slices.Equal(labels, hostileLabels) || !slices.Equal(solved.Labels, hostileLabels) || solved.Name != file {
			t.Errorf("query gives %q, and solve %q", labels, solved)
		}
	})

	t.Run("CSV holds no formula", func(t *testing.T) {
		w := workspace{T: t, dir: w.dir}
		if rows := mustHoldNoFormula(t, w.output(asking("csv")...)); len(rows) != 1+len(hostileLabels) || rows[4][1] != "'=1+1" {
			t.Errorf("the rows are %q", rows)
		}
	})

	t.Run("HTML", func(t *testing.T) {
		w := workspace{T: t, dir: w.dir}
		for _, args := range [][]string{{"report", "-o", "-"}, {"report", "-o", "-", "--dataset", hostileDataset}} {
			page := w.output(args...)
			mustBeInert(t, "report", page)
			root, err := html.Parse(strings.NewReader(page))
			w.must(err)
			for node := range root.Descendants() {
				owned := slices.ContainsFunc(node.Attr, func(a html.Attribute) bool { return a.Key == "owned" })
				if owned || node.Type == html.ElementNode && (node.Data == "owned" || node.Data == "script") || node.Type == html.CommentNode {
					t.Errorf("a name has become markup: %s %v", node.Data, node.Attr)
				}
			}
			for _, want := range []string{`=<owned a='1'>"&\x1b[31m`, hostileLabels[0], hostileLabels[1]} {
				if !strings.Contains(textOf(root), want) {
					t.Errorf("the page does not show %q", want)
				}
			}
		}
	})

	t.Run("XML", func(t *testing.T) {
		// XML cannot hold every control character, so convert would number the vertices.
		w := newWorkspace(t)
		file := w.writeHostileGraph(hostileLabels[:2])
		for _, args := range [][]string{{"convert", "--to", "graphml", file}, {"draw", file}} {
			text := ""
			for decoder := xml.NewDecoder(strings.NewReader(w.output(args...))); ; {
				token, err := decoder.Token()
				if errors.Is(err, io.EOF) {
					break
				}
				w.must(err)
				switch token := token.(type) {
				case xml.CharData:
					text += string(token)
				case xml.StartElement:
					owned := token.Name.Local == "owned" || token.Name.Local == "script"
					for _, attribute := range token.Attr {
						text, owned = text+attribute.Value, owned || attribute.Name.Local == "owned"
					}
					if owned {
						t.Errorf("%s: a name has become markup: %v", args[0], token)
					}
				}
			}
			if !strings.Contains(text, hostileLabels[0]) || !strings.Contains(text, hostileLabels[1]) {
				t.Errorf("%s has lost a label", args[0])
			}
		}
	})

	// A name that had become syntax would change the graph that is read back.
	t.Run("graph files", func(t *testing.T) {
		// With a control character in any label, the writers would number the vertices.
		w := newWorkspace(t)
		file := w.writeHostileGraph(slices.DeleteFunc(slices.Clone(hostileLabels), func(label string) bool {
			return strings.ContainsFunc(label, unicode.IsControl)
		}))
		shape := func(args ...string) (solved struct{ N, M, Weight int }) {
			w.must(json.Unmarshal([]byte(w.output(append([]string{"solve", "--json"}, args...)...)), &solved))
			return solved
		}
		want := shape(file)
		w.output("draw", "-o", "drawing.dot", file)
		if got := shape("drawing.dot"); got != want {
			t.Errorf("through a drawing the graph %v became %v", want, got)
		}
		for _, format := range []string{"dot", "graphml", "json", "csv", "tsv", "edgelist"} {
			w.output("convert", "--to", format, "-o", "copy", file)
			if got := shape("--format", format, "copy"); got != want {
				t.Errorf("through %s the graph %v became %v", format, want, got)
			}
		}
		mustHoldNoFormula(t, w.output("convert", "--to", "csv", w.writeHostileGraph(hostileLabels[3:5])))
	})
}
