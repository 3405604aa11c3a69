//go:build !integration

package main

const killsPerKeep = 4
