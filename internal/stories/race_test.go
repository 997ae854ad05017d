//go:build unix && race

package stories

// The program under test is a child process, so it needs the detector built in too.
func init() { buildFlags = []string{"-race"} }
