package screen

import (
	"sync"

	"charm.land/huh/v2"

	"snowauth/internal/report"
)

// Short names for the styles that the commands share.
var (
	plain  = report.Normal
	strong = report.Strong
	quiet  = report.Quiet
	accent = report.Accent
	good   = report.Good
	wary   = report.Wary
	focus  = report.Focus
)

// marks lead each tone, so that no meaning rests on colour.
var marks = [...]string{
	report.Item: "• ", report.Code: "  ", report.Done: "✓ ", report.Warning: "! ", report.Error: "✗ ",
	report.Passed: "✓ ", report.Failed: "✗ ", report.Unchecked: "? ", report.Note: "• ", report.Denied: "✗ ",
}

// huh asks for the styles once for each line that it draws, so they are made once.
var huhStyles = sync.OnceValue(func() *huh.Styles {
	var s huh.Styles
	s.Focused.SelectSelector = focus.SetString("▸ ")
	s.Focused.SelectedOption = focus
	s.Focused.TextInput = huh.TextInputStyles{Prompt: focus, Placeholder: quiet}
	s.Blurred.SelectSelector = plain.SetString("  ")
	return &s
})

var huhTheme = huh.ThemeFunc(func(bool) *huh.Styles { return huhStyles() })
