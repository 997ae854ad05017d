package ui

import (
	"slices"
	"strings"

	"charm.land/bubbles/v2/key"
	tea "charm.land/bubbletea/v2"
	"charm.land/huh/v2"
	"github.com/charmbracelet/x/ansi"

	"snowauth/internal/report"
	"snowauth/internal/text"
	"snowauth/model"
)

// maxNames bounds the suggestions that are drawn; typing narrows the rest.
const maxNames = 30

// A field is a prompt on the full screen: a line of text, a list, or both.
type field struct {
	*prompt
	width int

	input          *huh.Input // nil for a plain choice
	typed, initial string

	list     *huh.Select[int] // nil while nothing is listed
	listed   []option
	matches  int  // how many names match, listed or not
	cursor   int  // in listed
	picking  bool // a suggested name has the focus
	top      int
	scrolled int // lines of the introduction

	verdict verdict
	// patient holds problems back while the user is in the middle of typing.
	patient bool
}

func newField(p *prompt, width int) *field {
	f := &field{prompt: p, width: width}
	if p.options == nil {
		f.setText(p.answer)
		f.initial = f.typed
	} else if p.searchable {
		f.setText("")
	}
	f.refresh()
	f.moveTo(p.answer)
	f.patient = p.options == nil && f.typed == ""
	return f
}

func (f *field) setText(s string) {
	// The input drops control characters silently, so they are spelled out first.
	f.typed = text.Safe(s)
	placeholder := f.fallback
	if f.searchable {
		placeholder = "type to search"
	} else if f.example != "" && placeholder == "" {
		placeholder = "e.g. " + f.example
	}
	f.input = huh.NewInput().Placeholder(placeholder)
	f.input.WithTheme(huhTheme).WithWidth(f.width)
	f.input.Value(&f.typed).Focus()
}

func (f *field) resize(width int) {
	if f.width = width; f.input != nil {
		f.input.WithWidth(width)
		f.input.Update(nil) // scrolls the text to its cursor
	}
	f.relist()
}

// value is the answer as it stands.
func (f *field) value() string {
	switch {
	case f.options != nil:
		return f.listed[f.cursor].value
	case f.typed == f.initial:
		return f.answer
	}
	return f.typed
}

func (f *field) moveTo(value string) {
	if i := slices.IndexFunc(f.listed, func(o option) bool { return o.value == value }); f.options != nil && i >= 0 {
		f.cursor = i
		f.relist()
		f.verdict = f.prompt.verdict(value)
	}
}

// refresh follows a change of the text.
func (f *field) refresh() {
	f.cursor, f.top, f.picking = 0, 0, false
	if f.listed = f.options; f.searchable {
		if f.listed = f.matching(f.typed); f.listed == nil {
			f.listed = slices.DeleteFunc(slices.Clone(f.options), func(o option) bool { return !o.lastResort })
		}
	} else if f.names != nil {
		f.suggestNames()
	}
	if f.input != nil && f.masked() {
		f.input.EchoMode(huh.EchoModePassword)
	} else if f.input != nil {
		f.input.EchoMode(huh.EchoModeNormal)
	}
	f.relist()
	f.verdict = f.prompt.verdict(f.value())
}

func (f *field) masked() bool { return f.kind == secretText || text.HoldsPrivateKey(f.typed) }

// split parts the text into the finished items and the name being typed.
func (f *field) split() (finished, fragment string) {
	if comma := strings.LastIndex(f.typed, ","); comma >= 0 && f.kind == listText {
		return f.typed[:comma+1] + " ", strings.TrimSpace(f.typed[comma+1:])
	}
	return "", strings.TrimSpace(f.typed)
}

func (f *field) suggestNames() {
	names, _ := f.names()
	finished, fragment := f.split()
	fragment = strings.ToUpper(strings.Trim(fragment, `"'`))
	taken := map[model.Ident]bool{}
	chosen, _ := model.BlockedRoles.Parse(finished).(model.Idents)
	for _, name := range chosen {
		taken[name] = true
	}
	var first, rest model.Idents
	for _, name := range names {
		switch at := strings.Index(strings.ToUpper(string(name)), fragment); {
		case at < 0 || taken[name] || name.Privileged():
		case at == 0:
			first = append(first, name)
		default:
			rest = append(rest, name)
		}
	}
	f.matches = len(first) + len(rest)
	for _, name := range append(first, rest...)[:min(f.matches, maxNames)] {
		f.listed = append(f.listed, option{value: name.String(), label: name.String()})
	}
}

func (f *field) relist() {
	if f.list = nil; len(f.listed) == 0 {
		return
	}
	labelWidth := 0
	for _, o := range f.listed {
		if o.aside != "" {
			labelWidth = max(labelWidth, ansi.StringWidth(o.label)+2)
		}
	}
	options := make([]huh.Option[int], len(f.listed))
	for i, o := range f.listed {
		line := text.Safe(o.label)
		if o.aside != "" {
			line = report.Pad(line, labelWidth) + ansi.ResetStyle + quiet.Render(text.Safe(o.aside))
		}
		options[i] = huh.NewOption(ansi.Truncate(line, f.width-2, "…"), i)
	}
	f.list = huh.NewSelect[int]()
	f.list.WithTheme(huhTheme).WithKeyMap(listKeys).WithWidth(f.width)
	if f.list.Value(&f.cursor).Options(options...); f.options != nil || f.picking {
		f.list.Focus()
	}
}

// update handles a key or a paste, and reports whether the prompt is over.
func (f *field) update(msg tea.Msg) (done bool) {
	press, isKey := msg.(tea.KeyPressMsg)
	suggesting := f.options == nil && f.list != nil
	switch {
	case !isKey:
		f.paste(msg)
	case suggesting && (key.Matches(press, keys.pick) || f.picking && key.Matches(press, keys.next)):
		f.pickName()
	case key.Matches(press, keys.next):
		return f.submit()
	case key.Matches(press, keys.back):
		return f.goBack()
	case key.Matches(press, keys.fix) && f.verdict.offer != nil:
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

func (f *field) edit(msg tea.Msg) {
	before := f.typed
	if press, ok := msg.(tea.KeyPressMsg); ok && key.Matches(press, keys.clear) {
		f.setText("")
	} else {
		f.input.Update(msg) // its commands only blink the cursor
	}
	if f.typed != before {
		f.patient = f.options == nil
		f.refresh()
	}
}

func (f *field) paste(msg tea.Msg) {
	pasted, ok := msg.(tea.PasteMsg)
	if !ok || f.input == nil {
		return
	}
	lines := strings.FieldsFunc(pasted.Content, func(r rune) bool { return r == '\n' || r == '\r' })
	if pasted.Content = strings.Join(lines, " "); f.kind == listText {
		pasted.Content = strings.ReplaceAll(strings.Join(lines, ", "), ",,", ",")
	}
	if f.kind == uriText && f.typed == f.initial && strings.Contains(pasted.Content, "://") {
		f.setText("")
	}
	f.input.Update(pasted)
	f.refresh()
	f.speakUp()
}

// speakUp shows the problems now, and takes a secret that was given by mistake off the screen.
func (f *field) speakUp() {
	if f.patient = false; f.verdict.forget {
		f.setText("")
	}
}

func (f *field) submit() bool {
	if unfinishedKey(f.typed) && (f.kind == keyText || text.HoldsPrivateKey(f.typed)) { // a paste that came as keys
		f.edit(tea.KeyPressMsg{Code: ' ', Text: " "})
		return false
	}
	if f.verdict = f.prompt.verdict(f.value()); model.HasErrors(f.verdict.problems) {
		f.speakUp()
		return false
	}
	f.answer = f.value()
	return true
}

func (f *field) goBack() bool {
	if f.picking || f.searchable && f.typed != "" {
		if f.searchable {
			f.setText("")
		}
		f.refresh()
		return false
	}
	f.keep()
	f.back = true
	return true
}

// keep saves what was typed. A choice counts only once Enter has made it.
func (f *field) keep() {
	if f.options == nil {
		f.answer = f.value()
	}
}

func (f *field) takeOffer() {
	answer := f.verdict.offer.take()
	if f.options != nil {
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
	switch {
	case f.list == nil && key.Matches(press, keys.up):
		f.scrolled--
	case f.list == nil:
		f.scrolled++
	case f.options != nil:
		f.list.Update(press)
		f.verdict = f.prompt.verdict(f.value())
	case f.picking && f.cursor == 0 && key.Matches(press, keys.up):
		f.refresh()
	case f.picking:
		f.list.Update(press)
	case key.Matches(press, keys.down):
		f.picking = true
		f.list.Focus()
	}
}

func (f *field) pickName() {
	finished, _ := f.split()
	if finished += f.listed[f.cursor].value; f.kind == listText {
		finished += ", "
	}
	f.setText(finished)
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
			f.moveTo(o.value)
		}
	}
}
