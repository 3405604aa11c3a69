package manual

import (
	"fmt"
	"strings"
	"time"

	"github.com/cpuguy83/go-md2man/v2/md2man"
	"github.com/spf13/cobra"
)

// ManPages returns a page for root and for every command under it, by file name.
func ManPages(root *cobra.Command, date time.Time) map[string][]byte {
	pages := map[string][]byte{}
	for _, command := range tree(root) {
		pages[pageName(command)+".1"] = md2man.Render([]byte(manSource(command, date)))
	}
	return pages
}

func manSource(command *cobra.Command, date time.Time) string {
	var out strings.Builder
	root, name := command.Root(), pageName(command)
	fmt.Fprintf(&out, "%% %q 1 %q %q\n", strings.ToUpper(name), date.Format(time.DateOnly), root.Name()+" "+root.Version)
	fmt.Fprintf(&out, "# NAME\n%s - %s\n\n", name, inline(command.Short))
	fmt.Fprintf(&out, "# SYNOPSIS\n**%s**\n\n# DESCRIPTION\n%s", escape(synopsis(command)), description(command))
	if subs := subcommands(command); len(subs) > 0 {
		out.WriteString("# COMMANDS\n")
		for _, sub := range subs {
			fmt.Fprintf(&out, "**%s**(1)\n: %s\n\n", pageName(sub), inline(sub.Short))
		}
	}
	if options := append(optionsOf(command.NonInheritedFlags()), optionsOf(command.InheritedFlags())...); len(options) > 0 {
		out.WriteString("# OPTIONS\n")
		for _, o := range options {
			fmt.Fprintf(&out, "**%s**\n: %s\n\n", escape(o.spelling), o.meaning)
		}
	}
	if command.Example != "" {
		out.WriteString("# EXAMPLES\n" + block("", command.Example))
	}
	if command.HasParent() {
		fmt.Fprintf(&out, "# SEE ALSO\n**%s**(1)\n", pageName(command.Parent()))
	}
	return out.String()
}
