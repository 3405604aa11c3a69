// Package wedpipe holds the definition of wedpipe's database. The program is in
// cmd/wedpipe, and what a plugin needs is in sdk.
package wedpipe

import _ "embed" // for Schema

// Schema is the SQL that creates an empty database.
//
//go:embed schema.sql
var Schema string
