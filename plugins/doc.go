// Package plugins has a subdirectory for each bundled solver, and itself holds
// only the tests and benchmarks that the class solvers have in common.
// docs/algorithms.md explains the solvers.
package plugins
