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
	if flags := f.answers.stated(); want.Is(model.OrReplace) && !flags.Is(model.OrReplace) && !want.Is(model.IfNotExists) {
		want.Set(model.OrReplace, nil)
		e.say(report.Say(report.Note, "The file's OR REPLACE is taken as a change to make by ALTER. To replace, add --or-replace."))
	}
	// An integration that exists need not be described in full, so what is missing can wait until that is known.
	var now, ifCreating []model.Problem
	for _, p := range all.problems(want) {
		if want.Stated(p.Property) == nil && p.Severity == model.Error && want.Name() != "" && !want.Is(model.OrReplace) {
			ifCreating = append(ifCreating, p)
		} else if p.Property != model.OrReplace || p.Severity == model.Error { // the plan speaks of replacing
			now = append(now, p)
		}
	}
	if err := all.report(e, now); err != nil {
		return err
	}
	if !f.yes && !f.dryRun && !e.openTerminal() {
		return usage("apply asks before it changes anything, and there is no terminal", "Add --yes to go ahead, or --dry-run to see the statements.")
	}

	a, err := f.connect(ctx, e)
	if err != nil {
		return fault.After(err, account.NothingChanged)
	}
	plan, err := a.Plan(ctx, want)
	if err != nil {
		return err
	}
	if want.Is(model.OrReplace) {
		plan = plan.Replacing()
	}
	if plan.Action == account.Create && ifCreating != nil {
		e.say(report.Say(report.Note, want.Name().String()+" was not found in the account, and creating it takes more."))
		return all.report(e, ifCreating)
	}
	e.say(describePlan(a, plan)...)
	_ = all.report(e, plan.Warnings) // warnings only
	if plan.Statements != nil && f.dryRun {
		return e.print(sqlgen.Script(plan.Statements...))
	} else if plan.Statements != nil {
		if err := e.confirm(ctx, plan, f.yes); err != nil {
			return err
		}
	}
	result, err := a.Apply(ctx, plan)
	if err != nil {
		return err
	} else if f.dryRun {
		e.say(report.Say(report.Prose, result.Summary))
		return nil
	}
	return e.printResult(f, all, plan, result)
}

func describePlan(a *account.Account, plan *account.Plan) []report.Block {
	blocks := []report.Block{report.Say(report.Prose, "Connected to "+a.String()+".")}
	if plan.Action == account.Replace {
		return append(blocks, report.Say(report.Warning, account.ReplacingCosts))
	}
	if len(plan.Changes) > 0 {
		blocks = append(blocks, report.Gap, report.Changes(plan.Changes), report.Gap)
	}
	return append(blocks, report.Kept(plan)...)
}

func (e *env) confirm(ctx context.Context, plan *account.Plan, yes bool) error {
	if e.say(report.Gap, report.Block{SQL: plan.Statements}, report.Gap); yes {
		return nil
	}
	answer, err := e.questions().Line(ctx, "Run it? [y/N] ")
	if err == nil && !slices.Contains([]string{"y", "yes"}, strings.ToLower(strings.TrimSpace(answer))) || errors.Is(err, console.ErrEnded) {
		err = context.Canceled
	}
	if err != nil {
		return fault.After(err, account.NothingChanged)
	}
	return nil
}

// printResult hands over only what is new: after an ALTER the application has it all.
func (e *env) printResult(f *applyFlags, all answers, plan *account.Plan, result *account.Result) error {
	blocks := []report.Block{report.Say(report.Done, result.Summary)}
	isNew := plan.Action == account.Create || plan.Action == account.Replace
	if isNew && result.Live != nil {
		blocks = append(append(blocks, report.Gap), report.HandOver(result.Live, cmp.Or(all.app, preset.For(plan.Want)), "(not shown)")...)
	}
	err := e.printBlocks(blocks...)
	_ = all.report(e, result.Warnings) // warnings only
	if isNew {
		e.say(report.Gap)
		e.say(f.via().Afterwards(plan.Want)...)
	}
	return err
}
