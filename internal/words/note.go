package words

import (
	"fmt"
	"strings"

	"snowauth/internal/account"
	"snowauth/internal/handover"
	"snowauth/internal/text"
	"snowauth/sqlgen"
)

// Note is the hand-over in Markdown, for whoever sets up the application. It has no secret.
func Note(sheet *handover.Sheet, via Via) string {
	in := sheet.Live.Settings
	var b strings.Builder
	fmt.Fprintf(&b, "# Snowflake sign-in through %s\n\n## Values\n\n", markdownCode(in.Name().String()))
	const secret = "(see below)"
	for _, row := range sheet.Rows() {
		value := shownValue(sheet, row, secret)
		if row.Value != "" {
			value = markdownCode(value)
		}
		fmt.Fprintf(&b, "- %s: %s\n", row.Label, value)
	}
	b.WriteString("\n## Steps\n\n")
	for _, step := range append(steps(sheet), SignInPeriod(&in)) {
		fmt.Fprintf(&b, "- %s\n", markdownText(step))
	}
	for _, listing := range Listings(sheet) {
		fmt.Fprintf(&b, "\n%s\n\n%s", markdownText(listing.Intro), markdownBlock(listing.Text))
	}
	if account.UsesSecret(in) {
		b.WriteString("\n## The client secret\n\nIt is not in this note. Ask the Snowflake administrator, who gets it with either of these:\n\n")
		b.WriteString(markdownBlock(via.Show(in, sheet.App) + " --show-secret\n" + sqlgen.Secrets(in.Name())))
	}
	b.WriteString("\n## If a sign-in fails\n\nSend the administrator the address of the error page, for:\n\n")
	b.WriteString(markdownBlock(via.Verify(in, sheet.App) + " " + urlFlag))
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
