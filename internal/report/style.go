package report

import "charm.land/lipgloss/v2"

// A Style is a colour and a weight. No meaning rests on a style alone.
type Style uint8

// The styles of the wizard and the commands alike.
const (
	Normal Style = iota
	Strong
	Quiet
	Accent
	Focus
	Success
	StrongSuccess
	Caution
	StrongCaution
	Danger
	StrongDanger
	Constant
	// Literal is for code to copy, such as a quoted string. A line is never broken at a space inside it.
	Literal
)

// The other styles of source code.
const (
	Keyword    = Focus
	Property   = Accent
	Identifier = Strong
	Comment    = Quiet
)

// The colours are mid-tones that can be read on black and on white, so the terminal is never asked for its background.
var (
	blue   = lipgloss.NewStyle().Foreground(lipgloss.Color("32"))
	green  = lipgloss.NewStyle().Foreground(lipgloss.Color("#2a9461"))
	orange = lipgloss.NewStyle().Foreground(lipgloss.Color("166"))
	red    = lipgloss.NewStyle().Foreground(lipgloss.Color("167"))
	purple = lipgloss.NewStyle().Foreground(lipgloss.Color("133"))
)

var styles = [...]lipgloss.Style{
	Strong:        lipgloss.NewStyle().Bold(true),
	Quiet:         lipgloss.NewStyle().Faint(true),
	Accent:        blue,
	Focus:         blue.Bold(true),
	Success:       green,
	StrongSuccess: green.Bold(true),
	Caution:       orange,
	StrongCaution: orange.Bold(true),
	Danger:        red,
	StrongDanger:  red.Bold(true),
	Constant:      purple,
	Literal:       green,
}

// Lipgloss returns the style in the form that Huh takes.
func (s Style) Lipgloss() lipgloss.Style { return styles[s] }

// Render adds the style's escape sequences to text, which must be safe already.
func (s Style) Render(text string) string {
	if s == Normal || text == "" {
		return text
	}
	return styles[s].Render(text)
}

// A look is how one kind of block is drawn. A stream leads it with the word, and a window with the symbol.
type look struct {
	word, symbol string
	mark, text   Style
}

var looks = map[Kind]look{
	Heading:   {text: Strong},
	Item:      {word: "- ", symbol: "• ", mark: Quiet},
	Done:      {symbol: "✓ ", mark: Success, text: StrongSuccess},
	Denied:    {symbol: "✗ ", mark: StrongDanger, text: StrongDanger},
	Warning:   {word: "warning: ", symbol: "! ", mark: StrongCaution},
	Error:     {word: "error: ", symbol: "✗ ", mark: StrongDanger, text: Danger},
	Passed:    {word: "passed: ", symbol: "✓ ", mark: Success},
	Failed:    {word: "failed: ", symbol: "✗ ", mark: StrongDanger, text: Danger},
	Unchecked: {word: "could not check: ", symbol: "? ", mark: StrongCaution},
	Note:      {word: "note: ", symbol: "• ", mark: Quiet},
}
