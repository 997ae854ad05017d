package report

import "charm.land/lipgloss/v2"

// The styles of wizard and commands alike. The colours are mid-tones that read
// on black and on white, so the terminal is never asked for its background.
// No meaning rests on colour alone.
var (
	Normal = lipgloss.NewStyle()
	Strong = Normal.Bold(true)
	Quiet  = Normal.Faint(true)
	Accent = Normal.Foreground(lipgloss.Color("32"))
	Good   = Normal.Foreground(lipgloss.Color("#2a9461"))
	Wary   = Normal.Foreground(lipgloss.Color("166"))
	Bad    = Normal.Foreground(lipgloss.Color("167"))
	Focus  = Accent.Bold(true)
)

// Style gives the ink's colour.
func (i Ink) Style() lipgloss.Style {
	switch i {
	case Keyword:
		return Focus
	case Property:
		return Accent
	case Identifier:
		return Strong
	case String:
		return Good
	case Constant:
		return Normal.Foreground(lipgloss.Color("133"))
	case Pending, Comment:
		return Quiet
	case Fault:
		return Error.MarkStyle()
	case Doubt:
		return Warning.MarkStyle()
	}
	return Normal
}

// MarkStyle gives the style of the sign or word that leads a block.
func (t Tone) MarkStyle() lipgloss.Style {
	switch t {
	case Item, Note:
		return Quiet
	case Done, Passed:
		return Good
	case Warning, Unchecked:
		return Wary.Bold(true)
	case Error, Failed, Denied:
		return Bad.Bold(true)
	}
	return Normal
}

// TextStyle gives the style of a block's text.
func (t Tone) TextStyle() lipgloss.Style {
	switch t {
	case Heading:
		return Strong
	case Code:
		return Accent
	case Done:
		return Good.Bold(true)
	case Denied:
		return Bad.Bold(true)
	case Error, Failed:
		return Bad
	}
	return Normal
}
