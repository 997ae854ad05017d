package ui

import (
	"cmp"
	"context"
	"errors"
	"slices"
	"strings"

	"snowauth/internal/account"
	"snowauth/internal/report"
	"snowauth/internal/signin"
	"snowauth/internal/verify"
	"snowauth/internal/words"
	"snowauth/model"
)

// verify shows the checklist, and from there tries other people and a real sign-in.
func (w *wizard) verify(a *account.Account, name model.Ident) error {
	request := verify.Request{Integration: name}
	for {
		var result *verify.Result
		if err := w.wait("Checking", "", func(ctx context.Context) (err error) {
			result, err = verify.Run(ctx, a, request)
			return err
		}); err != nil {
			return err
		}
		if err := w.showChecks(a, &request, result); err != nil {
			return err
		}
	}
}

// showChecks returns nil once the request has changed.
func (w *wizard) showChecks(a *account.Account, request *verify.Request, result *verify.Result) error {
	role := cmp.Or(result.Alternative, request.Role)
	title := "Will " + cmp.Or(request.User, a.User).String() + " get in? " + words.Tally(result)
	actions := []action{{"u", "someone else"}, {"q", "quit"}, {keyBack, "back"}}
	if result.Live != nil && result.Live.Settings.Client() == model.Custom && (result.OK() || result.Alternative != "") {
		actions = slices.Insert(actions, 0, action{"t", strings.TrimSuffix("try a sign-in as "+role.String(), " as ")})
	}
	for {
		key, err := w.present(&page{
			step: stepAfter, actions: actions, fallback: "q",
			body: append([]report.Block{report.Say(report.Heading, title), report.Gap}, words.Findings(result.Findings)...),
		})
		switch key {
		case "t":
			err = w.attempt(w.trySignIn(a, result.Live, request.User, role))
		case "u":
			if err = w.askPerson(request, a.User); !errors.Is(err, errBack) {
				return err
			}
			err = nil
		case "q":
			err = errQuit
		}
		if err != nil {
			return err
		}
	}
}

func (w *wizard) askPerson(request *verify.Request, self model.Ident) error {
	user, role := request.User.String(), request.Role.String()
	judge := func(typed string) verdict {
		_, err := verify.Ident(typed)
		return verdict{problems: asProblem(err)}
	}
	err := sequence(
		func() error {
			return w.askInto(&user, &prompt{title: "Who should be checked?", help: "The user's name in Snowflake.", fallback: self.String(), judge: judge})
		},
		func() error {
			return w.askInto(&role, &prompt{title: "With which role?", help: "The one that the application will ask for.", fallback: "their default role", judge: judge})
		},
	)
	if err == nil { // so judge has passed both
		request.User, _ = verify.Ident(user)
		request.Role, _ = verify.Ident(role)
	}
	return err
}

func (w *wizard) trySignIn(a *account.Account, live *account.Integration, user, role model.Ident) error {
	var flow *signin.Flow
	err := w.wait("Preparing the sign-in", "", func(ctx context.Context) (err error) {
		flow, err = signin.Start(ctx, a, live, role)
		return err
	})
	if flow != nil {
		defer flow.Close()
	}
	if err != nil {
		return err
	}
	flow.User = user
	flow.OpenBrowser(w.Demo)
	copied := ""
	pasted, err := w.ask(&prompt{
		step: stepAfter, kind: uriText, until: flow.Arrived,
		intro: []report.Block{report.Say(report.Heading, "Sign in at this address"), report.Say(report.Code, flow.URL)},
		title: "Which address does your browser show afterwards?", help: flow.Instructions(w.Demo),
		judge: func(typed string) verdict {
			v := verdict{note: copied, offer: &offer{"copy the address to sign in at", func() string {
				sentence, err := w.Copy("the address", flow.URL)
				if copied = sentence; err != nil {
					copied = report.Failure(err).Text
				}
				return typed
			}}}
			if typed != "" || !w.Demo {
				v.problems = asProblem(flow.Check(typed))
			}
			return v
		},
	})
	if err != nil {
		return err
	}
	return w.wait("Trying the token", "", func(ctx context.Context) error {
		var err error
		if pasted == "" && !flow.HasArrived() {
			err = flow.PlayBrowser(ctx)
		} else if pasted != "" {
			err = flow.Accept(pasted)
		}
		if err != nil {
			return err
		}
		findings, err := flow.Finish(ctx, w.Connect)
		checks := words.Findings(findings)
		w.tell(append([]report.Block{report.Say(report.Heading, "A real sign-in")}, checks...)...)
		w.ending.signIn = checks
		return err
	})
}
