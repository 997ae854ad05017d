package cli

import (
	"cmp"
	"context"
	"errors"
	"strings"

	"github.com/spf13/cobra"

	"snowauth/internal/account"
	"snowauth/internal/console"
	"snowauth/internal/report"
	"snowauth/internal/signin"
	"snowauth/internal/snowflake"
	"snowauth/internal/verify"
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

func (f *verifyFlags) request(name string) (verify.Request, error) {
	integration, nameErr := integrationName(name)
	user, userErr := verify.Ident(f.user)
	role, roleErr := verify.Ident(f.asRole)
	var urlErr error
	if f.url != "" {
		_, _, urlErr = verify.ParseAddress(f.url)
	}
	return verify.Request{Integration: integration, User: user, Role: role, Address: f.url}, cmp.Or(nameErr, userErr, roleErr, urlErr)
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
	if err := e.printBlocks(result.Checks...); err != nil {
		return err
	}
	if f.signIn {
		checks := []report.Block{{Tone: report.Failed, Text: "The sign-in was not tried.", Fix: "Settle what is above first."}}
		if result.OK() {
			if checks, err = e.signIn(ctx, a, result, request.User, f.demo); err != nil {
				return err
			}
		}
		result.Checks = append(result.Checks, checks...)
		if err := e.printBlocks(checks...); err != nil {
			return err
		}
	}
	if err := e.print("\n" + result.Summary() + "\n"); err != nil || result.OK() {
		return err
	}
	return errReported
}

func (e *env) signIn(ctx context.Context, a *account.Account, checked *verify.Result, user model.Ident, demo bool) ([]report.Block, error) {
	flow, err := signin.Start(ctx, a, checked.Live, checked.Asked)
	if err != nil {
		return nil, err
	}
	defer flow.Close()
	flow.User = user
	e.say(report.Gap, report.Say(report.Prose, "Sign in at this address:"), report.Say(report.Code, flow.URL), report.Say(report.Prose, flow.Instructions(demo)))
	flow.OpenBrowser(demo)
	for refused := error(nil); !flow.HasArrived(); {
		pasted, err := e.questions().LineUntil(ctx, "Address: ", flow.Arrived)
		switch ended := errors.Is(err, console.ErrEnded); {
		case ended && flow.Listening(), flow.HasArrived():
			return flow.Finish(ctx, snowflake.Connect)
		case ended && refused != nil:
			return nil, errReported
		case ended && !demo:
			return nil, usage("the input ended before an address was pasted", "Run it in a terminal.")
		case err != nil && !ended:
			return nil, err
		case demo && strings.TrimSpace(pasted) == "":
			if err := flow.PlayBrowser(ctx); err != nil {
				return nil, err
			}
		default:
			if refused = flow.Accept(pasted); refused != nil {
				e.say(report.Failure(refused))
			}
		}
	}
	return flow.Finish(ctx, snowflake.Connect)
}
