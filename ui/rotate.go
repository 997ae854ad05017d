package ui

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"snowauth/internal/account"
	"snowauth/internal/explain"
	"snowauth/internal/report"
	"snowauth/model"
	"snowauth/ui/internal/screen"
)

// A rotation replaces the client secrets of the integration that is being edited.
type rotation struct {
	*wizard
	account *account.Account
	name    model.Ident
	secrets account.Secrets
}

// rotateSecret returns errBack to go on editing. Whichever way it ends, ending.rotation says where things stand.
func (w *wizard) rotateSecret() error {
	const leaked = "leaked"
	r := &rotation{wizard: w, name: w.draft.base.Name()}
	answer, err := w.ask(&screen.Prompt{
		Title: "Why do you want to replace the client secret?",
		Help:  "An integration has two client secrets, and Snowflake accepts either. Both will be replaced. The client ID does not change.",
		Options: []screen.Option{
			{Value: "planned", Label: "It is a planned change", Aside: "no downtime", Detail: "You move the application from one secret to the other, and test it each time."},
			{Value: leaked, Label: "The secret has leaked", Aside: "immediate", Detail: "Both secrets stop working now. The application is down until you give it a new one."},
		},
	})
	if err != nil {
		return err
	}
	r.account, err = w.account()
	switch {
	case err != nil:
	case answer == leaked:
		err = r.afterLeak()
	default:
		err = r.planned()
	}
	if errors.Is(err, errBack) && w.ending.rotation == nil {
		return errBack
	}
	if err := w.reportFailure(err); err != nil {
		return err
	}
	key, err := w.present(&screen.Page{Body: w.ending.rotation, Actions: []screen.Action{quitAction, backAction}, Fallback: screen.KeyQuit})
	if key == screen.KeyQuit {
		return errQuit
	}
	return err
}

// planned never replaces a secret that the application may be using. Nobody can see
// which one it has, so it is first moved to a known one.
func (r *rotation) planned() error {
	if err := r.readSecrets(); err != nil {
		return err
	}
	via := r.connector.via()
	show := report.Command(via.Command("show", r.name) + " --show-secret")

	if r.ending.rotation == nil { // An earlier attempt may have replaced a secret already.
		r.setStatus(report.Say(report.Note, "No client secret of "+r.name.String()+" was replaced. Both still work, so the application can keep the one that it has."))
	}
	err := r.moveApplication(account.Secret2, account.Secret1, "Step 1 of 2: move the application to secret 2",
		"Snowflake cannot show which secret the application uses, so start from a known one. Copy the current secret 2, paste it into the application's client secret field, and test a sign-in.")
	if err != nil {
		return err
	}
	r.setStatus(report.Say(report.Warning, "The rotation of "+r.name.String()+" has not finished. Keep the application on secret 2, which was not changed."),
		report.Paragraph("It is safe to start again from step 1:"), report.Command(via.Command("edit", r.name)))
	if err := r.refresh(account.Secret1); err != nil {
		return err
	}

	r.setStatus(report.Say(report.Warning, "The rotation of "+r.name.String()+" is half done. Secret 1 is new. The old secret 2 still works."),
		report.Paragraph("To finish, put secret 1 into the application, and test a sign-in. This shows it:"), show,
		report.Paragraph("Only then, replace secret 2:"), report.Command(via.RotateCommand(r.name, "2")))
	if err := r.readSecrets(); err != nil {
		return err
	}
	err = r.moveApplication(account.Secret1, account.Secret2, "Step 2 of 2: move the application to the new secret 1",
		"Copy the new secret 1, paste it into the application's client secret field, and test a sign-in.")
	if err != nil {
		return err
	}
	if err := r.refresh(account.Secret2); err != nil {
		return err
	}
	r.notice = nil // The final status makes the notice redundant.
	r.setStatus(report.Say(report.Done, "Both client secrets of "+r.name.String()+" are new, and the old ones no longer work."),
		report.Paragraph("Keep the application on secret 1. There is nothing more to do."))
	return nil
}

// moveApplication shows the secret to move to, and returns nil once the user agrees to replace the other.
func (r *rotation) moveApplication(to, other account.SecretNumber, title, instruction string) error {
	plan, err := account.PlanRefresh(r.draft.live, other)
	if err != nil {
		return err
	}
	return r.showSecret(to, screen.Page{
		Body: []report.Block{
			report.Say(report.Heading, title), report.Paragraph(instruction), report.Gap,
			report.Say(report.Heading, fmt.Sprintf("Does the application work with secret %d?", to)),
			report.Paragraph(fmt.Sprintf("If you answer yes, snowauth replaces secret %d, and the old one stops working.", other)),
			explain.Connected(r.account), report.Gap, explain.SQL(plan.Statements...),
		},
		Actions:  []screen.Action{action("y", fmt.Sprintf("yes, replace secret %d", other)), action("n", "no, stop here"), unlistedBack},
		Fallback: "n", IgnoresTypeAhead: true,
	})
}

func (r *rotation) afterLeak() error {
	both := []account.SecretNumber{account.Secret1, account.Secret2}
	plan, err := account.PlanRefresh(r.draft.live, both...)
	if err != nil {
		return err
	}
	err = r.askToTypeName(r.name, &screen.Prompt{
		Intro: report.Section(explain.Proposal(r.account, plan), explain.SQL(plan.Statements...)),
		Title: "Type " + r.name.String() + " to replace both secrets.", Help: "This cannot be undone.", EnterLabel: "replace",
	})
	if err != nil {
		return err
	}
	via := r.connector.via()
	r.setStatus(report.Say(report.Warning, "A leaked secret of "+r.name.String()+" may still work. To replace both secrets, run:"),
		report.Command(via.RotateCommand(r.name, "both")))
	if err := r.refresh(both...); err != nil {
		return err
	}
	r.setStatus(slices.Concat(r.notice, explain.AfterRefresh(via, plan))...)
	if err := r.readSecrets(); err != nil {
		r.notice = nil
		return err
	}
	heading := report.Say(report.Heading, "Put the new secret into the application now")
	return r.showSecret(account.Secret1, screen.Page{
		Body:    report.Section([]report.Block{heading, report.Paragraph("The application is down until it has this secret.")}, explain.EndingSessions(r.name)...),
		Actions: []screen.Action{quitAction, backAction}, Fallback: screen.KeyQuit,
	})
}

// showSecret adds a secret under the page's heading and first paragraph. It returns nil for the answer yes.
func (r *rotation) showSecret(number account.SecretNumber, page screen.Page) error {
	secret, label := r.secrets.Get(number), fmt.Sprintf("secret %d", number)
	revealed := false
	for {
		shown, toggle := secret.String(), "reveal secret"
		if revealed {
			shown, toggle = string(secret), "hide secret"
		}
		p := page
		p.Body = slices.Insert(slices.Clone(page.Body), 2, report.Gap, report.Block{Rows: [][]string{{"Client " + label, shown}}})
		p.Actions = append([]screen.Action{action("c", "copy "+label), action("s", toggle)}, page.Actions...)
		key, err := r.present(&p)
		switch key {
		case "s":
			revealed = !revealed
		case "c":
			err = r.reportFailure(r.copy("client "+label, string(secret)))
		case "y":
			return nil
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

func (r *rotation) readSecrets() error {
	return r.wait("Fetching the client secrets", func(ctx context.Context) (err error) {
		r.secrets, err = r.account.Secrets(ctx, r.name)
		return err
	})
}

func (r *rotation) refresh(numbers ...account.SecretNumber) error {
	plan, err := account.PlanRefresh(r.draft.live, numbers...)
	if err != nil {
		return err
	}
	return r.wait("Replacing "+explain.SecretNames(numbers), func(ctx context.Context) error {
		result, err := r.account.Apply(ctx, plan)
		r.ending.failure = explain.RunFailure(r.account, plan, err)
		if err == nil {
			r.tell(report.Say(report.Done, explain.Summary(result)))
		}
		return r.ending.failure
	})
}

// setStatus records what to tell a user who stops now.
func (r *rotation) setStatus(blocks ...report.Block) { r.ending.rotation = blocks }
