// Package stories drives the real binary in a terminal emulator, as a person
// would. It is all tests: start at terminal_test.go. The README's pictures and
// the start-up benchmarks come from the same driver. They run only on Unix, because
// they need a pseudo-terminal.
package stories
