package explain

import (
	"slices"

	"snowauth/internal/account"
	"snowauth/internal/cmdline"
	"snowauth/internal/report"
	"snowauth/model"
)

// Undo gives the one command that takes back what a plan's ALTERs did, and says what it cannot restore. It is nil if none ran.
func Undo(via cmdline.Via, r *account.Record) []report.Block {
	if r.Action != account.Alter || len(r.Ran()) == 0 {
		return nil
	}
	altered := account.Altered(r.Ran()...)
	before := r.Plan.Live.Settings
	var restored model.Integration
	var lost []report.Block
	for _, c := range r.Plan.Changes {
		if !slices.Contains(altered, c.Property) {
			continue
		}
		if why := whyNotRestored(c, before.Client()); why != "" {
			lost = append(lost, report.Say(report.Note, "snowauth cannot restore "+c.Property.Keyword()+", because "+why+"."))
		} else {
			restored.Set(c.Property, c.From)
		}
		if c.Property == model.IssueRefreshTokens && c.SignsOut() {
			lost = append(lost, report.Say(report.Note, "The consents that were revoked cannot be restored. Each user must sign in and give consent again."))
		}
	}
	flags := cmdline.Flags(restored)
	if flags == "" {
		return append([]report.Block{report.Paragraph("To undo this change, set the earlier value yourself.")}, lost...)
	}
	if isOutOfRange(before.With(restored), restored) {
		flags += " " + cmdline.Flag(model.AllowAnyValidity, model.Bool(true))
	}
	command := "snowauth apply " + cmdline.Flag(model.Name, before.Name()) + flags + string(via)
	return append([]report.Block{report.Paragraph("To undo:"), report.Command(command)}, lost...)
}

func whyNotRestored(c model.Change, client model.Choice) string {
	_, isKey := c.From.(model.Fingerprint)
	var live, earlier model.Integration
	live.Set(model.Client, client)
	live.Set(c.Property, c.To)
	earlier.Set(c.Property, c.From)
	switch {
	case c.From == nil:
		return "Snowflake does not report its earlier value"
	case isKey && !model.IsEmpty(c.From):
		return "Snowflake reports only the earlier key's fingerprint, " + c.From.String()
	case slices.ContainsFunc(model.Diff(live, earlier), func(back model.Change) bool { return back.Permanent }):
		return "ALTER cannot take it away again"
	}
	return ""
}

// isOutOfRange reports whether a restored lifetime is one that snowauth accepts only with its override.
func isOutOfRange(in, restored model.Integration) bool {
	return slices.ContainsFunc(in.Problems(), func(p model.Problem) bool {
		_, isLifetime := restored.Stated(p.Property).(model.Seconds)
		return isLifetime && p.Severity == model.Error
	})
}
