package explain

import (
	"context"
	"errors"
	"fmt"
	"strings"

	"snowauth/internal/account"
	"snowauth/internal/cmdline"
	"snowauth/internal/fault"
	"snowauth/internal/report"
	"snowauth/internal/text"
	"snowauth/model"
	"snowauth/sqlgen"
)

// NothingChanged ends the report of a run that left the account as it was.
const NothingChanged = "Nothing was changed."

// Summary says what a run did.
func Summary(result *account.Applied) string {
	name := result.Plan.Want.Name()
	done := map[account.Action]string{
		account.Create: "Created", account.Alter: "Altered", account.Replace: "Replaced",
		account.Refresh: "Replaced " + SecretNames(result.Plan.Refreshes) + " of",
	}[result.Action]
	switch {
	case result.Action == account.LeaveAlone:
		return fmt.Sprintf("%s already exists, and IF NOT EXISTS leaves it alone. %s", name, NothingChanged)
	case result.Action == account.Nothing && len(result.Plan.Uncompared) > 0:
		return fmt.Sprintf("%s already matches, in every setting that Snowflake reports. %s", name, NothingChanged)
	case result.Action == account.Nothing:
		return fmt.Sprintf("%s already matches. %s", name, NothingChanged)
	case result.ReplyLost:
		return fmt.Sprintf("%s %s. Snowflake's reply was lost, but snowauth checked, and the change was made.", done, name)
	}
	return fmt.Sprintf("%s %s.", done, name)
}

// ResultWarnings says how the integration read back, if not as it was sent.
func ResultWarnings(result *account.Applied) []model.Problem {
	var w warnings
	if result.Unread != nil {
		w.add(0, "The statement ran, but the integration could not be read back: "+result.Unread.Error(),
			"For its client ID and endpoints, run: "+sqlgen.Describe(result.Plan.Want.Name()))
	}
	for _, c := range result.Mismatches {
		w.add(c.Property, fmt.Sprintf("Snowflake reports %s as %s, not %s.", c.Property.Keyword(), Display(c.From), Display(c.To)), "Check that this is what you meant.")
	}
	return w
}

// RunFailure adds to an error of Account.Apply what did and did not happen. It gives nil for nil.
func RunFailure(a *account.Account, plan *account.Plan, err error) error {
	if errors.Is(err, account.ErrImpossible) {
		return fault.After(Obstacle(plan), NothingChanged)
	}
	stop, stopped := errors.AsType[*account.ApplyError](err)
	if !stopped {
		return err
	}
	cause, reason := stop.Cause, stop.Cause.Error()
	if errors.Is(cause, context.Canceled) {
		reason = "the statement was cancelled"
		cause = fault.After(context.Canceled, reason)
	}
	look := cmdline.RouteOf(a).Via().Command("show", plan.Want.Name())
	if plan.Action == account.Refresh {
		look += " --show-secret, and compare the secrets with the one that the application has."
	}
	switch stop.Effect {
	case account.Unknown:
		// The cause is not wrapped: an unknown outcome is a failure even after ctrl+c.
		err = fmt.Errorf("%s, and %w: the statement may or may not have run", reason, account.ErrUnknownOutcome)
		if stop.Ran > 0 {
			err = fault.After(err, text.Count(stop.Ran, "statement")+" before it did run.")
		}
		return fault.Wrap(err, "Before you run the statement again, check with: "+look)
	case account.NotYet:
		err = fault.After(cause, "snowauth checked again, and the statement had not taken effect. "+strings.TrimSuffix(ranOnly(plan, stop.Ran), ".")+" by then.")
		return fault.Wrap(err, strings.TrimSpace(fault.Fix(cause)+" Snowflake may still finish the statement, so check first with: "+look))
	}
	return fault.After(cause, ranOnly(plan, stop.Ran))
}

// ranOnly says what happened when just the first n statements ran.
func ranOnly(plan *account.Plan, n int) string {
	if n == 0 {
		return NothingChanged
	}
	changed := Keywords(account.Altered(plan.Statements[:n]...))
	if plan.Action == account.Refresh {
		changed = SecretNames(plan.Refreshes[:n])
	}
	return fmt.Sprintf("%d of %d statements ran, which changed %s. The rest was not changed.", n, len(plan.Statements), changed)
}

// IsOff reports whether a run left an existing integration disabled.
func IsOff(result *account.Applied) bool {
	return !result.Action.Creates() && result.Live != nil && !result.Live.Settings.Is(model.Enabled)
}

// TurnedOff says what can be done with a disabled integration.
func TurnedOff(via cmdline.Via, name model.Ident) []report.Block {
	return []report.Block{
		report.Paragraph(name.String() + " is turned off, so nobody can sign in through it. It keeps its settings, client ID and secrets. To turn it on again:"),
		report.Command(via.Command("apply --name", name) + " --enabled"),
		report.Paragraph("Optional: to delete it permanently, run this in Snowsight. It cannot be undone, and a new integration gets a new client ID and secret:"),
		report.Command("DROP SECURITY INTEGRATION " + sqlgen.Ident(name) + ";"),
	}
}
