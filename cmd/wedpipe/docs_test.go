//go:build integration

package main

import (
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/spf13/cobra"
)

// A step is a command of a page, and the output that the page shows for it.
type step struct {
	command string
	output  []string
}

var fence = regexp.MustCompile("(?ms)^ *```(\\w*)\n(.*?)^ *```$")

// TestDocs runs the console blocks of each page in order, in one shell. In the
// output that a page shows, runs of spaces count as one, and "..." stands for
// any text, or on a line of its own for any lines. Go and Python blocks must be
// excerpts of source files, which other tests run.
func TestDocs(t *testing.T) {
	pages, sources := repositoryFiles(t)
	for _, page := range pages {
		t.Run(strings.ReplaceAll(page, "/", "-"), func(t *testing.T) {
			t.Parallel()
			content := readFile(t, filepath.Join(repository, page))
			var steps []step
			for _, block := range fence.FindAllStringSubmatch(content, -1) {
				switch language, body := block[1], block[2]; language {
				case "console":
					steps = append(steps, parseSteps(t, body)...)
				case "go", "python":
					if !strings.Contains(sources, foldSpaces(body)) {
						t.Errorf("no source file holds this excerpt:\n%s", body)
					}
				}
			}
			checkLinks(t, page, fence.ReplaceAllString(content, ""))
			for i, output := range runSteps(t, steps) {
				if !matchesOutput(steps[i].output, output) {
					t.Errorf("$ %s\nprinted\n%s\nbut the page shows\n%s", steps[i].command, output, strings.Join(steps[i].output, "\n"))
				}
			}
		})
	}
}

// TestHelpExamples runs the examples in each command's help, on the demo's database.
func TestHelpExamples(t *testing.T) {
	var visit func(command *cobra.Command)
	visit = func(command *cobra.Command) {
		for _, sub := range command.Commands() {
			visit(sub)
		}
		if command.Example == "" || command.Name() == "submit" { // which the tests with Slurm cover
			return
		}
		t.Run(command.CommandPath(), func(t *testing.T) {
			t.Parallel()
			runSteps(t, []step{
				{command: "wedpipe run --classify datasets/connected7.g6 datasets/examples"},
				{command: "(set -e\n" + command.Example + "\n)"},
			})
		})
	}
	visit(newRootCommand(new(environment)))
}

// repositoryFiles returns the pages, and all source text with its spaces folded.
func repositoryFiles(t *testing.T) (pages []string, sources string) {
	var all strings.Builder
	err := fs.WalkDir(os.DirFS(repository), ".", func(path string, entry fs.DirEntry, err error) error {
		switch {
		case err != nil:
			return err
		case entry.IsDir() && slices.Contains([]string{".git", "bin", "dist"}, path):
			return fs.SkipDir
		case strings.HasSuffix(path, ".md"):
			pages = append(pages, path)
		case !entry.IsDir() && (strings.HasPrefix(path, "examples/") || slices.Contains([]string{".go", ".py", ".tmpl", ".txtar"}, filepath.Ext(path))):
			all.WriteString(foldSpaces(readFile(t, filepath.Join(repository, path))) + " ")
		}
		return nil
	})
	if err != nil {
		t.Fatal(err)
	}
	return pages, all.String()
}

func readFile(t *testing.T, path string) string {
	content, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(content)
}

func foldSpaces(s string) string { return strings.Join(strings.Fields(s), " ") }

var localLink = regexp.MustCompile(`\]\(([^):#]+)(#[^)]*)?\)`)

func checkLinks(t *testing.T, page, prose string) {
	for _, link := range localLink.FindAllStringSubmatch(prose, -1) {
		if _, err := os.Stat(filepath.Join(repository, filepath.Dir(page), link[1])); err != nil {
			t.Errorf("the link to %s is broken", link[1])
		}
	}
}

var hereDocument = regexp.MustCompile(`<<-? *['"]?(\w+)`)

// parseSteps splits a console block. A command starts with "$ ", and goes on
// after a trailing backslash and through a here-document.
func parseSteps(t *testing.T, block string) (steps []step) {
	continued, terminator := false, ""
	for line := range strings.Lines(block) {
		line = strings.TrimSuffix(line, "\n")
		command, starts := strings.CutPrefix(line, "$ ")
		last := len(steps) - 1
		switch {
		case continued || terminator != "":
			steps[last].command += "\n" + line
		case starts:
			steps = append(steps, step{command: command})
		case last < 0:
			t.Fatalf("a console block begins with %q, which is no command", line)
		default:
			steps[last].output = append(steps[last].output, line)
			continue
		}
		if terminator != "" {
			if line == terminator {
				terminator = ""
			}
			continue
		}
		continued = strings.HasSuffix(line, `\`)
		if opening := hereDocument.FindStringSubmatch(line); opening != nil && !strings.Contains(line, "<<<") {
			terminator = opening[1]
		}
	}
	return steps
}

// runSteps returns what each step printed. They run in a scratch directory that
// looks like a built checkout, and each must succeed.
func runSteps(t *testing.T, steps []step) []string {
	if len(steps) == 0 {
		return nil
	}
	const separator = "\x1e"
	dir := t.TempDir()
	script := fmt.Sprintf("cp -R %[1]q/datasets %[1]q/examples . && ln -s %[2]q bin || exit\n", repository, binaries)
	for _, s := range steps {
		script += s.command + "\n" + `status=$?; printf '\036'; [ $status = 0 ] || exit $status` + "\n"
	}
	shell := exec.CommandContext(t.Context(), "bash", "-c", script)
	shell.Dir = dir
	shell.Env = append(os.Environ(), "PATH="+binaries+string(filepath.ListSeparator)+os.Getenv("PATH"), "REPO="+repository)
	output, err := shell.CombinedOutput()
	outputs := strings.Split(strings.TrimSuffix(string(output), separator), separator)
	if last := min(len(outputs), len(steps)) - 1; err != nil || len(outputs) != len(steps) {
		t.Fatalf("$ %s\n%s\nfailed: %v", steps[last].command, outputs[last], err)
	}
	return outputs
}

func matchesOutput(shown []string, printed string) bool {
	expression, folded := `\A`, ""
	for _, line := range shown {
		if line = foldSpaces(line); line == "..." {
			expression += `(.*\n)*`
		} else if line != "" {
			expression += strings.ReplaceAll(regexp.QuoteMeta(line), `\.\.\.`, ".*") + `\n`
		}
	}
	for line := range strings.Lines(printed) {
		if line = foldSpaces(line); line != "" {
			folded += line + "\n"
		}
	}
	return regexp.MustCompile(expression + `\z`).MatchString(folded)
}

func TestMatchesOutput(t *testing.T) {
	const printed = "a  1.5\nb 2\nc 3\n"
	for shown, want := range map[string]bool{
		"a 1.5|b 2|c 3": true, "a ...|...": true, "...|c 3": true,
		"": false, "a 1.5|c 3": false, "a ...": false, "a 1x5|...": false, "...|b 2": false,
	} {
		if got := matchesOutput(strings.Split(shown, "|"), printed); got != want {
			t.Errorf("matchesOutput(%q) = %v", shown, got)
		}
	}
}
