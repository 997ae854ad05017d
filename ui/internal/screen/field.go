package screen

import (
	"cmp"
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
	// tallestDetail is the lines that the longest of the options' details takes at this width.
	tallestDetail int

	input          *huh.Input // nil for a plain choice
	typed, initial string
	codec          controlCodec

	list     *huh.Select[int] // nil while nothing is listed
	listed   []Option
	cursor   int // in listed
	top      int
	scrolled int // lines of the introduction

	checklist *checklist // nil unless the text searches one

	feedback Feedback
	// debouncing holds problems back while the user is in the middle of typing.
	debouncing bool
}

func newField(p *Prompt, width int) *field {
	f := &field{Prompt: p}
	f.setWidth(width)
	if p.Checklist != nil {
		f.checklist = newChecklist(p.Checklist, p.Answer)
		f.initial = f.checklist.answer()
		f.afterTick()
		return f
	}
	if !p.isChoice() {
		f.setText(p.Answer)
		f.initial = f.typed
		f.debouncing = f.typed == ""
	} else if p.Searchable {
		f.setText("")
	}
	f.refresh()
	if indexOf(f.listed, p.Answer) > 0 { // The first option has been validated already.
		f.moveTo(p.Answer)
	}
	return f
}

func (f *field) setText(s string) {
	f.codec = newControlCodec(s)
	f.typed = f.codec.encode(s)
	f.input = huh.NewInput().Placeholder(f.placeholder())
	f.input.WithTheme(huhTheme).WithWidth(f.width)
	f.input.Value(&f.typed).Focus()
}

func (f *field) placeholder() string {
	switch {
	case f.checklist != nil:
		return cmp.Or(f.checklist.search, "type to search, or to add a name")
	case f.Searchable:
		return "type to search"
	case f.Fallback == "" && f.Example != "":
		return "e.g. " + f.Example
	}
	return f.Fallback
}

func (f *field) setWidth(width int) {
	f.width = width
	f.tallestDetail = 1
	for _, o := range f.Options {
		f.tallestDetail = max(f.tallestDetail, len(paragraph("  ", o.Detail, plain, width)))
	}
}

func (f *field) resize(width int) {
	f.setWidth(width)
	if f.input != nil {
		f.input.WithWidth(width)
		f.input.Update(nil) // scrolls the text to its cursor
	}
	f.relist()
}

// nothingListed reports whether a search has left no option to choose.
func (f *field) nothingListed() bool { return f.isChoice() && len(f.listed) == 0 }

// value is the answer as it stands.
func (f *field) value() string {
	if f.isChoice() {
		return f.listed[f.cursor].Value
	}
	answer := f.typed
	if f.checklist != nil {
		answer = f.checklist.answer()
	}
	if answer == f.initial {
		return f.Answer
	}
	return f.codec.decode(answer)
}

func (f *field) validate() {
	switch {
	case f.nothingListed():
		f.feedback = Feedback{}
	case f.checklist != nil && !f.ticking():
		f.feedback = f.Check(f.typed)
	default:
		f.feedback = f.Check(f.value())
	}
}

// reload follows a change in the background.
func (f *field) reload() {
	if f.checklist != nil {
		f.checklist.reload()
	}
	if !f.feedback.HoldsSecret { // A secret has been erased from the field, so it cannot be validated again.
		f.validate()
	}
}

// moveTo puts a choice's cursor on value, if that is listed.
func (f *field) moveTo(value string) {
	i := indexOf(f.listed, value)
	if i < 0 {
		return
	}
	f.cursor = i
	f.relist()
	f.validate()
}

// refresh follows a change of the text.
func (f *field) refresh() {
	if f.input != nil {
		f.input.EchoMode(f.echoMode())
	}
	if f.checklist != nil {
		f.searchChecklist()
		return
	}
	f.cursor, f.top = 0, 0
	f.listed = f.Options
	if f.Searchable {
		f.listed = f.search(f.typed)
	}
	f.relist()
	f.validate()
}

func (f *field) masked() bool { return f.Kind == SecretText || text.HoldsPrivateKey(f.typed) }

func (f *field) echoMode() huh.EchoMode {
	if f.masked() {
		return huh.EchoModePassword
	}
	return huh.EchoModeNormal
}

func (f *field) relist() {
	if len(f.listed) == 0 {
		f.list = nil
		return
	}
	labelWidth := f.labelWidth()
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
	f.list.Focus()
}

// labelWidth is the column at which the asides start.
func (f *field) labelWidth() int {
	width := 0
	for _, o := range f.listed {
		if o.Aside != "" {
			width = max(width, ansi.StringWidth(o.Label)+report.Gutter)
		}
	}
	return width
}

// press handles a key, and reports whether the prompt is over.
func (f *field) press(press tea.KeyPressMsg) (done bool) {
	if f.ticking() && f.pressInChecklist(press) {
		return false
	}
	switch {
	case key.Matches(press, keys.next):
		return f.submit()
	case key.Matches(press, keys.back):
		return f.goBack()
	case key.Matches(press, keys.fix) && f.CopyLabel != "":
		f.keep()
		f.Copy = true
		return true
	case key.Matches(press, keys.fix) && f.feedback.QuickFix != nil:
		f.applyQuickFix()
	case key.Matches(press, keys.up, keys.down):
		f.move(press)
	case f.input != nil:
		f.edit(press)
	default:
		return f.shortcut(press)
	}
	return false
}

func (f *field) edit(press tea.KeyPressMsg) {
	before := f.typed
	if key.Matches(press, keys.clear) {
		f.setText("")
	} else {
		f.input.Update(press) // The command that it returns would only blink the cursor.
	}
	if f.typed != before {
		f.debouncing = !f.isChoice() && f.checklist == nil
		f.refresh()
	}
}

func (f *field) paste(content string) {
	if f.input == nil {
		return
	}
	content = f.oneLine(content)
	if f.ticking() && f.pasteInChecklist(content) {
		return
	}
	untouchedURI := f.Kind == URIText && f.typed == f.initial
	if untouchedURI && strings.Contains(content, "://") {
		f.setText("")
	}
	f.input.Update(tea.PasteMsg{Content: content})
	f.refresh()
	f.showProblems()
}

func (f *field) oneLine(content string) string {
	lines := strings.FieldsFunc(content, func(r rune) bool { return r == '\n' || r == '\r' })
	if f.Kind == ListText {
		return strings.ReplaceAll(strings.Join(lines, ", "), ",,", ",")
	}
	return strings.Join(lines, " ")
}

// showProblems shows the problems now, and takes a secret that was given by mistake off the screen.
func (f *field) showProblems() {
	f.debouncing = false
	if f.feedback.HoldsSecret {
		f.setText("")
	}
}

func (f *field) submit() (done bool) {
	if f.awaitsMore(f.typed) { // a paste that came as keys
		f.edit(tea.KeyPressMsg{Code: ' ', Text: " "})
		return false
	}
	if f.nothingListed() {
		return false
	}
	f.validate()
	if f.feedback.Refuses() {
		f.showProblems()
		return false
	}
	f.Answer = f.value()
	return true
}

func (f *field) goBack() (done bool) {
	if f.Searchable && f.typed != "" {
		f.setText("")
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

func (f *field) applyQuickFix() {
	answer := f.feedback.QuickFix.Apply()
	if f.isChoice() {
		f.moveTo(answer)
		f.validate()
		return
	}
	if f.checklist != nil {
		f.checklist.setAnswer(answer)
		f.afterTick()
		return
	}
	if answer != f.value() {
		f.setText(answer)
	}
	f.refresh()
	f.debouncing = false
}

func (f *field) move(press tea.KeyPressMsg) {
	up := key.Matches(press, keys.up)
	switch {
	case f.list == nil && up:
		f.scrolled--
	case f.list == nil:
		f.scrolled++
	default:
		f.list.Update(press)
		f.validate()
	}
}

// shortcut gives a plain choice j and k, y and n for its yes and no, and its options' own keys.
func (f *field) shortcut(press tea.KeyPressMsg) (done bool) {
	keyed := slices.IndexFunc(f.listed, func(o Option) bool { return o.Key != "" && o.Key == press.Text })
	switch {
	case keyed >= 0:
		f.moveTo(f.listed[keyed].Value)
		return f.submit()
	case press.Text == "j":
		f.move(tea.KeyPressMsg{Code: tea.KeyDown})
	case press.Text == "k":
		f.move(tea.KeyPressMsg{Code: tea.KeyUp})
	default:
		if o, ok := f.yesOrNo(press.Text); ok {
			f.moveTo(o.Value)
		}
	}
	return false
}
