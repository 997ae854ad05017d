package cli

import (
	"errors"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"snowauth/internal/fault"
	"snowauth/internal/text"
	"snowauth/model"
)

const seeNames = "snowauth show lists the names."

func seeHelp(cmd *cobra.Command) string { return "See " + cmd.CommandPath() + " --help." }

func flagError(cmd *cobra.Command, err error) error {
	if before := cmd.Flags().Args(); !cmd.HasParent() && len(before) > 0 { // The flag belongs to a command that is not there.
		return noArguments(cmd, before)
	}
	// Only the first line: what was taken for a flag may be a private key.
	cause, _, _ := strings.Cut(err.Error(), "\n")
	fix := seeHelp(cmd)
	if unknown, ok := errors.AsType[*pflag.NotExistError](err); ok && unknown.GetSpecifiedShortnames() == "" {
		var names []string
		cmd.Flags().VisitAll(func(f *pflag.Flag) { names = append(names, f.Name) })
		if nearest, ok := text.Meant(text.Flag(unknown.GetSpecifiedName()), names); ok { // It may be the SQL keyword.
			fix = "Did you mean --" + nearest + "? " + fix
		}
	}
	return usage(text.Excerpt(cause), fix)
}

func noArguments(cmd *cobra.Command, args []string) error { return arguments(0, 0, "")(cmd, args) }

// arguments accepts from fewest to most arguments, which the usage line calls name.
func arguments(fewest, most int, name string) cobra.PositionalArgs {
	return func(cmd *cobra.Command, args []string) error {
		if len(args) < fewest {
			return usage(cmd.CommandPath()+" needs a "+name, seeHelp(cmd))
		}
		if len(args) <= most {
			return nil
		}
		stray, fix := args[most], seeHelp(cmd)
		if !cmd.HasParent() && filepath.Ext(stray) != "" && !text.HoldsPrivateKey(stray) {
			return fault.Try(usage("unexpected argument "+text.Excerpt(stray), "To start the wizard from a file, use --from."), "snowauth --from "+text.ShellWord(stray))
		}
		if strings.EqualFold(stray, "true") || strings.EqualFold(stray, "false") {
			fix = "A switch takes its value after an equals sign, as in --enabled=" + strings.ToLower(stray) + "."
		} else if answer := commandFor(cmd, stray); answer != "" && !cmd.HasParent() {
			fix = answer + " " + fix
		} else if cmd.HasParent() && cmd.Flags().Lookup("name") != nil {
			fix = "To name the integration, write --name " + text.ShellWord(text.Excerpt(stray)) + ". For a SQL file, use --from. " + fix
		}
		return usage("unexpected argument "+text.Excerpt(stray), fix)
	}
}

// A typedName is an integration's name as SQL reads it, and as it was typed. show lists "my-app" in quotes, which a shell takes off.
type typedName struct{ name, asTyped model.Ident }

// integrationName reads the NAME argument.
func integrationName(typed string) (typedName, error) {
	asTyped := model.Ident(typed)
	switch v := model.Name.Parse(typed).(type) {
	case model.Ident:
		return typedName{name: v, asTyped: asTyped}, nil
	case model.Invalid:
		if _, canBeStored := model.Name.Parse(asTyped.Quoted()).(model.Ident); canBeStored {
			return typedName{name: asTyped, asTyped: asTyped}, nil
		}
		return typedName{}, fault.New(v.Message, seeNames)
	}
	return typedName{}, usage("the integration's name is empty", seeNames)
}

// guesses are the commands that other programs have, and what does their job here.
var guesses = []struct{ words, answer string }{
	{words: "list ls integrations", answer: "snowauth show lists the account's integrations, and snowauth apps the presets."},
	{words: "describe desc get view info inspect details secret secrets credentials", answer: "snowauth show NAME shows an integration and what its application needs."},
	{words: "create new add make init setup start wizard configure", answer: "snowauth by itself starts the wizard. snowauth apply creates an integration from flags or a file."},
	{words: "run deploy exec execute sync", answer: "snowauth apply makes the account match flags or a file."},
	{words: "plan diff", answer: "snowauth apply --dry-run shows what would change."},
	{words: "update alter change modify set enable disable", answer: "snowauth edit NAME changes an integration, and snowauth apply does it from flags."},
	{words: "generate gen print", answer: "snowauth sql prints the statement."},
	{words: "export dump ddl", answer: "snowauth show NAME --format sql prints an integration as SQL."},
	{words: "import load", answer: "snowauth --from FILE starts the wizard from a file."},
	{words: "tf hcl", answer: "snowauth terraform prints the resource."},
	{words: "validate lint", answer: "snowauth check FILE finds what is wrong in SQL, and snowauth verify NAME in an account."},
	{words: "test try doctor diagnose debug troubleshoot status", answer: "snowauth verify NAME says whether a sign-in will work."},
	{words: "presets preset templates applications", answer: "snowauth apps lists the presets."},
	{words: "demo practice", answer: "snowauth --demo starts the wizard with a practice account."},
	{words: "version", answer: "snowauth --version prints the version."},
	{words: "login logout signin auth connect connection connections config", answer: "snowauth has no login command: each command logs in when it needs the account. --connection NAME picks a saved connection."},
	{words: "delete drop remove rm destroy", answer: "snowauth does not drop integrations. snowauth edit NAME can disable the integration, which stops its users from signing in and can be undone. DROP SECURITY INTEGRATION in Snowflake also destroys its client ID and secret, and cannot be undone."},
	{words: "revoke kick offboard", answer: "To cut off one user, run snowauth edit NAME and choose Cut off a user. It prints this statement for you to run: ALTER USER <user> REMOVE DELEGATED AUTHORIZATIONS FROM SECURITY INTEGRATION NAME; Someone who has left must be disabled too. To stop everyone, or to replace a leaked secret, see the other choices in snowauth edit NAME."},
	{words: "users who consents", answer: "snowauth show NAME lists who has given consent. snowauth verify NAME --users-of ROLE checks a whole team."},
	{words: "undo rollback revert", answer: "After each change, snowauth prints the command that undoes it. snowauth apply --from FILE --exact returns to an earlier export."},
	{words: "rotate refresh regenerate reset", answer: "snowauth edit NAME guides you through replacing the client secret. For a leaked one, run snowauth apply --name NAME --rotate-secret both. With no connection, run ALTER SECURITY INTEGRATION NAME REFRESH OAUTH_CLIENT_SECRET; in Snowsight, and then the same with OAUTH_CLIENT_SECRET_2."},
	{words: "rename", answer: "snowauth does not rename an integration. Create one under the new name, which has its own client ID and secret."},
}

// commandFor says what to run in place of a word that is no command, or gives "".
func commandFor(root *cobra.Command, word string) string {
	for _, guess := range guesses {
		if slices.Contains(strings.Fields(guess.words), strings.ToLower(word)) {
			return guess.answer
		}
	}
	var commands []string
	for _, sub := range root.Commands() {
		commands = append(commands, sub.Name())
	}
	if meant, ok := text.Meant(word, commands); ok {
		return "Did you mean snowauth " + meant + "?"
	}
	return ""
}
