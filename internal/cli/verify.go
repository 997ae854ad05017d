package cli

import (
	"context"
	"strings"

	"github.com/spf13/cobra"

	"snowauth/internal/report"
	"snowauth/internal/verify"
	"snowauth/internal/words"
	"snowauth/model"
	"snowauth/ui"
)

type verifyFlags struct {
	*accountFlags
	user, asRole, url, from string
	signIn                  bool
	format                  format
}

// A verified is the JSON of verify.
type verified struct {
	Integration model.Ident    `json:"integration"`
	User        model.Ident    `json:"user"`
	Role        model.Ident    `json:"role"`
	Verdict     verify.Verdict `json:"verdict"`
	Checks      []checked      `json:"checks"`
}

type checked struct {
	ID         verify.ID      `json:"id"`
	Outcome    verify.Outcome `json:"outcome"`
	Message    string         `json:"message"`
	Fix        string         `json:"fix"`
	SQL        string         `json:"sql"`
	SideEffect string         `json:"side_effect"`
	Undo       string         `json:"undo"`
}

func (e *env) verifyCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "verify [NAME]",
		Short: "Say whether a sign-in will work, and why not",
		Long:  "Say whether a sign-in will work, and why not. It only reads: the ALTER or GRANT that would help is printed, never run.",
		Example: `snowauth verify MY_APP --user jsmith --as-role analyst
snowauth verify --url 'ADDRESS FROM THE ERROR PAGE'
snowauth verify --from my_app.sql --url 'ADDRESS FROM THE ERROR PAGE'
snowauth verify DEMO_APP --demo --sign-in`,
		Args:              arguments(0, 1, "NAME"),
		ValidArgsFunction: cobra.NoFileCompletions,
	}
	f := &verifyFlags{accountFlags: newAccountFlags(cmd)}
	flags := cmd.Flags()
	flags.StringVar(&f.user, "user", "", "The `USER` to check, by name or login name (default: you)")
	flags.StringVar(&f.asRole, "as-role", "", "The `ROLE` they sign in with (default: their default role)")
	flags.StringVar(&f.url, "url", "", "Explain the failed sign-in whose error page has this `URL`; it is not fetched")
	flags.StringVar(&f.from, "from", "", "Judge against the statement in a `FILE`, and do not connect")
	namedApp := appFlag(cmd)
	flags.BoolVar(&f.signIn, "sign-in", false, "Also try a real sign-in, in your browser")
	chosenFormat := formatFlag(cmd, formatJSON)
	cmd.RunE = func(cmd *cobra.Command, args []string) (err error) {
		defer f.close()
		if f.format, err = chosenFormat(); err != nil {
			return err
		}
		request, err := f.request(args)
		if err != nil {
			return err
		}
		if request.App, err = namedApp(); err != nil {
			return err
		}
		if f.from == "" {
			return e.verify(cmd.Context(), f, request)
		}
		for _, name := range []string{"sign-in", "user", "connection", "account", "demo"} {
			if flags.Changed(name) {
				return usage("--from does not connect, and --"+name+" needs to", "Keep one of them.")
			}
		}
		return e.verifyFile(cmd.Context(), f, request)
	}
	return cmd
}

func (f *verifyFlags) request(args []string) (request verify.Request, err error) {
	if len(args) == 1 {
		if request.Integration, err = integrationName(args[0]); err != nil {
			return request, err
		}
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

func (e *env) verifyFile(ctx context.Context, f *verifyFlags, request verify.Request) error {
	var source words.Source
	if request.Integration != "" {
		source.Flags.Set(model.Name, request.Integration)
	}
	reading, err := e.readStatements(ctx, f.from, source)
	if err != nil {
		return err
	}
	statement, err := words.Only(reading.Statements, "its NAME")
	if err != nil {
		return err
	}
	e.say(reading.Remarks...)
	// The whole file was run, so its ALTERs count.
	result := verify.Offline(statement.With(statement.Later), request)
	if err := e.printFindings(f, result.Findings); err != nil {
		return err
	}
	return e.conclude(f, result)
}

func (e *env) verify(ctx context.Context, f *verifyFlags, request verify.Request) error {
	unnamed := request.Integration == "" && request.Address == nil
	mayAsk := f.format != formatJSON && e.attended()
	if unnamed && !mayAsk {
		return usage("snowauth verify needs a NAME, or --url", seeNames)
	}
	a, err := f.connect(ctx, e)
	if err != nil {
		return err
	}
	if request.Integration == "" {
		if request.Integration, err = e.integrationToVerify(ctx, f, request.Address); err != nil {
			return err
		}
	}
	result, err := verify.Run(ctx, a, request)
	if err != nil {
		return err
	}
	if err := e.printFindings(f, result.Findings); err != nil {
		return err
	}
	if f.signIn {
		trial, err := e.trySignIn(ctx, f, result, request)
		if err != nil {
			return err
		}
		result.Findings = append(result.Findings, trial...)
		if err := e.printFindings(f, trial); err != nil {
			return err
		}
	}
	return e.conclude(f, result)
}

// integrationToVerify finds the one that the address belongs to. Without an address it asks.
func (e *env) integrationToVerify(ctx context.Context, f *verifyFlags, address *verify.Address) (model.Ident, error) {
	if address != nil {
		return verify.Owner(ctx, f.account, address)
	}
	config, release := f.onTerminal(e)
	defer release()
	return ui.PickToVerify(ctx, config, f.account)
}

// printFindings prints text as it comes. JSON waits for the verdict.
func (e *env) printFindings(f *verifyFlags, findings []verify.Finding) error {
	if f.format == formatJSON {
		return nil
	}
	return e.printBlocks(words.Findings(findings)...)
}

func (e *env) conclude(f *verifyFlags, result *verify.Result) (err error) {
	if f.format == formatJSON {
		err = printJSON(e, newVerified(result))
	} else {
		err = e.printBlocks(report.Gap, report.Say(report.Prose, words.Tally(result)), words.Verdict(result))
	}
	if err == nil && !result.OK() {
		return errReported
	}
	return err
}

func newVerified(result *verify.Result) verified {
	v := verified{Integration: result.Integration, User: result.User, Role: result.Role, Verdict: result.Verdict()}
	for _, f := range result.Findings {
		message := strings.Join(append([]string{f.Message}, f.Details...), "\n")
		v.Checks = append(v.Checks, checked{ID: f.ID, Outcome: f.Outcome, Message: message, Fix: f.Fix, SQL: f.SQL, SideEffect: f.SideEffect, Undo: f.Undo})
	}
	return v
}
