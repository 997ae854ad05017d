package ui

import (
	"fmt"
	"slices"

	"snowauth/internal/account"
	"snowauth/internal/connection"
	"snowauth/internal/report"
	"snowauth/ui/internal/screen"
)

// A secretPage shows one client secret, masked until the user asks, between two texts.
type secretPage struct {
	number       account.SecretNumber
	secret       connection.Secret
	above, below []report.Block
	actions      []screen.Action
	fallback     string
	// asksConsent says that y replaces the other secret.
	asksConsent bool
}

// showSecret returns nil for the answer yes. A person must copy or reveal the secret
// first, or a key pressed twice would leave the application with a secret that nobody has seen.
func (r *rotation) showSecret(page secretPage) error {
	label := fmt.Sprintf("secret %d", page.number)
	locked := page.asksConsent && r.guardsSecrets()
	revealed := false
	r.tell(r.justDone...)
	r.justDone = nil
	for {
		shown, toggle := page.secret.String(), "reveal secret"
		if revealed {
			shown, toggle = string(page.secret), "hide secret"
		}
		secret := []report.Block{{Rows: [][]string{{"Client " + label, shown}}}}
		if locked {
			secret = append(secret, report.Paragraph("Copy (c) or reveal (s) the secret first. Until then, y does nothing."))
		}
		key, err := r.present(&screen.Page{
			ID: "secret", Body: report.Join(page.above, secret, page.below),
			Actions:  slices.Concat([]screen.Action{action("c", "copy "+label), action("s", toggle)}, page.actions),
			Fallback: page.fallback, IgnoresTypeAhead: page.asksConsent,
		})
		switch key {
		case "s":
			revealed = !revealed
			locked = false
		case "c":
			err = r.copy("client "+label, string(page.secret))
			locked = locked && err != nil
			err = r.reportFailure(err)
		case "y":
			if !locked {
				return nil
			}
			r.tell(report.Say(report.Warning, fmt.Sprintf("Secret %d was not replaced, because you have not copied or revealed %s.", page.number.Other(), label)))
		case "n":
			return errBack
		case screen.KeyQuit:
			return errQuit
		}
		if err != nil {
			return err
		}
	}
}
