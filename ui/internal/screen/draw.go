package screen

import (
	"charm.land/huh/v2"

	"snowauth/internal/report"
)

// These are short names for the styles that the screens use most.
const (
	plain  = report.Normal
	strong = report.Strong
	quiet  = report.Quiet
	focus  = report.Focus
)

var huhTheme = huh.ThemeFunc(func(bool) *huh.Styles { return huhStyles })

var huhStyles = &huh.Styles{
	Focused: huh.FieldStyles{
		SelectSelector: focus.Lipgloss().SetString("▸ "),
		SelectedOption: focus.Lipgloss(),
		TextInput:      huh.TextInputStyles{Prompt: focus.Lipgloss(), Placeholder: quiet.Lipgloss()},
	},
	Blurred: huh.FieldStyles{SelectSelector: plain.Lipgloss().SetString("  ")},
}

func renderer(width int) report.Renderer {
	return report.Renderer{Width: width, Colour: true, Window: true}
}

func drawBlocks(blocks []report.Block, width int) []string { return renderer(width).Render(blocks...) }

func paragraph(indent, s string, style report.Style, width int) []string {
	return renderer(width).Paragraph(report.Span{Text: indent}, report.Span{Style: style, Text: s})
}

// window returns the first line to show so that line at is among height lines, moving top as little as it can.
func window(top, at, height, total int) int {
	return max(0, min(max(min(top, at), at-height+1), total-height))
}
