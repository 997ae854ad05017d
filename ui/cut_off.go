package ui

import (
	"cmp"
	"context"

	"snowauth/internal/account"
	"snowauth/internal/explain"
	"snowauth/internal/report"
	"snowauth/model"
	"snowauth/sqlgen"
	"snowauth/ui/internal/screen"
)

// cutOffUser shows the statements that shut one user out, and runs none. It returns errBack to go on editing.
func (w *wizard) cutOffUser() error {
	name := w.draft.base.Name()
	a, err := w.account()
	var consents account.Consents
	if err == nil {
		err = w.wait("Reading the consents", func(ctx context.Context) error {
			consents, _ = a.Consents(ctx, name) // Without the list, the statements have a placeholder.
			return ctx.Err()
		})
	}
	if err != nil {
		return cmp.Or(w.reportFailure(err), errBack)
	}
	user := "<user>"
	if len(consents) > 0 {
		user = sqlgen.Ident(consents[0].User)
	}
	return sequence(
		func() error {
			if len(consents) == 0 {
				return errSkip
			}
			return w.askInto(&user, userPrompt(name, consents, a.User))
		},
		func() error { return w.showCuttingOff(user, name, user == sqlgen.Ident(a.User)) },
	)
}

// userPrompt offers each user as SQL spells them.
func userPrompt(name model.Ident, consents account.Consents, self model.Ident) *screen.Prompt {
	p := &screen.Prompt{ID: "cut-off-user", Title: "Which user do you want to cut off?", Help: explain.ConsentSummary(name, consents), Searchable: true}
	for _, user := range consents.Users() {
		option := screen.Option{Value: sqlgen.Ident(user), Label: user.String(), Aside: consents.RolesOf(user).String()}
		if user == self {
			option.Detail = "This is you."
		}
		p.Options = append(p.Options, option)
	}
	p.Options = append(p.Options, screen.Option{Value: "<user>", Label: "Another user", Aside: "a pre-authorized role needs no consent", Accepts: func(string) bool { return true }})
	return p
}

func (w *wizard) showCuttingOff(user string, name model.Ident, isSelf bool) error {
	advice := explain.CuttingOff(user, name, isSelf)
	w.form.explained = advice
	body := report.Join([]report.Block{report.Say(report.Heading, "Cut off "+user+" from "+name.String())}, advice, []report.Block{report.Paragraph("snowauth runs nothing on this page.")})
	for {
		key, err := w.present(&screen.Page{ID: "cut-off", Body: body, Actions: []screen.Action{action("c", "copy the statement that revokes"), quitAction, backAction}, Fallback: screen.KeyQuit})
		switch key {
		case "c":
			err = w.reportFailure(w.copy("the statement", account.RevokeConsent(user, name)+"\n"))
		case screen.KeyQuit:
			return errQuit
		}
		if err != nil {
			return err
		}
	}
}
