package handover

import (
	"fmt"
	"strings"

	"snowauth/internal/account"
	"snowauth/internal/cmdline"
	"snowauth/internal/explain"
	"snowauth/internal/text"
	"snowauth/model"
	"snowauth/sqlgen"
)

// Note is the hand-over in Markdown, for whoever sets up the application. It has no secret.
// sent supplies the settings that DESC does not report.
func Note(sheet *Sheet, sent model.Integration, via cmdline.Via) string {
	in := sent.With(sheet.Live.Settings)
	var b strings.Builder
	fmt.Fprintf(&b, "# Snowflake sign-in through %s\n\n## Values\n\n", markdownCode(in.Name().String()))
	const secret = "(see below)"
	for _, field := range sheet.Fields() {
		value := shownValue(sheet, field, secret)
		if field.Value != "" {
			value = markdownCode(value)
		}
		fmt.Fprintf(&b, "- %s: %s\n", field.Label, value)
	}
	b.WriteString("\n## Steps\n\n")
	for _, step := range append(steps(sheet), explain.SignInAgain(in.SignInPeriod())) {
		fmt.Fprintf(&b, "- %s\n", markdownText(step))
	}
	for _, listing := range sheet.Listings() {
		fmt.Fprintf(&b, "\n%s\n\n%s", markdownText(listing.Intro), markdownBlock(listing.Text))
	}
	if in.Client() == model.Custom {
		b.WriteString(developerSection(in))
	}
	if account.UsesSecret(in) {
		b.WriteString("\n## The client secret\n\nThe client secret is not in this note. Ask the Snowflake administrator, who gets it with either of these:\n\n")
		b.WriteString(markdownBlock(via.Show(in, sheet.App) + " --show-secret\n" + sqlgen.Secrets(in.Name())))
	}
	b.WriteString("\n## If a sign-in fails\n\nSend the URL of the error page to the Snowflake administrator, who can run:\n\n")
	b.WriteString(markdownBlock(via.Verify(in, sheet.App) + " " + urlFlag))
	return b.String()
}

// developerSection has what someone who writes the application's code needs to know.
func developerSection(in model.Integration) string {
	var b strings.Builder
	b.WriteString("\n## For the developer\n\n")
	for _, uri := range in.RedirectURIs() {
		fmt.Fprintf(&b, "- Redirect URI, which must match exactly: %s\n", markdownCode(string(uri)))
	}
	pkce := "optional"
	if in.Is(model.EnforcePKCE) {
		pkce = "required"
	}
	fmt.Fprintf(&b, "- PKCE: %s, with the method `S256`\n", pkce)
	fmt.Fprintf(&b, "- An access token lasts %s.\n", in.Value(model.AccessTokenValidity))
	if in.Is(model.IssueRefreshTokens) {
		fmt.Fprintf(&b, "- A refresh token lasts %s. To get one, put `refresh_token` in the scope.\n", in.Value(model.RefreshTokenValidity))
	} else {
		b.WriteString("- No refresh tokens are issued.\n")
	}
	b.WriteString("- To connect with a Snowflake driver, set `authenticator` to `oauth` and `token` to the access token. Leave out the user and the password.\n")
	return b.String()
}

// markdownCode fences s with more backticks than it has.
func markdownCode(s string) string {
	s = text.Safe(s)
	fence := strings.Repeat("`", strings.Count(s, "`")+1)
	if len(fence) > 1 {
		s = " " + s + " "
	}
	return fence + s + fence
}

// markdownBlock indents, since no text can end an indented block.
func markdownBlock(lines string) string {
	return "    " + strings.ReplaceAll(text.SafeLines(lines), "\n", "\n    ") + "\n"
}

// markdownText escapes what a role's name could turn into markup.
func markdownText(s string) string {
	var b strings.Builder
	for _, r := range text.Safe(s) {
		if strings.ContainsRune("\\`*[]<>&~", r) {
			b.WriteByte('\\')
		}
		b.WriteRune(r)
	}
	return b.String()
}
