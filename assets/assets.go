// Package assets holds the data that is built into the program, and the
// README's pictures. Package preset reads it.
package assets

import _ "embed"

// Apps is the application presets, in TOML.
//
//go:embed apps.toml
var Apps string
