package ui

import "testing"

func TestClaudeCodeIsAskedForAPort(t *testing.T) {
	s := play(t, Config{}).tries("power-bi", "External OAuth").answer("claude-code", "")
	s.sees("Which port").tries("9000", "http://localhost:9000/callback").tries("example.com", "error:")
}
