package screen

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"charm.land/lipgloss/v2"
	"github.com/charmbracelet/x/ansi"

	"snowauth/internal/report"
	"snowauth/internal/term"
	"snowauth/ui/internal/screen/screentest"
)

const (
	keyOpening = "-----BEGIN PRIVATE KEY-----"
	wholeKey   = keyOpening + " AAAA -----END PRIVATE KEY-----"
)

// contains checks that got holds each of the wanted texts, and none of those marked with a leading "!".
func contains(t *testing.T, got string, wanted ...string) {
	t.Helper()
	for _, want := range wanted {
		text, unwanted := strings.CutPrefix(want, "!")
		if strings.Contains(got, text) == unwanted {
			t.Errorf("want %q in:\n%s", want, got)
		}
	}
}

func program(screens ...Screen) Program { return Program{Screens: slices.Values(screens)} }

func fruit() *Prompt {
	return &Prompt{Title: "Fruit?", Options: []Option{
		{Value: "pineapple", Label: "Pineapple", Aside: "spiky", Detail: "From afar."},
		{Value: "apple-pie", Label: "Apple pie"},
		{Value: "malus", Label: "Apple"},
		{Value: "quince", Label: "Quince", Hidden: true},
		{Value: "other", Label: "Something else", Accepts: func(string) bool { return true }},
	}}
}

func yesOrNo() *Prompt {
	return &Prompt{Title: "Peel it?", Answer: "yes", Options: []Option{{Value: "yes", Label: "Yes, peel", Means: Yes}, {Value: "no", Label: "No", Means: No}}}
}

// shout takes capitals only.
func shout() *Prompt {
	return &Prompt{Title: "Shout?", Help: "In capitals.", Example: "HEY", Validate: func(answer string) Feedback {
		loud := strings.ToUpper(answer)
		if answer == loud {
			return Feedback{Note: "Heard " + answer + ".", Preview: []report.Line{{Spans: []report.Span{{Text: "say " + answer}}, Marked: true}}}
		}
		return Feedback{
			Problems: []report.Block{report.Say(report.Warning, "Mumbled."), report.Say(report.Error, "Too quiet.")},
			QuickFix: &QuickFix{Label: "use " + loud, Apply: func() string { return loud }},
		}
	}}
}

func recipe() *Page {
	p := &Page{Fallback: "b", Actions: []Action{{Key: "b", Label: "bake, slowly"}, {Key: KeyQuit, Label: "quit"}, {Key: KeyBack, Label: "back"}, {Key: "z", Unlisted: true}}}
	for i := range 30 {
		p.Body = append(p.Body, report.Paragraph(fmt.Sprintf("Stir %d.", i)))
	}
	return p
}

func TestLineMode(t *testing.T) {
	with := func(p *Prompt, answer string) *Prompt {
		p.Answer = answer
		return p
	}
	for _, c := range []struct {
		prompt        *Prompt
		input, answer string
		shown         []string
	}{
		{prompt: fruit(), input: "\n", answer: "pineapple", shown: []string{"1. Pineapple (spiky). From afar.", "2. Apple pie\n", "!Quince", "search 1 more", "(default: Pineapple)"}},
		{prompt: fruit(), input: "5\n0\n4\n", answer: "other", shown: []string{"5 is not one", "0 is not one", "from 1 to 4"}},
		{prompt: fruit(), input: "qui\n", answer: "quince"},
		{prompt: fruit(), input: "app\n2\n", answer: "malus", shown: []string{"Several match"}},
		{prompt: yesOrNo(), input: "N\n", answer: "no"},
		{prompt: shout(), input: "hi\nfix\n", answer: "HI", shown: []string{"In capitals.", "For example: HEY", "Answer: ", "error: Too quiet.", "Type fix to use HI.", "Heard HI."}},
		{prompt: with(shout(), "hi"), input: "-\n", answer: "", shown: []string{"Too quiet.", "!For example"}},
		{prompt: with(shout(), "HI"), input: "back\n", answer: "HI", shown: []string{"!Heard"}},
		{prompt: &Prompt{}, input: "fix\n", answer: "fix", shown: []string{"!For example", "!" + wordPaste}},
		{prompt: &Prompt{IsDocument: func(string) bool { return false }}, input: "ok\n", answer: "ok", shown: []string{"type " + wordPaste}},
		{prompt: &Prompt{}, input: keyOpening + "\nAAAA\n-----END PRIVATE KEY-----\nok\n", answer: "ok", shown: []string{"does not belong here", "!AAAA"}},
		{prompt: &Prompt{Kind: KeyText}, input: "-----BEGIN A\n-----END A\n", answer: "-----BEGIN A\n-----END A"},
		{prompt: &Prompt{Kind: SecretText}, input: wholeKey + "\n", answer: wholeKey, shown: []string{"(hidden)"}},
	} {
		var out strings.Builder
		err := RunLines(t.Context(), program(c.prompt), strings.NewReader(c.input), &out)
		if err != nil || c.prompt.Answer != c.answer || c.prompt.Back != (c.input == "back\n") {
			t.Errorf("%q gave %+v, %v", c.input, c.prompt, err)
		}
		contains(t, out.String(), c.shown...)
	}
}

func TestPagesInLineMode(t *testing.T) {
	for input, want := range map[string]string{"\n": "b", "bake\n": "b", "what\nQuit\n": KeyQuit, "back\n": KeyBack, "": ""} {
		page := recipe()
		p := program(&Task{Label: "Warming", Run: func(context.Context) {}}, page)
		p.Caution = "hot"
		var out strings.Builder
		err := RunLines(t.Context(), p, strings.NewReader(input), &out)
		if page.Chosen != want || errors.Is(err, term.ErrEnded) != (input == "") {
			t.Errorf("%q gave %q, %v", input, page.Chosen, err)
		}
		contains(t, out.String(), "Warming...\n\n(hot)\n", "Choose: b (bake, slowly), q (quit), back.", "(default: bake, slowly)")
	}
	last := recipe()
	last.Fallback = KeyQuit
	if err := RunLines(t.Context(), program(last), strings.NewReader(""), &strings.Builder{}); err != nil || last.Chosen != KeyQuit {
		t.Errorf("the end of the input gave %q, %v", last.Chosen, err)
	}
}

type user struct {
	screentest.Terminal
	model *Model
	t     *testing.T
}

func open(t *testing.T, screens ...Screen) user {
	m := NewModel(t.Context(), program(screens...))
	return user{Terminal: screentest.Open(t, m, 60, 16), model: m, t: t}
}

func (u user) press(names string) user {
	u.Press(strings.Fields(names)...)
	return u
}

func (u user) paste(content string) user {
	u.Paste(content)
	return u
}

func (u user) sees(wanted ...string) user {
	u.t.Helper()
	contains(u.t, ansi.Strip(u.View()), wanted...)
	return u
}

func (u user) answered(p *Prompt, want string) {
	u.t.Helper()
	if u.model.Screen() == Screen(p) || p.Answer != want {
		u.t.Errorf("the answer is %q, want %q, in:\n%s", p.Answer, want, u.View())
	}
}

func TestTyping(t *testing.T) {
	p := shout()
	u := open(t, p).sees("In capitals.", "e.g. HEY", "shift+tab back", "!clear", "!say")
	u.press("h").sees("!Too quiet", "!ctrl+f", "ctrl+u clear")
	u.model.Update(debounceMsg{input: u.model.inputs - 1})
	u.sees("!Too quiet")
	u.model.Update(debounceMsg{input: u.model.inputs})
	u.sees("Too quiet", "!Mumbled", "ctrl+f  use H")
	u.press("i enter").sees("Too quiet").press("ctrl+f").sees("Heard HI.")
	u.Resize(120, 20)
	u.sees("!│").press("enter").answered(p, "HI")

	p = shout()
	p.Previews, p.Fallback = true, "HO"
	u = open(t, p).sees("HO", "!HEY", "!│")
	u.Resize(120, 20)
	u.press("A").sees("│ ▸ say A").press("ctrl+u a").sees("No changes yet.").press("esc").answered(p, "a")

	p = &Prompt{Answer: "two\nlines"}
	open(t, p).press("ctrl+f enter").answered(p, "two\nlines")
}

func TestPasting(t *testing.T) {
	uri := &Prompt{Kind: URIText, Answer: "old"}
	open(t, uri).paste("https://a").paste("?b://").press("enter").answered(uri, "https://a?b://")
	list := &Prompt{Kind: ListText, Answer: "x"}
	open(t, list).paste("://a,\nb\r\nc").press("enter").answered(list, "x://a, b, c")

	open(t, shout()).paste(wholeKey).sees("does not belong", "!AAAA", "!***")
	open(t, shout()).paste(keyOpening).press("enter").sees("no END line", "!BEGIN", "Shout?")
	long := "start" + strings.Repeat("x", 70)
	open(t, &Prompt{}).paste(long).sees("start")
	open(t, &Prompt{Kind: KeyText}).paste(long).sees("!start")
	open(t, &Prompt{Kind: SecretText}).paste(long).sees("!xx", "***")
}

func TestChoosing(t *testing.T) {
	p := fruit()
	open(t, p).sees("▸ Pineapple  spiky", "From afar.", "Something else").paste("x").press("down j k").sees("!From afar").press("enter").answered(p, "apple-pie")
	p = yesOrNo()
	open(t, p).press("n enter").answered(p, "no")
	p = yesOrNo()
	open(t, p).press("n esc").answered(p, "yes")

	p = fruit()
	p.Searchable, p.First = true, true
	u := open(t, p)
	u.Resize(60, minHeight)
	u.sees("type to search", "!back", "!Nothing", "↓ 2 more").press("up").sees("↑ 2 more")
	u.press("z").sees("No name in the list", "▸ Something else", "!Apple").press("esc").sees("Pineapple")
	u.press("a p p").sees("▸ Apple pie", "Pineapple", "!Something").press("ctrl+u m a l enter").answered(p, "malus")
}

func TestASearchWithNoLastResortCanFindNothing(t *testing.T) {
	p := yesOrNo()
	p.Searchable = true
	u := open(t, p).press("z").sees("No name in the list", "!Yes, peel", "!enter")
	u.press("down up enter").sees("No name in the list")
	u.press("backspace down enter").answered(p, "no")
}

func TestScrolling(t *testing.T) {
	page := recipe()
	u := open(t, page).sees("Stir 0.", "↓ 18 more lines", "b bake, slowly · q quit · esc back", "!z")
	u.press("j down k").sees("!Stir 0.", "Stir 1.").press("end").sees("Stir 29.", "↑ 18 more lines").press("x esc")
	if page.Chosen != KeyBack {
		t.Errorf("chose %q", page.Chosen)
	}
	p := shout()
	p.Intro = recipe().Body
	open(t, p).sees("Stir 0.", "Shout?", "In capitals.", "more lines").press("down down up").sees("!Stir 0.", "Stir 1.")
	open(t, &Prompt{Help: strings.Repeat("long ", 200), Answer: "kept"}).sees("…", "kept")
}

func TestTheFrame(t *testing.T) {
	p := shout()
	p.Rail = Rail{At: 1, Steps: []Step{{Name: "Washing the fruit", Short: "Wash the fruit"}, {Name: "Cutting the fruit", Short: "Cut the fruit"}, {Name: "Serving", Short: "Serve"}}}
	u := open(t, p).sees("✓ Washing the fruit  ● Cutting the fruit  ○ Serving")
	u.model.program.Status = func() string { return "warm" }
	u.Resize(46, 16)
	u.sees("● Cut the fruit", "warm")
	u.model.program.Caution = "hot"
	u.Resize(40, 14)
	u.sees("● Cutting the fruit  step 2 of 3", "hot", "!warm")
	u.Resize(40, 13)
	u.sees("too small")
}

func TestKeysTypedDuringATask(t *testing.T) {
	quick := &Task{Label: "Warming", Run: func(context.Context) {}}
	p := shout()
	u := open(t, quick, quick, p).sees("Warming…").press("A enter")
	u.Finish()
	u.Finish()
	u.answered(p, "A")

	consent := recipe()
	consent.IgnoresTypeAhead = true
	u = open(t, quick, consent).press("b")
	u.Finish()
	u.sees("Stir 0.")

	slow := &Task{Label: "Baking", Run: func(ctx context.Context) { <-ctx.Done() }}
	u = open(t, shout(), slow, shout()).sees("Shout?").press("enter").sees("Shout?")
	u.model.Update(spinMsg{job: u.model.job})
	u.sees("Baking…").press("A ctrl+c").sees("Stopping…").Finish()
	u.sees("Shout?", "!Heard A")
	if u.press("ctrl+c").model.Screen() != nil {
		t.Error("ctrl+c did not quit")
	}
}

func TestAPromptIsDismissed(t *testing.T) {
	until := make(chan struct{})
	close(until)
	waiting := &Prompt{Until: until}
	u := open(t, waiting, shout(), fruit())
	dismissal := awaitDismissal(waiting)()
	u.model.Update(dismissal)
	u.model.Update(dismissal)
	u.sees("Shout?")
}

func TestWrappedSourceLosesNothing(t *testing.T) {
	spans := []report.Span{{Style: report.Property, Text: "BASKET"}, {Text: " = "}, {Style: report.Literal, Text: strings.Repeat("雪 wide ", 20)}}
	for i := range 9 {
		spans = append(spans, report.Span{Text: ", "}, report.Span{Style: report.Literal, Text: "<" + strings.Repeat("x", i) + ">"})
	}
	source := []report.Line{{Spans: spans}}
	squeezed := func(s string) string { return strings.Join(strings.Fields(ansi.Strip(s)), "") }
	for width := minWidth - 2; width < 90; width++ {
		lines := drawBlocks([]report.Block{{Source: source}}, width)
		drawn := ansi.Strip(strings.Join(lines, "\n"))
		tooWide := slices.ContainsFunc(lines, func(l string) bool { return ansi.StringWidth(l) > width })
		if tooWide || squeezed(drawn) != squeezed(report.Plain(report.Block{Source: source})) {
			t.Fatalf("at width %d:\n%s", width, drawn)
		}
		contains(t, drawn, "!x\n", "!<\n", "!>\n")
	}
}

func TestBlocks(t *testing.T) {
	lines := drawBlocks([]report.Block{
		{Kind: report.Error, Text: "Burnt.", Details: []string{"Badly."}, Fix: "Start again.", Try: "bake"},
		{Kind: report.Heading, Rows: [][]string{{"Fruit", "Taste"}, {"fig", "sweet"}}},
		report.Command("bake the pie --heat high --slowly"),
	}, 20)
	contains(t, ansi.Strip(strings.Join(lines, "\n")), "✗ Burnt.\n  Badly.\n  Start again.\n  bake\nFruit  Taste\nfig    sweet\n  bake the pie\n    --heat high\n    --slowly")
	contains(t, strings.Join(lines, "\n"), strong.Render("Taste"), report.Accent.Render("sweet"), "!"+strong.Render("fig"))
}

func TestAWrongAnswerIsCalledWrongFromTheStart(t *testing.T) {
	p := shout()
	p.Answer = "hi"
	open(t, p).sees("Too quiet")
}

func TestATableNeverBreaksAValueThatTheWindowCanHold(t *testing.T) {
	const old, young = "https://old.example.com/callback", "https://young.example.com/a/callback"
	changes := report.Block{Kind: report.Heading, Rows: [][]string{{"Setting", "Now", "New"}, {"Address", old, young}, {"On", "no", "yes"}}}
	values := report.Block{Rows: [][]string{{"Id", "7"}, {"Address", young}}}
	drawn := func(table report.Block, width int) string {
		return ansi.Strip(strings.Join(drawBlocks([]report.Block{table}, width), "\n"))
	}
	for width := len(young); width < 100; width++ {
		contains(t, drawn(changes, width), old, young)
		contains(t, drawn(values, width), "Id       7", young)
		if got := lipgloss.Width(drawn(changes, width) + "\n" + drawn(values, width)); got > width {
			t.Errorf("%d columns in a window of %d", got, width)
		}
	}
	contains(t, drawn(changes, 60), "On       no   yes\nAddress\n  Now  "+old+"\n  New  "+young)
	contains(t, drawn(changes, 90), "Address  "+old+"  "+young)
	contains(t, drawn(values, 40), "Address\n  "+young)
	contains(t, drawn(values, 20), young[:20]+"\n"+young[20:])
}

func TestThePreviewStaysPutUnderTheForm(t *testing.T) {
	source := make([]report.Line, 20)
	for i := range source {
		source[i] = report.Line{Spans: []report.Span{{Text: fmt.Sprintf("clause %d;", i)}}, Marked: i == 12}
	}
	p := &Prompt{Title: "How wrong?", Previews: true, Validate: func(answer string) Feedback {
		v := Feedback{Preview: source}
		if answer != "" {
			v.Problems = []report.Block{{Kind: report.Error, Text: "Wrong.", Details: strings.Split(answer, ""), Fix: "Mend it."}}
		}
		return v
	}}
	u := open(t, p)
	u.Resize(80, 24)
	place := func() int {
		above, _, _ := strings.Cut(u.View(), "clause 12;")
		return strings.Count(above, "\n")
	}
	u.sees("▸ clause 12;", "clause 13;", "↑ 6 lines  ↓ 6 lines")
	before := place()
	for range 10 {
		u.paste("x").sees("Wrong.", "Mend it.", "▸ clause 12;")
		if place() != before {
			t.Fatalf("the preview moved:\n%s", u.View())
		}
	}
	u.paste("xxxx").sees("Mend it.", "!clause")
	u.press("ctrl+u").Resize(minWidth, minHeight)
	u.sees("How wrong?", "!clause")
}

func TestACommandIsNotBrokenInsideItsQuotes(t *testing.T) {
	const command = "bake --from pie.txt --note 'FOR THE SUNDAY TABLE' --slowly"
	for width := minWidth - 2; width < 70; width++ {
		contains(t, ansi.Strip(strings.Join(drawBlocks([]report.Block{report.Command(command)}, width), "\n")), "--note 'FOR THE SUNDAY TABLE'")
	}
}

func TestAPageAnswersAKeyThatItDoesNotKnow(t *testing.T) {
	const hint = "Press one of the keys below."
	u := open(t, recipe(), recipe()).sees("!" + hint)
	u.press("enter").sees(hint).press("down").sees("!"+hint, "more lines")
	u.press("x").sees(hint).press("b").sees("!" + hint)
}

func TestAnAsideIsShownWholeOnlyIfItWasCut(t *testing.T) {
	long := "https://orchard.example.com/trees/apple/by/the/old/gate"
	u := open(t, &Prompt{Options: []Option{{Label: "Fig", Aside: "sweet"}, {Label: "Apple", Aside: long, Detail: "Crisp."}}})
	if view := u.View(); strings.Count(view, "sweet") != 1 {
		t.Errorf("sweet is repeated in:\n%s", view)
	}
	u.sees("!"+long).press("down").sees(long, "Crisp.")
}

func TestEnterSaysWhatItDoes(t *testing.T) {
	open(t, &Prompt{}).sees("enter next")
	open(t, &Prompt{EnterLabel: "bake"}).sees("enter bake", "!next")
}

func TestEditingKeepsControlCharacters(t *testing.T) {
	const original = "one\ntwo\t↵\u202e\x00\\n"
	p := &Prompt{Answer: original}
	u := open(t, p, fruit())
	u.Press("!", "enter")
	if p.Answer != original+"!" {
		t.Errorf("got %q", p.Answer)
	}
}
