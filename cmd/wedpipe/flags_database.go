package main

import (
	"github.com/spf13/cobra"

	"github.com/wedpipe/wedpipe/host"
	"github.com/wedpipe/wedpipe/internal/text"
)

const defaultDatabase = "wedpipe.db"

// addDatabaseFlag adds --db, which every command that uses a database takes.
func addDatabaseFlag(command *cobra.Command, path *string) {
	command.Flags().StringVar(path, "db", defaultDatabase, "the SQLite database `FILE`")
}

// completeDatasets completes the name of a dataset in the database.
func completeDatasets(database *string) cobra.CompletionFunc {
	return func(command *cobra.Command, _ []string, _ string) ([]string, cobra.ShellCompDirective) {
		var names []string
		if status, err := host.Status(command.Context(), *database); err == nil {
			for _, d := range status.Datasets {
				names = append(names, text.Inert(d.Name))
			}
		}
		return names, cobra.ShellCompDirectiveNoFileComp
	}
}
