//go:build integration

package main

import "testing"

// TestIntegrationScripts runs the scripts that need nauty, Python and the like.
func TestIntegrationScripts(t *testing.T) { runScripts(t, "testdata/integration") }

const killsPerKeep = 50
