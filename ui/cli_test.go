//go:build unix

package ui_test

import (
	"snowauth/internal/cli"
	"snowauth/ui"
)

// Package cli imports ui, so only a test from outside can hand it to the tests inside.
func init() { ui.RunCommand = cli.Run }
