package screen

import (
	"slices"
	"strings"

	"charm.land/bubbles/v2/key"
	tea "charm.land/bubbletea/v2"
	"charm.land/huh/v2"
	"github.com/charmbracelet/x/ansi"

	"snowauth/internal/report"
	"snowauth/internal/text"
)

// A field is a prompt on the full screen: a line of text, a list, or both.
type field struct {
	*Prompt
	width int

	input          *huh.Input // nil for a plain choice
	typed, initial string

	list      *huh.Select[int] // nil while nothing is listed
	listed    []Option
	suggested Suggestions
	cursor    int  // in listed
	picking   bool // a suggested name has the focus
	top       int
	scrolled  int // lines of the introduction

	verdict Verdict
	// patient holds problems back while the user is in the middle of typing.
	patient bool
}

func newField(p *Prompt, width int) *field {
	f := &field{Prompt: p, width: width}
	if !p.isChoice() {
		f.setText(p.Answer)
		f.initial = f.typed
		f.patient = f.typed == ""
	} else if p.Searchable {
		f.setText("")
	}
	f.refresh()
	if p.isChoice() {
		f.moveTo(p.Answer)
	}
	return f
}

func (f *field) setText(s string) {
	// The input drops control characters silently, so they are spelled out first.
	f.typed = text.Safe(s)
	f.input = huh.NewInput().Placeholder(f.placeholder())
	f.input.WithTheme(huhTheme).WithWidth(f.width)
	f.input.Value(&f.typed).Focus()
}

func (f *field) placeholder() string {
	switch {
	case f.Searchable:
		return "type to search"
	case f.Fallback == "" && f.Example != "":
		return "e.g. " + f.Example
	}
	return f.Fallback
}

func (f *field) resize(width int) {
	f.width = width
	if f.input != nil {
		f.input.WithWidth(width)
		f.input.Update(nil) // scrolls the text to its cursor
	}
	f.relist()
}

// value is the answer as it stands.
func (f *field) value() string {
	switch {
	case f.isChoice():
		return f.listed[f.cursor].Value
	case f.typed == f.initial:
		return f.Answer
	}
	return f.typed
}

func (f *field) judge() { f.verdict = f.Verdict(f.value()) }

// moveTo puts a choice's cursor on value, if that is listed.
func (f *field) moveTo(value string) {
	i := indexOf(f.listed, value)
	if i < 0 {
		return
	}
	f.cursor = i
	f.relist()
	f.judge()
}

// refresh follows a change of the text.
func (f *field) refresh() {
	f.cursor, f.top = 0, 0
	f.picking = false
	switch {
	case f.Searchable:
		f.listed = f.search()
	case f.Suggest != nil:
		f.suggested = f.Suggest(f.split())
		f.listed = asOptions(f.suggested.Names)
	default:
		f.listed = f.Options
	}
	if f.input != nil {
		f.input.EchoMode(f.echoMode())
	}
	f.relist()
	f.judge()
}

func (f *field) search() []Option {
	f.Unmatched = ""
	if found := f.matching(f.typed); found != nil {
		return found
	}
	f.Unmatched = f.typed
	return slices.DeleteFunc(slices.Clone(f.Options), func(o Option) bool { return !o.LastResort })
}

func asOptions(names []string) []Option {
	options := make([]Option, len(names))
	for i, name := range names {
		options[i] = Option{Value: name, Label: name}
	}
	return options
}

func (f *field) masked() bool { return f.Kind == SecretText || text.HoldsPrivateKey(f.typed) }

func (f *field) echoMode() huh.EchoMode {
	if f.masked() {
		return huh.EchoModePassword
	}
	return huh.EchoModeNormal
}

// split parts the text into the finished items and the name being typed.
func (f *field) split() (finished, fragment string) {
	comma := strings.LastIndex(f.typed, ",")
	if f.Kind != ListText || comma < 0 {
		return "", strings.TrimSpace(f.typed)
	}
	return f.typed[:comma+1] + " ", strings.TrimSpace(f.typed[comma+1:])
}

func (f *field) relist() {
	if len(f.listed) == 0 {
		f.list = nil
		return
	}
	labelWidth := 0
	for _, o := range f.listed {
		if o.Aside != "" {
			labelWidth = max(labelWidth, ansi.StringWidth(o.Label)+2)
		}
	}
	options := make([]huh.Option[int], len(f.listed))
	for i, o := range f.listed {
		line := text.Safe(o.Label)
		if o.Aside != "" {
			line = report.Pad(line, labelWidth) + ansi.ResetStyle + quiet.Render(text.Safe(o.Aside))
		}
		options[i] = huh.NewOption(ansi.Truncate(line, f.width-2, "…"), i)
	}
	f.list = huh.NewSelect[int]()
	f.list.WithTheme(huhTheme).WithKeyMap(listKeys).WithWidth(f.width)
	f.list.Value(&f.cursor).Options(options...)
	if f.isChoice() || f.picking {
		f.list.Focus()
	}
}

// press handles a key, and reports whether the prompt is over.
func (f *field) press(press tea.KeyPressMsg) (done bool) {
	switch {
	case f.picksName(press):
		f.pickName()
	case key.Matches(press, keys.next):
		return f.submit()
	case key.Matches(press, keys.back):
		return f.goBack()
	case key.Matches(press, keys.fix) && f.verdict.Offer != nil:
		f.takeOffer()
	case key.Matches(press, keys.up, keys.down):
		f.move(press)
	case f.input != nil:
		f.edit(press)
	default:
		f.shortcut(press)
	}
	return false
}

func (f *field) suggesting() bool { return !f.isChoice() && f.list != nil }

func (f *field) picksName(press tea.KeyPressMsg) bool {
	if f.picking {
		return key.Matches(press, keys.pick, keys.next)
	}
	return f.suggesting() && key.Matches(press, keys.pick)
}

func (f *field) edit(press tea.KeyPressMsg) {
	before := f.typed
	if key.Matches(press, keys.clear) {
		f.setText("")
	} else {
		f.input.Update(press) // its commands only blink the cursor
	}
	if f.typed != before {
		f.patient = !f.isChoice()
		f.refresh()
	}
}

func (f *field) paste(content string) {
	if f.input == nil {
		return
	}
	content = f.oneLine(content)
	untouchedURI := f.Kind == URIText && f.typed == f.initial
	if untouchedURI && strings.Contains(content, "://") {
		f.setText("")
	}
	f.input.Update(tea.PasteMsg{Content: content})
	f.refresh()
	f.speakUp()
}

func (f *field) oneLine(content string) string {
	lines := strings.FieldsFunc(content, func(r rune) bool { return r == '\n' || r == '\r' })
	if f.Kind == ListText {
		return strings.ReplaceAll(strings.Join(lines, ", "), ",,", ",")
	}
	return strings.Join(lines, " ")
}

// speakUp shows the problems now, and takes a secret that was given by mistake off the screen.
func (f *field) speakUp() {
	f.patient = false
	if f.verdict.Forget {
		f.setText("")
	}
}

func (f *field) submit() (done bool) {
	if f.awaitsMore(f.typed) { // a paste that came as keys
		f.edit(tea.KeyPressMsg{Code: ' ', Text: " "})
		return false
	}
	f.judge()
	if f.verdict.Refuses() {
		f.speakUp()
		return false
	}
	f.Answer = f.value()
	return true
}

func (f *field) goBack() (done bool) {
	switch {
	case f.Searchable && f.typed != "":
		f.setText("")
		f.refresh()
		return false
	case f.picking:
		f.refresh()
		return false
	}
	f.keep()
	f.Back = true
	return true
}

// keep saves what was typed. A choice counts only once Enter has made it.
func (f *field) keep() {
	if !f.isChoice() {
		f.Answer = f.value()
	}
}

func (f *field) takeOffer() {
	answer := f.verdict.Offer.Take()
	if f.isChoice() {
		f.moveTo(answer)
		return
	}
	if answer != f.value() {
		f.setText(answer)
	}
	f.refresh()
	f.patient = false
}

func (f *field) move(press tea.KeyPressMsg) {
	up := key.Matches(press, keys.up)
	switch {
	case f.list == nil && up:
		f.scrolled--
	case f.list == nil:
		f.scrolled++
	case f.isChoice():
		f.list.Update(press)
		f.judge()
	case f.picking && up && f.cursor == 0: // back to the text
		f.refresh()
	case f.picking:
		f.list.Update(press)
	case !up:
		f.picking = true
		f.list.Focus()
	}
}

func (f *field) pickName() {
	typed, _ := f.split()
	typed += f.listed[f.cursor].Value
	if f.Kind == ListText {
		typed += ", "
	}
	f.setText(typed)
	f.refresh()
	f.patient = false
}

// shortcut gives a plain choice j and k, and y and n for its yes and no.
func (f *field) shortcut(press tea.KeyPressMsg) {
	switch press.Text {
	case "j":
		f.move(tea.KeyPressMsg{Code: tea.KeyDown})
	case "k":
		f.move(tea.KeyPressMsg{Code: tea.KeyUp})
	default:
		if o, ok := f.yesOrNo(press.Text); ok {
			f.moveTo(o.Value)
		}
	}
}
