package cli

import (
	"cmp"
	"context"
	"errors"
	"strings"

	"github.com/spf13/cobra"

	"snowauth/internal/account"
	"snowauth/internal/connection"
	"snowauth/internal/fault"
	"snowauth/internal/knownerror"
	"snowauth/internal/prefill"
	"snowauth/internal/report"
	"snowauth/internal/verify"
	"snowauth/model"
	"snowauth/ui"
)

type verifyFlags struct {
	*accountFlags
	user, usersOf, asRole, url, errorText, from string
	signIn                                      bool
	format                                      format
}

func (e *env) verifyCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "verify [NAME]",
		Short: "Check whether a user can sign in, or explain an error",
		Long:  "Check whether a user can sign in, or explain an error message. verify changes nothing: it prints any ALTER or GRANT that would help, and does not run it.",
		Example: `snowauth verify MY_APP --user jsmith --as-role analyst
snowauth verify MY_APP --users-of analyst
snowauth verify --error 'Invalid consent request'
snowauth verify MY_APP --error - < driver.log
snowauth verify --url 'URL OF THE ERROR PAGE'
snowauth verify --from my_app.sql --url 'URL OF THE ERROR PAGE'
snowauth verify DEMO_APP --demo --sign-in`,
		Args:              arguments(0, 1, "NAME"),
		ValidArgsFunction: cobra.NoFileCompletions,
	}
	f := &verifyFlags{accountFlags: newAccountFlags(cmd)}
	flags := cmd.Flags()
	flags.StringVar(&f.user, "user", "", "The `USER` to check, by name or login name (default: you)")
	flags.StringVar(&f.usersOf, "users-of", "", "Check every user who holds this `ROLE`, directly or through another role")
	flags.StringVar(&f.asRole, "as-role", "", "The `ROLE` that the user signs in with (default: their default role)")
	flags.StringVar(&f.url, "url", "", "Check the `URL` of an error page or of an MCP server; it is not fetched")
	flags.StringVar(&f.errorText, "error", "", "Explain this error `TEXT` or number. Use - to read a log from stdin, since logs can hold tokens")
	flags.StringVar(&f.from, "from", "", "Check against the statement in this `FILE`, without connecting")
	flags.Lookup("verbose").Usage = "Print every check and cause, and each statement that is sent"
	namedApp := appFlag(cmd)
	flags.BoolVar(&f.signIn, "sign-in", false, "Also try a real sign-in, in your browser")
	chosenFormat := formatFlag(cmd, formatJSON)
	cmd.RunE = func(cmd *cobra.Command, args []string) (err error) {
		defer f.close()
		if f.format, err = chosenFormat(); err != nil {
			return err
		}
		request, err := e.verifyRequest(cmd.Context(), f, args)
		if err != nil {
			return err
		}
		if request.App, err = namedApp(); err != nil {
			return err
		}
		request.Via, request.File = f.via(), f.from
		if f.usersOf != "" {
			for _, name := range []string{"user", "url", "error", "from", "sign-in"} {
				if flags.Changed(name) {
					return usage("--users-of checks many users, and cannot be combined with --"+name, "Use only one of them.")
				}
			}
			return e.verifyTeam(cmd.Context(), f, request)
		}
		if f.from == "" {
			return e.verify(cmd.Context(), f, request)
		}
		for _, name := range []string{"sign-in", "user", "connection", "account", "demo"} {
			if flags.Changed(name) {
				return usage("--from does not connect, and --"+name+" needs to", "Use only one of them.")
			}
		}
		return e.verifyFile(cmd.Context(), f, request)
	}
	return cmd
}

func (e *env) verifyRequest(ctx context.Context, f *verifyFlags, args []string) (request verify.Request, err error) {
	if len(args) == 1 {
		if err := readVerifyArgument(&request, args[0]); err != nil {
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
		if err := request.SetURL(f.url); err != nil {
			return request, err
		}
	}
	errorText := f.errorText
	if errorText == "-" {
		if f.from == "-" {
			return request, usage("--error and --from cannot both read stdin", "Give --from the path of the file.")
		}
		if errorText, err = e.readText(ctx, "-"); err != nil {
			return request, err
		}
	}
	if f.errorText == "" {
		return request, nil
	}
	if knownerror.IsEmpty(errorText) {
		return request, fault.New("the error text is empty", "Give --error the message, or pipe in a log that has it. Many programs write their errors to stderr, which a pipe gets only with 2>&1.")
	}
	request.SetError(errorText)
	return request, nil
}

// readVerifyArgument takes a valid identifier as a name. Anything else is what --url and --error would accept, or else a name as it is stored.
func readVerifyArgument(request *verify.Request, argument string) error {
	_, isIdentifier := model.Name.Parse(argument).(model.Ident)
	switch {
	case isIdentifier:
	case strings.Contains(argument, "://"):
		return request.SetURL(argument)
	case verify.LooksLikeMessage(argument), strings.Contains(argument, ":"): // Snowflake's tokens have colons
		request.SetError(argument)
		return nil
	}
	typed, err := integrationName(argument)
	request.Integration, request.AsTyped = typed.name, typed.asTyped
	return err
}

func (e *env) verifyFile(ctx context.Context, f *verifyFlags, request verify.Request) error {
	var source prefill.Source
	if request.Integration != "" {
		source.Flags.Set(model.Name, request.Integration)
	}
	reading, err := e.readStatements(ctx, f.from, source)
	if err != nil {
		return err
	}
	statement, err := prefill.Only(reading.Statements, "its NAME")
	if err != nil {
		return err
	}
	e.say(reading.Remarks...)
	// The whole file was run, so its ALTERs count.
	return e.printVerified(f, verify.Offline(statement.With(statement.Later), request))
}

func (e *env) verify(ctx context.Context, f *verifyFlags, request verify.Request) error {
	if request.Integration == "" && !request.HasURL() && request.Reported == nil {
		if err := e.askWhatToVerify(ctx, f, &request); err != nil {
			return err
		}
	}
	if request.Integration == "" && !request.HasURL() && request.Reported.Client() == "" {
		return e.printVerified(f, verify.Unconnected(request))
	}
	result, err := e.checkAccount(ctx, f, request)
	if err != nil {
		return e.verifyWithoutAccount(f, request, err)
	}
	if f.signIn {
		findings, err := e.trySignIn(ctx, f, result, request)
		if err != nil {
			return err
		}
		result.Findings = append(result.Findings, findings...)
	}
	return e.printVerified(f, result)
}

// askWhatToVerify completes a request that names nothing. It logs in if the answer calls for that.
func (e *env) askWhatToVerify(ctx context.Context, f *verifyFlags, request *verify.Request) (err error) {
	if f.format == formatJSON || !e.attended() {
		return f.lacksName("snowauth verify needs a NAME, --url or --error")
	}
	if err := f.check(); err != nil {
		return err
	}
	config, release := f.onTerminal(e)
	defer release()
	if err := f.findConnection(ctx, e, &config, true); err != nil {
		return err
	}
	f.account, err = ui.AskWhatToVerify(ctx, config, request)
	f.asked = f.account != nil
	return err
}

func (e *env) checkAccount(ctx context.Context, f *verifyFlags, request verify.Request) (*verify.Result, error) {
	// A URL or an error can be judged without an account, so nobody is made to log in for it.
	f.neverAsks = request.Integration == "" || request.Reported != nil || nameAsError(request) != nil
	a, err := f.connect(ctx, e)
	if err != nil {
		return nil, err
	}
	request.Via = f.via()
	if request.Integration == "" && request.Server == nil {
		if request.Integration, err = e.findIntegration(ctx, a, request); err != nil {
			return nil, err
		}
		if request.Integration == "" {
			return verify.Unconnected(request), nil
		}
		e.say(report.Say(report.Note, "This is about the integration "+request.Integration.String()+"."))
	}
	e.progress("Checking " + cmp.Or(request.Integration.String(), "the MCP server"))
	return verify.Run(ctx, a, request)
}

// findIntegration goes by the URL, or else by the application that showed the error. It may find none.
func (e *env) findIntegration(ctx context.Context, a *account.Account, request verify.Request) (model.Ident, error) {
	e.progress("Looking for the integration")
	if request.SignIn != nil {
		return verify.Owner(ctx, a, request.SignIn)
	}
	return verify.Serving(ctx, a, request.Reported.Client())
}

// nameAsError explains a name such as invalid_client. It is nil for a name that is no known error.
func nameAsError(request verify.Request) *verify.Explanation {
	if explanation := verify.Explain(string(request.Integration)); explanation.Entry != nil {
		return explanation
	}
	return nil
}

// verifyWithoutAccount says what the request alone shows, after failure kept the account from being checked.
func (e *env) verifyWithoutAccount(f *verifyFlags, request verify.Request, failure error) error {
	if errors.Is(failure, context.Canceled) {
		return failure
	}
	noConnection := f.connection == "" && errors.Is(failure, connection.ErrNoConnection)
	named := nameAsError(request)
	switch {
	case request.Reported == nil && named != nil:
		request.Reported = named
		request.Integration = ""
		if !noConnection && !errors.Is(failure, account.ErrNotOAuth) {
			e.say(report.Failure(failure))
		}
	case noConnection && (request.HasURL() || request.Integration == ""):
	case request.Reported != nil:
		e.say(report.Failure(fault.After(failure, "The account was not checked.")), report.Gap)
	default:
		return failure
	}
	return e.printVerified(f, verify.Unconnected(request))
}

func (e *env) printVerified(f *verifyFlags, result *verify.Result) (err error) {
	switch {
	case f.format == formatJSON:
		err = printJSON(e, newVerifyJSON(result))
	case f.verbose:
		err = e.printBlocks(result.Everything()...)
	default:
		err = e.printBlocks(result.Answer("--verbose shows them.")...)
	}
	if err == nil && (!result.ChecksPass() || result.Reported != nil) {
		return fault.ErrReported
	}
	return err
}
