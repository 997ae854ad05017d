package ui

import (
	"context"
	"errors"
	"slices"

	"snowauth/internal/account"
	"snowauth/internal/connection"
	"snowauth/internal/report"
	"snowauth/internal/words"
)

// handOver is the last page: what happened, and what the application needs.
func (w *wizard) handOver(a *account.Account, result *account.Result) error {
	in := w.draft.result()
	body := append([]report.Block{report.Say(report.Done, words.Summary(result))}, words.Problems(words.ResultWarnings(result))...)
	var secret connection.Secret
	if words.UsesSecret(in) {
		err := w.wait("Fetching the client secret", "", func(ctx context.Context) (err error) {
			secret, err = a.Secret(ctx, in.Name())
			return err
		})
		if errors.Is(err, errStopped) {
			return err
		} else if err != nil { // the integration stands all the same
			warning := report.Failure(err)
			warning.Tone = report.Warning
			body = append(body, warning)
		}
	}
	for revealed := false; ; {
		p := &page{step: stepAfter, body: body, fallback: "q"}
		shown := "(could not be read)"
		switch {
		case secret != "" && revealed:
			shown, p.actions = string(secret), []action{{"s", "hide secret"}, {"c", "copy secret"}}
		case secret != "":
			shown, p.actions = secret.String(), []action{{"s", "reveal secret"}, {"c", "copy secret"}}
		}
		if live := result.Live; live != nil {
			p.body = slices.Concat(body, []report.Block{report.Gap}, words.HandOver(live, w.draft.app, shown),
				[]report.Block{report.Gap, report.Say(report.Prose, "Next, verify (v) that a sign-in will work.")})
			if !in.IsTableau() && live.ClientID != "" {
				p.actions = append(p.actions, action{"i", "copy id"})
			}
			p.actions = append(p.actions, action{"v", "verify"})
		} else if secret != "" {
			p.body = append(slices.Clone(body), report.Gap, report.Block{Rows: [][]string{{"Client secret", shown}}})
		}
		p.actions = append(p.actions, action{"q", "quit"})

		key, err := w.present(p)
		switch key {
		case "s":
			revealed = !revealed
		case "c":
			err = w.copy("the client secret", string(secret))
		case "i":
			err = w.copy("the client id", result.Live.ClientID)
		case "v":
			err = w.verify(a, in.Name())
		case "q":
			return errQuit
		}
		if err := w.attempt(err); err != nil {
			return err
		}
	}
}
