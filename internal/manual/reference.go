package manual

import (
	"fmt"
	"strings"

	"github.com/spf13/cobra"
)

// Reference returns a Markdown section for root and for every command under it.
func Reference(root *cobra.Command) string {
	var out strings.Builder
	for _, command := range tree(root) {
		level := "##"
		if command.HasParent() && command.Parent() != root {
			level = "###"
		}
		fmt.Fprintf(&out, "%s %s\n\n%s%s", level, command.CommandPath(), block("text", synopsis(command)), description(command))
		if subs := subcommands(command); len(subs) > 0 {
			out.WriteString("| command | what it does |\n|---|---|\n")
			for _, sub := range subs {
				fmt.Fprintf(&out, "| [%s](#%s) | %s |\n", sub.Name(), pageName(sub), inline(sub.Short))
			}
			out.WriteString("\n")
		}
		if options := optionsOf(command.NonInheritedFlags()); len(options) > 0 {
			out.WriteString("| flag | meaning |\n|---|---|\n")
			for _, o := range options {
				fmt.Fprintf(&out, "| `%s` | %s |\n", strings.ReplaceAll(o.spelling, "|", `\|`), o.meaning)
			}
			out.WriteString("\n")
		}
		if command.HasAvailableInheritedFlags() {
			fmt.Fprintf(&out, "It takes the flags of [%s](#%s).\n\n", command.Parent().CommandPath(), pageName(command.Parent()))
		}
		if command.Example != "" {
			out.WriteString(block("sh", command.Example))
		}
	}
	return strings.TrimSuffix(out.String(), "\n")
}
