package explain

import (
	"fmt"
	"slices"
	"strconv"

	"snowauth/internal/account"
	"snowauth/internal/cmdline"
	"snowauth/internal/preset"
	"snowauth/internal/report"
	"snowauth/model"
	"snowauth/sqlgen"
)

// SecretNames gives, for example, "client secret 1".
func SecretNames(numbers []account.SecretNumber) string {
	if len(numbers) == 1 {
		return fmt.Sprintf("client secret %d", numbers[0])
	}
	return "both client secrets"
}

// refreshWarnings says whom a plan to replace client secrets cuts off.
func refreshWarnings(plan *account.Plan) []report.Block {
	in := plan.Live.Settings
	warning := report.Say(report.Warning, Downtime(in, "will be")+" The client ID does not change.")
	if len(plan.Refreshes) == 1 {
		warning.Text = "Every copy of the application that uses " + SecretNames(plan.Refreshes) + " will be down until you give it a working secret. Snowflake cannot show which secret is in use."
		warning.Fix = "First put the other secret into every copy, and test it. The client ID does not change."
	}
	return append([]report.Block{warning}, CopiesNotes(in)...)
}

// Downtime says what replacing both secrets does to the application. verb is "is" or "will be".
func Downtime(in model.Integration, verb string) string {
	if len(account.PublicKeys(in)) > 0 {
		return "An application that signs in with its key pair is not affected. One that uses a client secret needs a new one."
	}
	return "The application " + verb + " down until it has a new client secret."
}

// Fingerprints names each public key that the integration has.
func Fingerprints(in model.Integration) []string {
	var fingerprints []string
	for _, key := range account.PublicKeys(in) {
		fingerprints = append(fingerprints, Display(in.Value(key)))
	}
	return fingerprints
}

// CopiesNotes says what makes this application's secret hard to move. It is nil if nothing is known to.
func CopiesNotes(in model.Integration) []report.Block {
	var notes []report.Block
	copies := preset.CopiesOf(in)
	if copies.PerComputer {
		notes = append(notes, report.Say(report.Note, "Each user's computer has its own copy of the secret. A test on your computer does not show that the others have moved."))
	}
	if fixed := copies.Fixed; fixed.App != nil {
		subject := fixed.App.Name
		if !fixed.Sure {
			subject = "If this is " + subject + ", it"
		}
		notes = append(notes, report.Say(report.Note, subject+" cannot edit a secret. To move it, remove the connection and add it again. Each user must then sign in again."))
	}
	return notes
}

// EndingSessions says how to shut out whoever has used a leaked secret.
func EndingSessions(via cmdline.Via, in model.Integration) []report.Block {
	alter := "ALTER SECURITY INTEGRATION " + sqlgen.Ident(in.Name()) + " SET "
	blocks := []report.Block{report.Paragraph("Snowflake does not document whether tokens that were already issued still work.")}
	if in.Is(model.Enabled) { // One that is off has no sessions, and this advice would turn it on.
		blocks = append(blocks,
			report.Paragraph("To end every session, turn the integration off, and then on again:"),
			report.Command(alter+"ENABLED = FALSE;"),
			report.Command(alter+"ENABLED = TRUE;"))
	}
	if in.Is(model.IssueRefreshTokens) {
		blocks = append(blocks,
			report.Paragraph("To revoke every user's consent, turn refresh tokens off. Every user must then sign in and give consent again:"),
			report.Command(alter+"OAUTH_ISSUE_REFRESH_TOKENS = FALSE;"),
			report.Paragraph("Until you undo that, a sign-in lasts only "+in.Value(model.AccessTokenValidity).String()+". To undo it (the consents stay revoked):"),
			report.Command(alter+"OAUTH_ISSUE_REFRESH_TOKENS = TRUE;"))
	}
	blocks = append(blocks,
		report.Paragraph("To revoke only one user's consent and tokens:"),
		report.Command(account.RevokeConsent("<user>", in.Name())))
	if keys := account.PublicKeys(in); len(keys) > 0 {
		command := via.Command("apply --name", in.Name())
		for i, key := range keys {
			command += fmt.Sprintf(" --%s NEW_KEY_%d.pub", key.Flag(), i+1)
		}
		blocks = append(blocks, report.Paragraph("The key pair still works. If the private key leaked too, make a new pair, and replace the public key:"), report.Command(command))
	}
	return blocks
}

// afterRefreshes says where the client secrets stand. It is nil if no plan was to replace one.
func (h History) afterRefreshes() []report.Block {
	refreshes := History{Via: h.Via, Records: slices.DeleteFunc(slices.Clone(h.Records), func(r *account.Record) bool { return r.Action != account.Refresh })}
	if len(refreshes.Records) == 0 {
		return nil
	}
	in := refreshes.Records[0].Plan.Live.Settings
	blocks := refreshes.leakStatus(in)
	if blocks == nil {
		blocks = refreshes.rotationStatus(in.Name())
	}
	if slices.ContainsFunc(refreshes.Records, func(r *account.Record) bool { return r.Has(account.Done) }) {
		blocks = append(blocks, report.Paragraph("To see the client secrets:"), report.Command(h.Via.Command("show", in.Name())+" --show-secret"))
	}
	if slices.ContainsFunc(refreshes.Records, func(r *account.Record) bool { return len(r.Replaced()) > 1 }) {
		blocks = report.Join(blocks, EndingSessions(h.Via, in))
	}
	return blocks
}

// leakStatus is about the last plan to replace both secrets. It is nil if there was none, or if a planned rotation has followed.
func (h History) leakStatus(in model.Integration) []report.Block {
	for i, r := range slices.Backward(h.Records) {
		if len(r.Plan.Refreshes) < 2 {
			continue
		}
		left := h.notReplacedSince(i)
		switch {
		case len(left) == 0 && i == len(h.Records)-1:
			return []report.Block{report.Paragraph(Downtime(in, "is"))}
		case len(left) == 0, r.Plan.Purpose != account.AfterLeak && !r.Has(account.Done):
			return nil
		}
		which := "both"
		if len(left) == 1 {
			which = strconv.Itoa(int(left[0]))
		}
		return []report.Block{
			report.Say(report.Warning, "An old secret of "+in.Name().String()+" may still work. To replace "+SecretNames(left)+":"),
			report.Command(h.Via.RotateCommand(in.Name(), which)),
		}
	}
	return nil
}

// rotationStatus is about the last step of a planned rotation that ran. It claims nothing once a later plan has put the secrets in doubt.
func (h History) rotationStatus(name model.Ident) []report.Block {
	for _, r := range slices.Backward(h.Records) {
		switch {
		case r.Unsettled() || r.Stale() != nil && r.Stale().Changes == nil:
			return nil
		case !r.Complete():
		case r.Plan.Purpose == account.FirstStep:
			return halfDone(h.Via, name, r.Plan.Refreshes[0])
		case r.Plan.Purpose == account.LastStep:
			return []report.Block{report.Paragraph(fmt.Sprintf("The rotation of %s is finished. Keep the application on secret %d.", name, r.Plan.Refreshes[0].Other()))}
		default:
			return nil
		}
	}
	return nil
}

func halfDone(via cmdline.Via, name model.Ident, replaced account.SecretNumber) []report.Block {
	old := replaced.Other()
	return []report.Block{
		report.Say(report.Warning, fmt.Sprintf("The rotation of %s is half done. Secret %d is new. The old secret %d still works, so you can take days to finish.", name, replaced, old)),
		report.Paragraph(fmt.Sprintf("Put secret %d into every copy of the application, and test it. Only then, replace secret %d:", replaced, old)),
		report.Command(via.RotateCommand(name, strconv.Itoa(int(old)))),
	}
}
