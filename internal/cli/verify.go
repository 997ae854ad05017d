package cli

import (
	"context"
	"errors"
	"strings"

	"github.com/spf13/cobra"

	"snowauth/internal/console"
	"snowauth/internal/report"
	"snowauth/internal/signin"
	"snowauth/internal/verify"
	"snowauth/internal/words"
	"snowauth/model"
)

type verifyFlags struct {
	*accountFlags
	user, asRole, url string
	signIn            bool
}

func (e *env) verifyCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "verify NAME",
		Short: "Say whether a sign-in will work, and why not",
		Long:  "Say whether a sign-in will work, and why not. It only reads: the ALTER or GRANT that would help is printed, never run.",
		Example: `snowauth verify MY_APP --user jsmith --as-role analyst
snowauth verify MY_APP --url 'ADDRESS FROM THE ERROR PAGE'
snowauth verify DEMO_APP --demo --sign-in`,
		Args:              arguments(1, 1, "NAME"),
		ValidArgsFunction: cobra.NoFileCompletions,
	}
	f := &verifyFlags{accountFlags: newAccountFlags(cmd)}
	cmd.Flags().StringVar(&f.user, "user", "", "The `USER` to check (default: you)")
	cmd.Flags().StringVar(&f.asRole, "as-role", "", "The `ROLE` they sign in with (default: their default role)")
	cmd.Flags().StringVar(&f.url, "url", "", "Explain the failed sign-in whose error page has this `URL`; it is not fetched")
	cmd.Flags().BoolVar(&f.signIn, "sign-in", false, "Also try a real sign-in, in your browser")
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		defer f.close()
		return e.verify(cmd.Context(), f, args[0])
	}
	return cmd
}

func (f *verifyFlags) request(name string) (request verify.Request, err error) {
	if request.Integration, err = integrationName(name); err != nil {
		return request, err
	}
	if request.User, err = verify.Ident(f.user); err != nil {
		return request, err
	}
	if request.Role, err = verify.Ident(f.asRole); err != nil {
		return request, err
	}
	if f.url != "" {
		request.Address, err = verify.ParseAddress(f.url)
	}
	return request, err
}

func (e *env) verify(ctx context.Context, f *verifyFlags, name string) error {
	request, err := f.request(name)
	if err != nil {
		return err
	}
	a, err := f.connect(ctx, e)
	if err != nil {
		return err
	}
	result, err := verify.Run(ctx, a, request)
	if err != nil {
		return err
	}
	if err := e.printBlocks(words.Findings(result.Findings)...); err != nil {
		return err
	}
	if f.signIn {
		trial, err := e.trySignIn(ctx, f, result, request.User)
		if err != nil {
			return err
		}
		result.Findings = append(result.Findings, trial...)
		if err := e.printBlocks(words.Findings(trial)...); err != nil {
			return err
		}
	}
	if err := e.printBlocks(report.Gap, report.Say(report.Prose, words.Tally(result))); err != nil {
		return err
	}
	if !result.OK() {
		return errReported
	}
	return nil
}

func (e *env) trySignIn(ctx context.Context, f *verifyFlags, checked *verify.Result, user model.Ident) ([]verify.Finding, error) {
	if !checked.OK() {
		return []verify.Finding{{ID: verify.TrialCode, Outcome: verify.Failed, Message: "The sign-in was not tried.", Fix: "Settle what is above first."}}, nil
	}
	flow, err := signin.Start(ctx, f.account, checked.Live, checked.Asked)
	if err != nil {
		return nil, err
	}
	defer flow.Close()
	flow.User = user
	e.say(report.Gap, report.Say(report.Prose, "Sign in at this address:"), report.Say(report.Code, flow.URL), report.Say(report.Prose, flow.Instructions(f.demo)))
	flow.OpenBrowser(f.demo)
	if err := e.awaitBrowser(ctx, f, flow); err != nil {
		return nil, err
	}
	return flow.Finish(ctx, f.dialler(e))
}

// awaitBrowser reads pasted addresses until one is taken, or the flow can do without.
func (e *env) awaitBrowser(ctx context.Context, f *verifyFlags, flow *signin.Flow) error {
	var refused error
	for !flow.HasArrived() {
		pasted, err := e.questions().LineUntil(ctx, "Address: ", flow.Arrived)
		ended := errors.Is(err, console.ErrEnded)
		switch {
		case flow.HasArrived(), ended && flow.Listening():
			return nil
		case ended && refused != nil:
			return errReported
		case ended && !f.demo:
			return usage("the input ended before an address was pasted", "Run it in a terminal.")
		case err != nil && !ended:
			return err
		case f.demo && strings.TrimSpace(pasted) == "":
			return flow.PlayBrowser(ctx)
		}
		refused = flow.Accept(pasted)
		if refused != nil {
			e.say(report.Failure(refused))
		}
	}
	return nil
}
