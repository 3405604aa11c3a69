// Package manual turns the help of a tree of commands into a Markdown reference
// and man pages. Unlike cobra's own generators, it keeps the names of the flags'
// values, and does not mistake the help's plain text for markup.
package manual

import (
	"slices"
	"strings"

	"github.com/spf13/cobra"
)

// subcommands returns those that the help lists, in its order.
func subcommands(command *cobra.Command) []*cobra.Command {
	listed := slices.DeleteFunc(slices.Clone(command.Commands()), func(sub *cobra.Command) bool { return !sub.IsAvailableCommand() })
	group := func(sub *cobra.Command) int {
		return slices.IndexFunc(command.Groups(), func(g *cobra.Group) bool { return g.ID == sub.GroupID })
	}
	slices.SortStableFunc(listed, func(a, b *cobra.Command) int { return group(a) - group(b) })
	return listed
}

// tree returns command and all that is listed under it, parents first.
func tree(command *cobra.Command) []*cobra.Command {
	all := []*cobra.Command{command}
	for _, sub := range subcommands(command) {
		all = append(all, tree(sub)...)
	}
	return all
}

// pageName names a command's man page, and its anchor in the reference.
func pageName(command *cobra.Command) string {
	return strings.ReplaceAll(command.CommandPath(), " ", "-")
}

func synopsis(command *cobra.Command) string {
	if !command.Runnable() {
		return command.CommandPath() + " COMMAND"
	}
	return command.UseLine()
}
