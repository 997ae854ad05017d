package cli

import (
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"snowauth/internal/text"
)

// A guess is the commands that other programs have for a job, and what does that job here.
type guess struct{ words, answer, try string }

var guesses = []guess{
	{words: "list ls integrations", answer: "These list the account's integrations, and the presets.", try: "snowauth show\nsnowauth apps"},
	{words: "describe desc get view info inspect details secret secrets credentials", answer: "This shows an integration, and what its application needs.", try: "snowauth show NAME"},
	{words: "create new add make init setup start wizard configure", answer: "Start the wizard, or create an integration from flags or a file.", try: "snowauth\nsnowauth apply --from FILE"},
	{words: "run deploy exec execute sync", answer: "This makes the account match flags or a file.", try: "snowauth apply --from FILE"},
	{words: "plan diff", answer: "This shows what would change.", try: "snowauth apply --dry-run --from FILE"},
	{words: "update alter change modify set enable disable", answer: "Change an integration in the wizard, or by flags.", try: "snowauth edit NAME\nsnowauth apply --name NAME --enabled=false"},
	{words: "generate gen print", answer: "This prints the statement.", try: "snowauth sql --name NAME --app ID"},
	{words: "export dump ddl", answer: "This prints an integration as SQL.", try: "snowauth show NAME --format sql"},
	{words: "import load", answer: "This starts the wizard from a file.", try: "snowauth --from FILE"},
	{words: "tf hcl", answer: "This prints the Terraform resource.", try: "snowauth terraform --from FILE"},
	{words: "validate lint", answer: "These find what is wrong in SQL, and in an account.", try: "snowauth check FILE\nsnowauth verify NAME"},
	{words: "test try doctor diagnose debug troubleshoot status", answer: "This says whether a sign-in will work.", try: "snowauth verify NAME"},
	{words: "presets preset templates applications", answer: "This lists the presets.", try: "snowauth apps"},
	{words: "demo practice", answer: "This starts the wizard with a practice account.", try: "snowauth --demo"},
	{words: "version", answer: "This prints the version.", try: "snowauth --version"},
	{words: "login logout signin auth connect connection connections config", answer: "snowauth has no login command: each command logs in when it needs the account. --connection NAME picks a saved connection."},
	{
		words: "delete drop remove rm destroy", try: "snowauth edit NAME",
		answer: "snowauth does not drop integrations. It can turn one off, which stops its users from signing in and can be undone. DROP SECURITY INTEGRATION in Snowflake also destroys its client ID and secret, and cannot be undone.",
	},
	{
		words:  "revoke kick offboard",
		answer: "To cut off one user, run the statement below in Snowsight. Someone who has left must be disabled too. For both statements, run the command below and choose Cut off a user. That command can also stop all sign-ins, or replace a leaked secret.",
		try:    "ALTER USER <user> REMOVE DELEGATED AUTHORIZATIONS FROM SECURITY INTEGRATION NAME;\nsnowauth edit NAME",
	},
	{words: "users who consents", answer: "These list who has given consent, and check a whole team.", try: "snowauth show NAME\nsnowauth verify NAME --users-of ROLE"},
	{words: "undo rollback revert", answer: "After each change, snowauth prints the command that undoes it. This returns to an earlier export.", try: "snowauth apply --from FILE --exact"},
	{
		words:  "rotate refresh regenerate reset",
		answer: "The wizard guides you through replacing the client secret. For a leaked one, use the second command. With no connection, run the two statements in Snowsight.",
		try: "snowauth edit NAME\nsnowauth apply --name NAME --rotate-secret both\n" +
			"ALTER SECURITY INTEGRATION NAME REFRESH OAUTH_CLIENT_SECRET;\nALTER SECURITY INTEGRATION NAME REFRESH OAUTH_CLIENT_SECRET_2;",
	},
	{words: "rename", answer: "snowauth does not rename an integration. Create one under the new name, which has its own client ID and secret."},
}

// guessFor says what to run in place of a word that is no command. It is zero if nothing fits.
func guessFor(root *cobra.Command, word string) guess {
	for _, g := range guesses {
		if slices.Contains(strings.Fields(g.words), strings.ToLower(word)) {
			return g
		}
	}
	var commands []string
	for _, sub := range root.Commands() {
		commands = append(commands, sub.Name())
	}
	if meant, ok := text.Meant(word, commands); ok {
		return guess{answer: "Did you mean " + meant + "?", try: "snowauth " + meant}
	}
	return guess{}
}
