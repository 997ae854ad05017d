package ui

import (
	"context"
	"errors"
	"strconv"
	"strings"

	"snowauth/internal/account"
	"snowauth/internal/connection"
	"snowauth/internal/explain"
	"snowauth/internal/handover"
	"snowauth/internal/preset"
	"snowauth/internal/report"
	"snowauth/ui/internal/screen"
)

// A handOver is the last page: what happened, and what the application needs.
type handOver struct {
	outcome  []report.Block
	sheet    *handover.Sheet // nil if the integration could not be read back
	secret   connection.Secret
	revealed bool
	// selected is the choice that the list starts on.
	selected string
	// turnedOff, if set, replaces the set-up steps, which are of no use for a disabled integration.
	turnedOff []report.Block
	// since, if set, replaces them after an edit, which leaves the application set up.
	since []report.Block
}

func (w *wizard) showHandOver(a *account.Account, history *history) error {
	in := w.draft.result()
	record := history.handedOver()
	h := handOver{outcome: explain.Outcome(history.Via, record), sheet: history.sheet, selected: "a"}
	if explain.IsOff(record) {
		h.turnedOff = history.Next()
	} else {
		h.outcome = report.Join(h.outcome, explain.Undo(history.Via, record))
	}
	if w.draft.editing() {
		h.selected = "v"
		if h.sheet != nil {
			h.since = h.sheet.Since(record.Plan.Live)
		}
	}
	if account.UsesSecret(in) {
		err := w.wait("Fetching the client secret", func(ctx context.Context) error {
			secrets, err := a.Secrets(ctx, in.Name())
			h.secret = secrets.First
			return err
		})
		if errors.Is(err, errStopped) {
			return err
		}
		if err != nil { // The integration was created, so this is only a warning.
			h.outcome = append(h.outcome, warning(err))
		}
	}
	for {
		page := h.page()
		key, err := w.present(page)
		h.selected = page.Selected
		switch key {
		case "s":
			h.revealed = !h.revealed
		case "c":
			err = w.copy("the client secret", string(h.secret))
		case "i":
			err = w.copy("the client ID", h.sheet.Live.ClientID)
		case "a":
			err = w.copyAny(h.copyables())
		case "n":
			err = w.saver.save(output{name: "the note", suffix: "_note.md", text: handover.Note(h.sheet, in, w.connector.via())}, screen.Rail{})
		case "v":
			err = w.verify(a, in.Name())
		case screen.KeyQuit:
			return errQuit
		}
		if err := w.reportFailure(err); err != nil {
			return err
		}
	}
}

func (h *handOver) body() []report.Block {
	switch {
	case h.turnedOff != nil:
		return report.Section(h.outcome, h.turnedOff...)
	case h.since != nil:
		return report.Join(h.outcome, h.since, []report.Block{h.sheet.Table(h.shownSecret())})
	case h.sheet != nil:
		return report.Section(h.outcome, h.sheet.Blocks(h.shownSecret())...)
	case h.secret != "":
		return report.Section(h.outcome, report.Block{Rows: [][]string{{"Client secret", h.shownSecret()}}})
	}
	return h.outcome
}

func (h *handOver) shownSecret() string {
	switch {
	case h.secret == "":
		return "(could not be read)"
	case h.revealed:
		return string(h.secret)
	}
	return h.secret.String()
}

func (h *handOver) page() *screen.Page {
	p := &screen.Page{ID: "hand-over", Body: h.body(), Fallback: screen.KeyQuit}
	if h.secret != "" {
		toggle := "reveal secret"
		if h.revealed {
			toggle = "hide secret"
		}
		p.Actions = append(p.Actions, action("s", toggle), action("c", "copy secret"))
	}
	if h.sheet == nil {
		p.Actions = append(p.Actions, quitAction)
		return p
	}
	if live := h.sheet.Live; !live.Settings.IsTableau() && live.ClientID != "" {
		p.Actions = append(p.Actions, screen.Action{Key: "i", Label: "copy client ID"})
	}
	p.Choices = []screen.Action{
		{Key: "a", Label: "Copy a value", Detail: "to paste into " + handover.AppName(h.sheet.App)},
		{Key: "v", Label: "Check a sign-in", Detail: "finds what would stop you or another user"},
		{Key: "n", Label: "Save a note", Detail: "for whoever sets up the application; it has no secret"},
	}
	p.Selected = h.selected
	if h.turnedOff != nil { // Piped answers may still use the keys.
		p.Actions, p.Choices, p.Selected = p.AllActions(), nil, screen.KeyQuit
		for i := range p.Actions {
			p.Actions[i].Unlisted = true
		}
	}
	p.Actions = append(p.Actions, quitAction)
	return p
}

// A copyable is a row or a listing. shown is what may be drawn of it.
type copyable struct{ name, shown, content string }

func (h *handOver) copyables() []copyable {
	var all []copyable
	for _, field := range h.sheet.Fields() {
		switch {
		case field.Value != "":
			all = append(all, copyable{name: field.Label, shown: field.Value, content: field.Value})
		case field.Item == preset.ClientSecret && h.secret != "":
			all = append(all, copyable{name: field.Label, shown: h.secret.String(), content: string(h.secret)})
		}
	}
	for _, listing := range h.sheet.Listings() {
		all = append(all, copyable{name: listing.Name, shown: strings.Join(strings.Fields(listing.Text), " "), content: listing.Text + "\n"})
	}
	return all
}

func (w *wizard) copyAny(all []copyable) error {
	p := &screen.Prompt{ID: "copy-value", Title: "Which value do you want to copy?", EnterLabel: "copy"}
	for i, c := range all {
		p.Options = append(p.Options, screen.Option{Value: strconv.Itoa(i), Label: c.name, Aside: c.shown})
	}
	if p.Options == nil {
		return errBack
	}
	answer, err := w.ask(p)
	if err != nil {
		return err
	}
	i, _ := strconv.Atoi(answer)
	return w.copy(`"`+all[i].name+`"`, all[i].content)
}
