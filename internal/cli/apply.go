package cli

import (
	"cmp"
	"context"
	"errors"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"snowauth/internal/account"
	"snowauth/internal/console"
	"snowauth/internal/fault"
	"snowauth/internal/preset"
	"snowauth/internal/report"
	"snowauth/internal/words"
	"snowauth/model"
	"snowauth/sqlgen"
)

type applyFlags struct {
	*accountFlags
	answers     *answerFlags
	dryRun, yes bool
}

func (e *env) applyCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "apply",
		Short: "Make the account match: create, alter what differs, or do nothing",
		Example: `snowauth apply --name hex --app hex --connection prod
snowauth apply --from vendor.sql --dry-run
snowauth apply --name hex --blocked-roles sysadmin --yes`,
		Args:              arguments(0, 0, ""),
		ValidArgsFunction: cobra.NoFileCompletions,
	}
	f := &applyFlags{answers: newAnswerFlags(cmd), accountFlags: newAccountFlags(cmd)}
	cmd.Flags().BoolVar(&f.dryRun, "dry-run", false, "Print the statements, and run nothing")
	cmd.Flags().BoolVarP(&f.yes, "yes", "y", false, "Do not ask before running")
	cmd.RunE = func(cmd *cobra.Command, _ []string) error {
		defer f.close()
		return e.apply(cmd.Context(), f)
	}
	return cmd
}

func (e *env) apply(ctx context.Context, f *applyFlags) error {
	want, all, err := f.answers.resolve(ctx, e)
	if err != nil {
		return err
	}
	if want.Is(model.OrReplace) && !all.replace && !want.Is(model.IfNotExists) {
		want.Set(model.OrReplace, nil)
		e.say(report.Say(report.Note, "The file's OR REPLACE is taken as a change to make by ALTER. To replace, add --or-replace."))
	}
	problems := slices.DeleteFunc(all.problems(want), isCostOfReplacing) // the plan speaks of replacing
	// What rests on something unstated can wait: the integration may exist, and have it.
	if slices.ContainsFunc(problems, func(p model.Problem) bool {
		mayBeLive := want.Stated(p.Property) == nil || p.Related != 0 && want.Stated(p.Related) == nil
		return p.Severity == model.Error && (!mayBeLive || p.Property == model.Name || want.Is(model.OrReplace))
	}) {
		return all.report(e, problems)
	}
	if !f.yes && !f.dryRun && !e.openTerminal() {
		return usage("apply asks before it changes anything, and there is no terminal", "Add --yes to go ahead, or --dry-run to see the statements.")
	}

	a, err := f.connect(ctx, e)
	if err != nil {
		return fault.After(err, words.NothingChanged)
	}
	plan, err := a.Plan(ctx, want)
	if err != nil {
		return fault.After(err, words.NothingChanged)
	}
	if want.Is(model.OrReplace) {
		plan = plan.Replacing()
	}
	switch {
	case plan.Action == account.Create && model.HasErrors(problems):
		e.say(report.Say(report.Note, "This role does not see "+want.Name().String()+", so it would be created."))
	case plan.Action == account.LeaveAlone || slices.ContainsFunc(plan.Changes, func(c model.Change) bool { return c.Permanent }):
		problems = nil
	case plan.Live != nil && plan.Action != account.Replace:
		problems = append(model.NewProblems(plan.Live.Settings, plan.Want), cmp.Or(all.app, preset.Other).Problems(want)...)
	}
	if !model.HasErrors(problems) {
		e.say(describePlan(a, plan)...)
	}
	if err := all.report(e, append(problems, words.PlanWarnings(a, plan)...)); err != nil {
		return err
	}
	if plan.Statements != nil && f.dryRun {
		return e.print(sqlgen.Script(plan.Statements...))
	} else if plan.Statements != nil {
		if err := e.confirm(ctx, plan, f.yes); err != nil {
			return err
		}
	}
	result, err := a.Apply(ctx, plan)
	if err != nil {
		return words.RunFailure(a, plan, err)
	} else if f.dryRun {
		e.say(report.Say(report.Prose, words.Summary(result)))
		return nil
	}
	return e.printResult(f, all, plan, result)
}

func describePlan(a *account.Account, plan *account.Plan) []report.Block {
	blocks := []report.Block{words.Connected(a)}
	if plan.Action == account.Replace {
		return append(blocks, report.Say(report.Warning, words.ReplacingCosts))
	}
	if len(plan.Changes) > 0 {
		blocks = append(blocks, report.Gap, words.Changes(plan.Changes), report.Gap)
	}
	return append(blocks, words.Kept(plan)...)
}

func (e *env) confirm(ctx context.Context, plan *account.Plan, yes bool) error {
	if e.say(words.SQL(plan.Statements...), report.Gap); yes {
		return nil
	}
	answer, err := e.questions().Line(ctx, "Run it? [y/N] ")
	if err == nil && !slices.Contains([]string{"y", "yes"}, strings.ToLower(strings.TrimSpace(answer))) || errors.Is(err, console.ErrEnded) {
		err = context.Canceled
	}
	if err != nil {
		return fault.After(err, words.NothingChanged)
	}
	return nil
}

// printResult hands over only what is new: after an ALTER the application has it all.
func (e *env) printResult(f *applyFlags, all answers, plan *account.Plan, result *account.Result) error {
	blocks := []report.Block{report.Say(report.Done, words.Summary(result))}
	isNew := plan.Action == account.Create || plan.Action == account.Replace
	if isNew && result.Live != nil {
		blocks = append(append(blocks, report.Gap), words.HandOver(result.Live, cmp.Or(all.app, preset.For(plan.Want)), "(not shown)")...)
	}
	err := e.printBlocks(blocks...)
	_ = all.report(e, words.ResultWarnings(result)) // warnings only
	if isNew {
		e.say(report.Gap)
		e.say(f.via().Afterwards(plan.Want)...)
	}
	return err
}
