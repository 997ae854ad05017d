package ui

import (
	"cmp"
	"context"
	"errors"
	"slices"

	"snowauth/internal/account"
	"snowauth/internal/report"
	"snowauth/internal/trial"
	"snowauth/internal/verify"
	"snowauth/model"
	"snowauth/ui/internal/screen"
)

// verify shows the checklist, and from there tries other users and a real sign-in.
func (w *wizard) verify(a *account.Account, name model.Ident) error {
	request := verify.Request{Integration: name, App: w.draft.app, Via: w.connector.via()}
	for {
		var result *verify.Result
		err := w.wait("Checking", func(ctx context.Context) (err error) {
			result, err = verify.Run(ctx, a, request)
			return err
		})
		if err != nil {
			return err
		}
		w.historyOf(a, name).checked = result
		if err := w.showChecks(a, &request, result); err != nil {
			return err
		}
	}
}

// showChecks returns nil once its result is out of date: the request has changed, or somebody has signed in.
func (w *wizard) showChecks(a *account.Account, request *verify.Request, result *verify.Result) error {
	role := cmp.Or(result.Alternative, result.Asked)
	var meant model.Ident // to sign in; anyone, unless someone was named
	if request.User != "" {
		meant = result.User
	}
	var actions []screen.Action
	if canTrySignIn(result) {
		label := "try a sign-in"
		if role != "" {
			label += " as " + role.String()
		}
		actions = append(actions, action("t", label))
	}
	actions = append(actions, screen.Action{Key: "u", Label: "check another user"})
	showsAll := false
	for {
		body, toggle := result.Answer("Press a to see them."), action("a", "all checks")
		if showsAll {
			body, toggle = result.Everything(), action("a", "only the answer")
		}
		key, err := w.present(&screen.Page{ID: "checks", Body: body, Actions: slices.Concat(actions, []screen.Action{toggle, quitAction, backAction}), Fallback: screen.KeyQuit})
		switch key {
		case "t":
			err = w.trySignIn(a, result.Live, meant, role)
			if err == nil {
				return nil
			}
			err = w.reportFailure(err)
		case "a":
			showsAll = !showsAll
		case "u":
			if err := w.askUserAndRole(request, a); !errors.Is(err, errBack) {
				return err
			}
		case screen.KeyQuit:
			return errQuit
		}
		if err != nil {
			return err
		}
	}
}

// canTrySignIn reports whether a real sign-in can be made, and might work.
func canTrySignIn(result *verify.Result) bool {
	custom := result.Live != nil && result.Live.Settings.Client() == model.Custom
	promising := result.ChecksPass() || result.Alternative != ""
	return custom && promising
}

// askUserAndRole changes the request only once both are answered.
func (d *dialog) askUserAndRole(request *verify.Request, a *account.Account) error {
	changed := *request
	err := sequence(
		func() error { return d.askWhichUser(&changed, a) },
		func() error {
			return d.askName(&changed.Role, &screen.Prompt{ID: "check-role", Title: "With which role?", Help: "Enter the role that the application asks for.", Fallback: "the user's default role"})
		},
	)
	if err == nil {
		*request = changed
	}
	return err
}

func (d *dialog) askWhichUser(request *verify.Request, a *account.Account) error {
	help := "Enter a Snowflake user name or login name. Leave it empty to check your own user."
	if a.Practice {
		help += " " + verify.PracticeUsers
	}
	return d.askName(&request.User, &screen.Prompt{ID: "check-user", Title: "Which user should be checked?", Help: help, Fallback: a.User.String()})
}

// askName asks for the name of a user or a role.
func (d *dialog) askName(name *model.Ident, p *screen.Prompt) error {
	p.Validate = func(typed string) screen.Feedback {
		_, err := verify.Ident(typed)
		return refuse(err)
	}
	typed := name.String()
	err := d.askInto(&typed, p)
	*name, _ = verify.Ident(typed) // a bad name gets here only on the way back, and is dropped
	return err
}

func (w *wizard) trySignIn(a *account.Account, live *account.Integration, user, role model.Ident) error {
	findings, err := trial.Trial{Account: a, Live: live, User: user, Role: role, Connect: w.config.Connect, Wait: w.wait, AskRedirect: w.askRedirect}.Run()
	if findings != nil {
		w.historyOf(a, live.Settings.Name()).signIn = findings
		w.tell(report.Say(report.Heading, "A real sign-in"))
		w.tell(verify.Render(findings)...)
	}
	return err
}

// askRedirect waits for the browser to arrive, or for its URL to be pasted.
func (w *wizard) askRedirect(flow *trial.Flow) (string, error) {
	address := []report.Block{report.Say(report.Heading, "Sign in at this URL"), report.Command(flow.URL)}
	p := &screen.Prompt{
		ID: "sign-in", Title: "After you sign in, which URL does your browser show?", Help: flow.Instructions(),
		Kind: screen.URIText, Until: flow.Arrived, CopyLabel: "copy the sign-in URL",
		Validate: func(typed string) screen.Feedback {
			if playsBrowser := flow.Practice && typed == ""; playsBrowser {
				return screen.Feedback{}
			}
			return refuse(flow.Check(typed))
		},
	}
	for {
		p.Intro = slices.Concat(w.takeNotice(), address)
		typed, err := w.ask(p)
		if err != nil || !p.Copy {
			return typed, err
		}
		if err := w.reportFailure(w.copy("the sign-in URL", flow.URL)); err != nil {
			return "", err
		}
	}
}
