package manual_test

import (
	"maps"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
	"github.com/spf13/cobra"

	"github.com/wedpipe/wedpipe/internal/manual"
)

func commands() *cobra.Command {
	idle := func(*cobra.Command, []string) {}
	root := &cobra.Command{Use: "tool", Short: "Do things", Version: "v1.2.3"}
	root.PersistentFlags().StringP("output", "o", "a_b.txt", "write `FILE`")
	count := &cobra.Command{
		Use: "count [FILE|-]", Short: "Count *all*", Run: idle,
		Long:    "Count <rows> of `a_b`, as in\n  x  *  y\n.\n\nThat is all.",
		Example: "  tool count 'a\\n' | wc",
	}
	count.Flags().Bool("quiet", false, "say a | b")
	root.AddCommand(count, &cobra.Command{Use: "secret", Hidden: true, Run: idle})
	return root
}

func TestReference(t *testing.T) {
	want := strings.ReplaceAll(`## tool

"""text
tool COMMAND
"""

Do things.

| command | what it does |
|---|---|
| [count](#tool-count) | Count \*all\* |

| flag | meaning |
|---|---|
| "-o, --output FILE" | write FILE (default: a\_b.txt) |

## tool count

"""text
tool count [FILE|-] [flags]
"""

Count \<rows> of "a_b", as in

"""text
x  *  y
"""

.

That is all.

| flag | meaning |
|---|---|
| "--quiet" | say a \| b |

It takes the flags of [tool](#tool).

"""sh
tool count 'a\n' | wc
"""
`, `"`, "`")
	if diff := cmp.Diff(want, manual.Reference(commands())); diff != "" {
		t.Error(diff)
	}
}

func TestManPages(t *testing.T) {
	pages := manual.ManPages(commands(), time.Date(2020, 2, 3, 0, 0, 0, 0, time.UTC))
	if names := slices.Sorted(maps.Keys(pages)); !slices.Equal(names, []string{"tool-count.1", "tool.1"}) {
		t.Fatalf("pages: %v", names)
	}
	page := string(pages["tool-count.1"])
	for _, want := range []string{
		`.TH "TOOL-COUNT" 1 "2020-02-03" "tool v1.2.3"`,
		`tool-count \- Count *all*`,
		`\fBtool count [FILE|-] [flags]\fP`,
		"Count <rows> of",
		"\nx  *  y\n",
		"\n\\&.\n", // a bare dot would be a request to roff
		"\\fB-o, --output FILE\\fP\nwrite FILE (default: a_b.txt)",
		`tool count 'a\\n' | wc`,
	} {
		if !strings.Contains(page, want) {
			t.Errorf("no %q in:\n%s", want, page)
		}
	}
}
