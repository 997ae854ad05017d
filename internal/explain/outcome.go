package explain

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"snowauth/internal/account"
	"snowauth/internal/cmdline"
	"snowauth/internal/report"
	"snowauth/internal/text"
	"snowauth/model"
	"snowauth/sqlgen"
)

// NothingChanged ends the report of a run that left the account as it was.
const NothingChanged = "Nothing was changed."

// Outcome says what became of one plan.
func Outcome(via cmdline.Via, r *account.Record) []report.Block {
	if !r.Complete() {
		blocks := []report.Block{failure(via, r)}
		if r.Has(account.Rejected) {
			blocks = report.Join(blocks, missingRoleOf(r.Plan))
		}
		return blocks
	}
	return append([]report.Block{report.Say(report.Done, summary(r))}, Problems(readBackWarnings(r))...)
}

// summary is for a plan that ran to its end.
func summary(r *account.Record) string {
	name := r.Plan.Want.Name()
	done := map[account.Action]string{
		account.Create: "Created", account.Alter: "Altered", account.Replace: "Replaced",
		account.Refresh: "Replaced " + SecretNames(r.Plan.Refreshes) + " of",
	}[r.Action]
	switch {
	case r.Action == account.LeaveAlone:
		return fmt.Sprintf("%s already exists, and IF NOT EXISTS leaves it alone. %s", name, NothingChanged)
	case r.Action == account.Nothing && !r.Plan.Exact && len(r.Plan.Resettable()) > 0:
		others := "1 other differs from its default; apply --exact would reset it."
		if n := len(r.Plan.Resettable()); n > 1 {
			others = fmt.Sprintf("%d others differ from their defaults; apply --exact would reset them.", n)
		}
		return fmt.Sprintf("%s already matches in every setting that you stated. %s %s", name, others, NothingChanged)
	case r.Action == account.Nothing && len(r.Plan.Uncompared) > 0:
		return fmt.Sprintf("%s already matches, in every setting that Snowflake reports. %s", name, NothingChanged)
	case r.Action == account.Nothing:
		return fmt.Sprintf("%s already matches. %s", name, NothingChanged)
	case r.ReplyLost:
		return fmt.Sprintf("%s %s. Snowflake did not confirm the change, but snowauth checked, and it was made.", done, name)
	}
	return fmt.Sprintf("%s %s.", done, name)
}

// readBackWarnings says how the integration read back, if not as it was sent.
func readBackWarnings(r *account.Record) []model.Problem {
	var w warnings
	if r.Unread != nil {
		w.add(0, "The statement ran, but the integration could not be read back: "+r.Unread.Error(),
			"For its client ID and endpoints, run: "+sqlgen.Describe(r.Plan.Want.Name()))
	}
	for _, c := range r.Mismatches {
		w.add(c.Property, fmt.Sprintf("Snowflake reports %s as %s, not %s.", c.Property.Keyword(), DisplayOf(c.Property, c.From), DisplayOf(c.Property, c.To)), "Check that this is what you meant.")
	}
	return w
}

// failure says why a plan stopped, and what did and did not happen.
func failure(via cmdline.Via, r *account.Record) report.Block {
	block := reason(r)
	look := via.Command("show", r.Plan.Want.Name())
	check := "check the integration:"
	if r.Action == account.Refresh {
		look += " --show-secret"
		check = "compare the secrets with the one that the application has:"
	}
	switch {
	case r.Has(account.Unknown):
		block.Kind = report.Error
		block.Text += " The outcome is unknown: " + inFlight(r) + " may or may not have " + passive(r) + "."
		block.Fix = "Before you run the statement again, " + check
		block.Try = look
	case r.Has(account.NotYet):
		block.Text += " snowauth checked again, and " + inFlight(r) + " had not " + passive(r) + " by then."
		block.Fix = strings.TrimSpace(block.Fix + " Snowflake may still finish the statement, so first " + check)
		block.Try = look
	}
	block.Text = strings.TrimSpace(block.Text + " " + progress(r))
	return block
}

func reason(r *account.Record) report.Block {
	switch {
	case errors.Is(r.Cause, context.Canceled):
		return report.Say(report.Warning, "Cancelled.")
	case errors.Is(r.Cause, account.ErrImpossible):
		return report.Failure(Obstacle(r.Plan))
	case r.Stale() != nil:
		return staleness(r.Stale())
	}
	return report.Failure(r.Cause)
}

// inFlight names the statement at which a plan stopped.
func inFlight(r *account.Record) string {
	next := len(r.Ran())
	switch r.Action {
	case account.Refresh:
		return SecretNames(r.Plan.Refreshes[next:next+1]) + " of " + r.Plan.Want.Name().String()
	case account.Alter:
		return "the change to " + Keywords(account.Altered(r.Plan.Statements[next])) + " of " + r.Plan.Want.Name().String()
	}
	return "the CREATE statement for " + r.Plan.Want.Name().String()
}

// passive completes "has ..." for inFlight.
func passive(r *account.Record) string {
	if r.Action == account.Refresh {
		return "been replaced"
	}
	return "taken effect"
}

// progress says what is known to have changed before a plan stopped.
func progress(r *account.Record) string {
	name, ran := r.Plan.Want.Name(), r.Ran()
	var changed string
	switch {
	case r.ChangedNothing() && r.Plan.Purpose != account.OnRequest: // An earlier step of the wizard may have changed something.
		if len(r.Plan.Refreshes) > 1 {
			return fmt.Sprintf("snowauth did not replace either client secret of %s.", name)
		}
		return "snowauth did not replace " + inFlight(r) + "."
	case r.ChangedNothing():
		return NothingChanged
	case len(ran) == 0:
		return ""
	case r.Action == account.Refresh:
		changed = fmt.Sprintf("%s of %s was replaced.", text.Capitalize(SecretNames(r.Replaced())), name)
	default:
		changed = fmt.Sprintf("%d of %d statements ran, which changed %s of %s.", len(ran), len(r.Plan.Statements), Keywords(account.Altered(ran...)), name)
	}
	if r.Unsettled() {
		return changed
	}
	return changed + " The rest was not changed."
}

// staleness says how an integration changed between the question and the answer.
func staleness(stale *account.StaleError) report.Block {
	name := stale.Name.String()
	block := report.Block{Kind: report.Error, Fix: "Run it again, to see the plan for the integration as it is now."}
	var what string
	switch {
	case stale.Gone:
		what = name + " was dropped, or hidden from this role"
	case stale.Type != "":
		what = "an integration of type " + text.Excerpt(stale.Type) + " took the name " + name
	case stale.Remade:
		what = name + " was dropped and made again, with a new client ID"
	case stale.Secrets != nil:
		what = "someone else replaced " + SecretNames(stale.Secrets) + " of " + name
		block.Fix = "Ask who replaced it, and which secret the application has now. Then start again."
	default:
		what = "someone else changed " + name
		for _, c := range stale.Changes {
			block.Details = append(block.Details, c.Property.Label()+": "+DisplayOf(c.Property, c.From)+" → "+DisplayOf(c.Property, c.To))
		}
	}
	block.Text = "While snowauth was waiting, " + what + ". So snowauth sent no statement."
	return block
}

// IsOff reports whether a plan ran to its end, and left an existing integration disabled.
func IsOff(r *account.Record) bool {
	return !r.Action.Creates() && r.Action != account.Refresh && r.Live != nil && !r.Live.Settings.Is(model.Enabled)
}

// turnedOff says what can be done with a disabled integration.
func turnedOff(via cmdline.Via, r *account.Record) []report.Block {
	name := r.Plan.Want.Name()
	blocks := []report.Block{report.Paragraph(name.String() + " is turned off, so nobody can sign in through it. It keeps its settings, client ID and secrets.")}
	if undoTurnsItOn := slices.Contains(account.Altered(r.Ran()...), model.Enabled); !undoTurnsItOn {
		blocks = append(blocks, report.Paragraph("To turn it on again:"), report.Command(via.Command("apply --name", name)+" --enabled"))
	}
	return append(blocks,
		report.Paragraph("Optional: to delete it permanently, run this in Snowsight. It cannot be undone, and a new integration gets a new client ID and secret:"),
		report.Command("DROP SECURITY INTEGRATION "+sqlgen.Ident(name)+";"))
}
