package ui

import (
	"context"
	"errors"

	"snowauth/internal/account"
	"snowauth/internal/connection"
	"snowauth/internal/report"
	"snowauth/internal/words"
	"snowauth/ui/internal/screen"
)

func outcome(result *account.Result) []report.Block {
	summary := report.Say(report.Done, words.Summary(result))
	return append([]report.Block{summary}, words.Problems(words.ResultWarnings(result))...)
}

// A handOver is the last page: what happened, and what the application needs.
type handOver struct {
	outcome  []report.Block
	live     *account.Integration // nil if it could not be read back
	secret   connection.Secret
	revealed bool
}

func (w *wizard) showHandOver(a *account.Account, result *account.Result) error {
	in := w.draft.result()
	h := handOver{outcome: outcome(result), live: result.Live}
	if account.UsesSecret(in) {
		err := w.wait("Fetching the client secret", func(ctx context.Context) (err error) {
			h.secret, err = a.Secret(ctx, in.Name())
			return err
		})
		if errors.Is(err, errStopped) {
			return err
		}
		if err != nil { // the integration stands all the same
			h.outcome = append(h.outcome, warning(err))
		}
	}
	for {
		key, err := w.present(&screen.Page{Body: h.body(w.draft), Actions: h.actions(), Fallback: screen.KeyQuit})
		switch key {
		case "s":
			h.revealed = !h.revealed
		case "c":
			err = w.copy("the client secret", string(h.secret))
		case "i":
			err = w.copy("the client id", h.live.ClientID)
		case "v":
			err = w.verify(a, in.Name())
		case screen.KeyQuit:
			return errQuit
		}
		if err := w.attempt(err); err != nil {
			return err
		}
	}
}

func (h *handOver) body(d *draft) []report.Block {
	switch {
	case h.live != nil:
		body := section(h.outcome, words.HandOver(h.live, d.app, h.shownSecret())...)
		return section(body, report.Say(report.Prose, "Next, verify (v) that a sign-in will work."))
	case h.secret != "":
		return section(h.outcome, report.Block{Rows: [][]string{{"Client secret", h.shownSecret()}}})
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

func (h *handOver) actions() []screen.Action {
	var actions []screen.Action
	if h.secret != "" {
		toggle := "reveal secret"
		if h.revealed {
			toggle = "hide secret"
		}
		actions = append(actions, action("s", toggle), action("c", "copy secret"))
	}
	if h.live != nil {
		if !h.live.Settings.IsTableau() && h.live.ClientID != "" {
			actions = append(actions, action("i", "copy id"))
		}
		actions = append(actions, action("v", "verify"))
	}
	return append(actions, quitAction)
}
