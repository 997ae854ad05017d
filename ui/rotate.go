package ui

import (
	"context"
	"errors"
	"fmt"
	"strconv"

	"snowauth/internal/account"
	"snowauth/internal/explain"
	"snowauth/internal/preset"
	"snowauth/internal/report"
	"snowauth/ui/internal/screen"
)

// A rotation replaces the client secrets of the integration that is being edited.
type rotation struct {
	*wizard
	account *account.Account
	live    *account.Integration
	history *history
	// justDone says what the last plan did, at the top of the next page that shows a secret.
	justDone []report.Block
}

// The reasons to replace a client secret.
const (
	plannedChange = "planned"
	leak          = "leaked"
	finishing     = "finish"
)

// errUnfinished leaves a rotation whose plan did not run to its end. The history says why.
var errUnfinished = errors.New("the secret was not replaced")

// rotateSecret returns errBack to go on editing.
func (w *wizard) rotateSecret() error {
	r := &rotation{wizard: w, live: w.draft.live}
	var why string
	var known account.SecretNumber
	err := sequence(
		func() error { return w.askInto(&why, r.reasonPrompt()) },
		func() error { return r.askKnownSecret(why, &known) },
	)
	if err != nil {
		return err
	}
	r.account, err = w.account()
	if err != nil {
		return r.leave(err)
	}
	r.history = w.historyOf(r.account, r.live.Settings.Name())
	switch why {
	case leak:
		err = r.afterLeak()
	case finishing:
		err = r.lastStep(known, "Last step")
	default:
		err = r.planned(known)
	}
	return r.leave(err)
}

// leave shows where the secrets stand, after the rotation has ended with err.
func (r *rotation) leave(err error) error {
	var status []report.Block
	if r.history != nil {
		status = r.history.closing()
	}
	if errors.Is(err, errBack) && status == nil {
		return errBack
	}
	if errors.Is(err, errUnfinished) {
		err = nil
	}
	r.ending.noteFailure(err)
	if err := r.reportFailure(err); err != nil {
		return err
	}
	key, err := r.present(&screen.Page{ID: "rotation-end", Body: status, Actions: []screen.Action{quitAction, backAction}, Fallback: screen.KeyQuit})
	if key == screen.KeyQuit {
		return errQuit
	}
	return err
}

func (r *rotation) reasonPrompt() *screen.Prompt {
	in := r.live.Settings
	p := &screen.Prompt{
		ID: "rotation-reason", Intro: explain.CopiesNotes(in),
		Title: "Why do you want to replace the client secret?",
		Help:  "An integration has two client secrets, and Snowflake accepts either. Both will be replaced. The client ID does not change.",
		Options: []screen.Option{
			{Value: plannedChange, Label: "It is a planned change", Aside: "no downtime", Detail: "You move every copy of the application from one secret to the other. You can stop at any step, and finish later."},
			{Value: leak, Label: "The secret has leaked", Aside: "immediate", Detail: "Both secrets stop working now. " + explain.Downtime(in, "is")},
			{Value: finishing, Label: "I am finishing a planned change", Aside: "one secret is new already", Detail: "Replaces the old secret, once every copy of the application has the new one."},
		},
	}
	if preset.CopiesOf(in).HardToMove() {
		p.Options[0].Aside = "in steps"
	}
	return p
}

// askKnownSecret asks which secret the application has, or is moving to. The answer 0 means that nobody knows.
func (r *rotation) askKnownSecret(why string, known *account.SecretNumber) error {
	p := &screen.Prompt{ID: "known-secret", Options: []screen.Option{{Value: "1", Label: "Secret 1"}, {Value: "2", Label: "Secret 2"}}}
	switch {
	case why == finishing:
		p.Title = "Which secret is the new one?"
		p.Help = "snowauth said so when you stopped. The next page can show the secret, to compare with the one in the application."
	case why == plannedChange && preset.CopiesOf(r.live.Settings).HardToMove() && r.meets(p.ID):
		p.Title = "Which secret does the application use now?"
		p.Help = "Snowflake cannot show this. If you know, the application has to move only once."
		p.Options[0].Aside, p.Options[1].Aside = "one move", "one move"
		p.Options[0].Detail = "This is the one that snowauth shows as Client secret."
		p.Options = append(p.Options, screen.Option{Value: "0", Label: "I do not know, or both are in use", Aside: "two moves"})
		p.Answer = "0"
	default:
		*known = 0
		return errSkip
	}
	answer, err := r.ask(p)
	number, _ := strconv.Atoi(answer)
	*known = account.SecretNumber(number)
	return err
}

// planned never replaces a secret that the application may be using. If nobody knows
// which one it has, it is first moved to secret 2.
func (r *rotation) planned(inUse account.SecretNumber) error {
	title := fmt.Sprintf("Step 1 of 2: check that the application has secret %d", inUse)
	instruction := "Compare this secret with the one that you gave the application. Do not move the application yet."
	if inUse == 0 {
		inUse = account.Secret2
		title = "Step 1 of 2: move the application to secret 2"
		instruction = "Snowflake cannot show which secret is in use, so start from a known one. Put secret 2 into every copy of the application, and test a sign-in."
	}
	if err := r.step(account.FirstStep, inUse, title, instruction); err != nil {
		return err
	}
	return r.lastStep(inUse.Other(), "Step 2 of 2")
}

func (r *rotation) lastStep(fresh account.SecretNumber, place string) error {
	return r.step(account.LastStep, fresh, fmt.Sprintf("%s: move the application to the new secret %d", place, fresh),
		fmt.Sprintf("Put secret %d into every copy of the application, and test a sign-in. If that takes time, stop here: secret %d still works.", fresh, fresh.Other()))
}

// step shows the secret that the application must have, and replaces the other once the user says that it does.
func (r *rotation) step(why account.Purpose, kept account.SecretNumber, title, instruction string) error {
	secrets, err := r.readSecrets()
	if err != nil {
		return err
	}
	plan, err := account.PlanRefresh(r.live, secrets, why, kept.Other())
	if err != nil {
		return err
	}
	r.history.rotating = true
	question := fmt.Sprintf("Does every copy of the application work with secret %d?", kept)
	if preset.CopiesOf(r.live.Settings).PerComputer {
		question = fmt.Sprintf("Does every copy, on every user's computer, work with secret %d?", kept)
	}
	err = r.showSecret(secretPage{
		number: kept, secret: secrets.Get(kept),
		above: []report.Block{report.Say(report.Heading, title), report.Paragraph(instruction)},
		below: []report.Block{
			report.Say(report.Heading, question),
			report.Paragraph(fmt.Sprintf("If you answer yes, snowauth replaces secret %d, and any copy that has it stops working.", kept.Other())),
			report.Gap, explain.Connected(r.account), explain.SQL(plan.Statements...),
		},
		actions:  []screen.Action{action("y", fmt.Sprintf("yes, replace secret %d", kept.Other())), action("n", "no, stop here"), unlistedBack},
		fallback: "n", asksConsent: true,
	})
	if err != nil {
		return err
	}
	return r.refresh(plan)
}

func (r *rotation) afterLeak() error {
	secrets, err := r.readSecrets() // They serve only to notice a change, so a leaked secret is replaced without them too.
	if errors.Is(err, errStopped) || errors.Is(err, context.Canceled) {
		return err
	}
	plan, err := account.PlanRefresh(r.live, secrets, account.AfterLeak, account.BothSecrets()...)
	if err != nil {
		return err
	}
	in := r.live.Settings
	err = r.askToTypeName(in.Name(), &screen.Prompt{
		Intro: report.Section(explain.Proposal(r.account, plan), explain.SQL(plan.Statements...)),
		Title: "Type " + in.Name().String() + " to replace both secrets.", Help: "This cannot be undone.", EnterLabel: "replace",
	})
	if err != nil {
		return err
	}
	if err := r.refresh(plan); err != nil {
		return err
	}
	secrets, err = r.readSecrets()
	if err != nil {
		return err
	}
	return r.showSecret(secretPage{
		number: account.Secret1, secret: secrets.First,
		above:   []report.Block{report.Say(report.Heading, "Put the new secret into every copy of the application now"), report.Paragraph(explain.Downtime(in, "is"))},
		below:   explain.EndingSessions(r.history.Via, in),
		actions: []screen.Action{quitAction, backAction}, fallback: screen.KeyQuit,
	})
}

func (r *rotation) readSecrets() (secrets account.Secrets, err error) {
	err = r.wait("Fetching the client secrets", func(ctx context.Context) (err error) {
		secrets, err = r.account.Secrets(ctx, r.live.Settings.Name())
		return err
	})
	if account.Expired(err) {
		r.connector.disconnect()
	}
	return secrets, err
}

func (r *rotation) refresh(plan *account.Plan) error {
	record, err := r.apply(r.account, plan, "Replacing "+explain.SecretNames(plan.Refreshes))
	if err != nil {
		return err
	}
	if !record.Complete() {
		return errUnfinished
	}
	r.justDone = explain.Outcome(r.history.Via, record)
	return nil
}
