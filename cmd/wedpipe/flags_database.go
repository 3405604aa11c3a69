package main

import "github.com/spf13/cobra"

const defaultDatabase = "wedpipe.db"

// addDatabaseFlag adds --db, which every command that uses a database takes.
func addDatabaseFlag(command *cobra.Command, path *string) {
	command.Flags().StringVar(path, "db", defaultDatabase, "the SQLite database `FILE`")
}
