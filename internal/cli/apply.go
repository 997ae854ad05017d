package cli

import (
	"cmp"
	"context"
	"errors"
	"maps"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"snowauth/internal/account"
	"snowauth/internal/explain"
	"snowauth/internal/fault"
	"snowauth/internal/handover"
	"snowauth/internal/preset"
	"snowauth/internal/report"
	"snowauth/internal/term"
	"snowauth/model"
)

type applyFlags struct {
	*accountFlags
	answers         *answerFlags
	dryRun, yes     bool
	exact, exitCode bool
	rotateSecret    string
}

func (e *env) applyCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "apply",
		Short: "Create an integration, or change the settings that differ",
		Example: `snowauth apply --name hex --app hex --connection prod
snowauth apply --from vendor.sql --dry-run
snowauth apply --name hex --blocked-roles sysadmin --yes
snowauth apply --from hex.sql --exact --dry-run --exit-code
snowauth apply --name hex --rotate-secret both`,
		Args:              noArguments,
		ValidArgsFunction: cobra.NoFileCompletions,
	}
	f := &applyFlags{answers: newAnswerFlags(cmd), accountFlags: newAccountFlags(cmd)}
	f.answers.account = f.accountFlags
	cmd.Flags().BoolVar(&f.dryRun, "dry-run", false, "Print the statements, and run nothing")
	cmd.Flags().BoolVar(&f.exact, "exact", false, "Also return each setting that is not stated to its default")
	cmd.Flags().BoolVar(&f.exitCode, "exit-code", false, "With --dry-run, exit 3 if a setting that Snowflake reports would change")
	cmd.Flags().BoolVarP(&f.yes, "yes", "y", false, "Do not ask before running")
	cmd.Flags().StringVar(&f.rotateSecret, "rotate-secret", "", "Replace client secret 1, 2 or both, as `WHICH` says. Each run makes new secrets, so it is not safe to repeat")
	completeWith(cmd, "rotate-secret", func() []string { return slices.Sorted(maps.Keys(secretChoices)) })
	cmd.RunE = func(cmd *cobra.Command, _ []string) error {
		defer f.close()
		switch {
		case f.exitCode && !f.dryRun:
			return usage("--exit-code needs --dry-run", "Add --dry-run, or leave --exit-code out.")
		case f.rotateSecret != "" && (f.exact || f.exitCode):
			return usage("--rotate-secret cannot be combined with --exact or --exit-code", "Make the two changes in separate runs.")
		case f.rotateSecret != "":
			return e.rotate(cmd.Context(), f)
		}
		return e.apply(cmd.Context(), f)
	}
	return cmd
}

func (e *env) apply(ctx context.Context, f *applyFlags) error {
	want, all, err := f.answers.resolve(ctx, e)
	if err != nil {
		return err
	}
	if want.Client() == "" && !f.exact { // These answers can only be for an integration that exists.
		useListedName(&want)
	}
	if want.Name() == account.LocalApplication && !want.Is(model.IfNotExists) {
		return account.ErrBuiltIn
	}
	onlyFileReplaces := want.Is(model.OrReplace) && !all.replace
	if onlyFileReplaces && !want.Is(model.IfNotExists) {
		want.Set(model.OrReplace, nil)
		e.say(report.Say(report.Note, "snowauth ignores the file's OR REPLACE, and uses ALTER to keep the client ID and secret. To replace the integration, add --or-replace."))
	}
	problems := slices.DeleteFunc(all.problems(want), isCostOfReplacing) // The plan has its own warning about replacing.
	certain := slices.DeleteFunc(slices.Clone(problems), func(p model.Problem) bool { return !f.exact && dependsOnAccount(p, want) })
	if model.HasErrors(certain) {
		if f.exact {
			e.say(report.Say(report.Note, "--exact needs every answer that a CREATE would."))
		}
		return all.report(e, certain)
	}
	if err := e.requireConfirmable(f); err != nil {
		return err
	}

	plan, err := e.plan(ctx, f, all, want)
	if err != nil {
		return fault.After(err, explain.NothingChanged)
	}
	problems = append(problemsOfPlan(plan, all.app, problems), explain.PlanWarnings(f.account, plan)...)
	if model.HasErrors(problems) {
		if plan.Action == account.Create {
			e.say(report.Say(report.Note, "This role does not see "+want.Name().String()+", so snowauth would create it."))
		}
		return all.report(e, problems)
	}
	warnings := append(all.describe(problems), all.source.KeptNote(plan)...)
	unchanged := explain.Unchanged(plan)
	if plan.Action == account.Replace { // Nothing stays unchanged, and a warning says so.
		warnings = append(warnings, report.Say(report.Warning, explain.ReplacingCosts))
		unchanged = nil
	}
	e.say(report.Section(explain.Proposal(f.account, plan, warnings...), unchanged...)...)
	if err := e.execute(ctx, f, all, plan); err != nil || !f.exitCode {
		return err
	}
	return driftOf(plan)
}

// driftOf is the result of --exit-code.
func driftOf(plan *account.Plan) error {
	switch {
	case plan.Unread != nil:
		return fault.Wrap(plan.Unread, "Without the settings, snowauth cannot tell whether they have drifted. Use the role that owns the integration.")
	case plan.Drifts():
		return errDrift
	}
	return nil
}

// useListedName takes a --name that is not valid in SQL as the stored one, since a shell takes the quotes off a name that show lists.
func useListedName(want *model.Integration) {
	if bad, invalid := want.Stated(model.Name).(model.Invalid); invalid {
		if typed, err := integrationName(bad.Input); err == nil {
			want.Set(model.Name, typed.name)
		}
	}
}

// requireConfirmable refuses before the login, if the question could not be asked after it.
func (e *env) requireConfirmable(f *applyFlags) error {
	if f.yes || f.dryRun || e.openTerminal() {
		return nil
	}
	return usage("apply asks before it changes anything, and there is no terminal", "Add --yes to go ahead, or --dry-run to see the statements.")
}

// dependsOnAccount reports whether p is an error about an unstated property, which an existing integration may have.
func dependsOnAccount(p model.Problem, want model.Integration) bool {
	if p.Severity != model.Error || p.Property == model.Name || want.Is(model.OrReplace) {
		return false
	}
	relatedUnstated := p.Related != 0 && want.Stated(p.Related) == nil
	return want.Stated(p.Property) == nil || relatedUnstated
}

func (e *env) plan(ctx context.Context, f *applyFlags, all answers, want model.Integration) (*account.Plan, error) {
	a, err := f.connect(ctx, e)
	if err != nil {
		return nil, err
	}
	e.progress("Looking at the account")
	app := all.application(want)
	request := account.Request{Want: want, OnlyIfNew: all.source.LaterProperties(), Replace: want.Is(model.OrReplace), Hosted: app.Hosted, MCP: app.MCP, Exact: f.exact}
	if !f.exact {
		request.OnlyIfNew = append(request.OnlyIfNew, all.defaults...)
	}
	if want.Client() == "" && !want.Is(model.IfNotExists) { // These answers can only change an integration, whose name may be in lower case.
		request.AsTyped = f.answers.typedName()
	}
	return a.Plan(ctx, request)
}

// problemsOfPlan returns the problems that apply to the plan: ofCreate for a CREATE, and only the new ones for an ALTER.
func problemsOfPlan(plan *account.Plan, app *preset.App, ofCreate []model.Problem) []model.Problem {
	_, permanent := plan.PermanentChange()
	switch {
	case plan.Action.Creates():
		return ofCreate
	case plan.Action == account.LeaveAlone || permanent:
		return nil
	}
	merged := plan.Live.Settings.With(plan.Want)
	return append(model.NewProblems(plan.Live.Settings, plan.Want), cmp.Or(app, preset.Other).Problems(merged)...)
}

func (e *env) execute(ctx context.Context, f *applyFlags, all answers, plan *account.Plan) error {
	e.say(report.Gap)
	if plan.Statements != nil {
		if f.dryRun {
			return e.printBlocks(explain.SQL(plan.Statements...))
		}
		e.say(explain.SQL(plan.Statements...), report.Gap)
		if err := e.confirm(ctx, f); err != nil {
			return fault.After(err, explain.NothingChanged)
		}
	}
	e.progress("Running the statement")
	apply := f.account.Apply
	if f.yes {
		apply = f.account.ApplyAtOnce
	}
	return e.sayOutcome(ctx, f, all, apply(ctx, plan))
}

func (e *env) confirm(ctx context.Context, f *applyFlags) error {
	if f.yes {
		return nil
	}
	e.questions().DropTypedAhead()
	answer, err := e.questions().Line(ctx, "Run this? [y/N] ")
	if err != nil && !errors.Is(err, term.ErrEnded) {
		return err
	}
	switch strings.ToLower(strings.TrimSpace(answer)) {
	case "y", "yes":
		return nil
	}
	return context.Canceled
}

// sayOutcome says what became of the plan. It shows the application's values only for a new integration, because an ALTER does not change them.
func (e *env) sayOutcome(ctx context.Context, f *applyFlags, all answers, record *account.Record) error {
	history := explain.History{Via: f.via(), Records: []*account.Record{record}}
	if !record.Complete() || f.dryRun {
		e.say(history.Closing()...)
		return history.Err()
	}
	outcome, next := history.Outcomes(), history.Next()
	result, warnings := outcome[:1:1], outcome[1:]
	if record.Action.Creates() {
		want := record.Plan.Want
		app := all.application(want)
		next = handover.AfterCreate(f.via(), want, app)
		if record.Live != nil {
			result = report.Section(result, handover.Read(ctx, f.account, record.Live, app).Blocks("(not shown)")...)
		}
	}
	err := e.printBlocks(result...)
	e.say(report.Section(warnings, next...)...)
	return err
}
