package handover

import (
	"cmp"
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
	keys := account.PublicKeys(in)
	secret := "(see below)"
	if len(keys) > 0 {
		secret = "(not needed with the key pair)"
	}
	for _, field := range sheet.Fields() {
		value := shownValue(sheet, field, secret)
		if field.Value != "" {
			value = markdownCode(value)
		}
		fmt.Fprintf(&b, "- %s: %s\n", field.Label, value)
	}
	b.WriteString("\n## Steps\n\n")
	for _, step := range append(steps(sheet), signInPeriod(in)...) {
		fmt.Fprintf(&b, "- %s\n", markdownText(step))
	}
	for _, listing := range sheet.Listings() {
		fmt.Fprintf(&b, "\n%s\n\n%s", markdownText(listing.Intro), markdownBlock(listing.Text))
	}
	b.WriteString(rolesSection(in))
	if in.Client() == model.Custom {
		b.WriteString(developerSection(in))
	}
	if account.UsesSecret(in) && len(keys) == 0 {
		b.WriteString("\n## The client secret\n\nThe client secret is not in this note. Ask the Snowflake administrator, who gets it with either of these:\n\n")
		b.WriteString(markdownBlock(via.Show(in, sheet.App) + " --show-secret\n" + sqlgen.Secrets(in.Name())))
	}
	b.WriteString("\n## If a sign-in fails\n\nSend the URL of the error page to the Snowflake administrator, who can run:\n\n")
	b.WriteString(markdownBlock(via.Verify(in, sheet.App) + " " + urlFlag))
	return b.String()
}

// signInPeriod says nothing of a period that Snowflake did not report.
func signInPeriod(in model.Integration) []string {
	deciding := model.AccessTokenValidity
	if in.Is(model.IssueRefreshTokens) {
		deciding = model.RefreshTokenValidity
	}
	if in.Stated(deciding) == nil {
		return nil
	}
	return []string{explain.SignInAgain(in.SignInPeriod())}
}

func lifetime(token string, in model.Integration, p model.Property) string {
	if in.Stated(p) == nil {
		return fmt.Sprintf("Snowflake does not report how long %s lasts here. The default is %s.", token, p.Default())
	}
	return fmt.Sprintf("%s lasts %s.", text.Capitalize(token), in.Value(p))
}

func rolesSection(in model.Integration) string {
	list := func(p model.Property, ifEmpty string) string {
		var roles []string
		for _, role := range in.Roles(p) {
			roles = append(roles, markdownCode(role.String()))
		}
		if in.Stated(p) == nil {
			ifEmpty = explain.Unreported
		}
		return cmp.Or(strings.Join(roles, ", "), ifEmpty)
	}
	return "\n## Roles\n\n- Allowed: " + list(model.AllowedRoles, "any role that is not blocked") +
		"\n- Blocked, besides the admin roles: " + list(model.BlockedRoles, "none") + "\n"
}

// clientAuthentication says how the application proves who it is at the token endpoint.
func clientAuthentication(in model.Integration) string {
	var fingerprints []string
	for _, fingerprint := range explain.Fingerprints(in) {
		fingerprints = append(fingerprints, markdownCode(fingerprint))
	}
	switch {
	case fingerprints != nil:
		return "a JWT, signed with the private key whose public key has the fingerprint " + strings.Join(fingerprints, " or ")
	case account.UsesSecret(in):
		return "the client ID and client secret, with HTTP Basic (`client_secret_basic`) or in the POST body (`client_secret_post`)"
	}
	return "none, because this is a public client. Send only the client ID"
}

// developerSection has what someone who writes the application's code needs to know.
func developerSection(in model.Integration) string {
	var b strings.Builder
	b.WriteString("\n## For the developer\n\n")
	for _, uri := range in.RedirectURIs() {
		fmt.Fprintf(&b, "- Redirect URI, which must match exactly: %s\n", markdownCode(string(uri)))
	}
	grants := "`authorization_code`"
	if in.Is(model.IssueRefreshTokens) {
		grants += ", and then `refresh_token`"
	}
	fmt.Fprintf(&b, "- Grant type: %s. Snowflake has no client credentials grant.\n", grants)
	fmt.Fprintf(&b, "- Client authentication: %s.\n", clientAuthentication(in))
	pkce := "optional"
	if in.Is(model.EnforcePKCE) {
		pkce = "required"
	}
	fmt.Fprintf(&b, "- PKCE: %s, with the method `S256`\n", pkce)
	fmt.Fprintf(&b, "- %s\n", lifetime("an access token", in, model.AccessTokenValidity))
	if in.Is(model.IssueRefreshTokens) {
		fmt.Fprintf(&b, "- %s To get one, put `refresh_token` in the scope.\n", lifetime("a refresh token", in, model.RefreshTokenValidity))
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
