package screen

import (
	"sync"

	"charm.land/huh/v2"
	"charm.land/lipgloss/v2"

	"snowauth/internal/report"
)

// The colours are mid-tones that read on black and on white, so the terminal
// is never asked for its background. No meaning rests on colour alone.
var (
	plain  = lipgloss.NewStyle()
	strong = plain.Bold(true)
	quiet  = plain.Faint(true)
	accent = plain.Foreground(lipgloss.Color("32"))
	good   = plain.Foreground(lipgloss.Color("#2a9461"))
	wary   = plain.Foreground(lipgloss.Color("166"))
	bad    = plain.Foreground(lipgloss.Color("167"))
	focus  = accent.Bold(true)
)

var inks = [...]lipgloss.Style{
	report.Punctuation: plain,
	report.Keyword:     focus,
	report.Property:    accent,
	report.Identifier:  strong,
	report.String:      good,
	report.Constant:    plain.Foreground(lipgloss.Color("133")),
	report.Pending:     quiet,
	report.Comment:     quiet,
}

// A look is how a tone is drawn: its mark, and the styles of mark and text.
type look struct {
	mark            string
	markStyle, text lipgloss.Style
}

var looks = [...]look{
	report.Heading:   {mark: "", markStyle: plain, text: strong},
	report.Item:      {mark: "• ", markStyle: quiet, text: plain},
	report.Code:      {mark: "  ", markStyle: plain, text: accent},
	report.Done:      {mark: "✓ ", markStyle: good, text: good.Bold(true)},
	report.Warning:   {mark: "! ", markStyle: wary.Bold(true), text: plain},
	report.Error:     {mark: "✗ ", markStyle: bad.Bold(true), text: bad},
	report.Passed:    {mark: "✓ ", markStyle: good, text: plain},
	report.Failed:    {mark: "✗ ", markStyle: bad.Bold(true), text: bad},
	report.Unchecked: {mark: "? ", markStyle: wary.Bold(true), text: plain},
	report.Note:      {mark: "• ", markStyle: quiet, text: plain},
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
