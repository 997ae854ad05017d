package cli

import (
	"cmp"
	"context"
	"errors"
	"math"
	"slices"

	"github.com/spf13/cobra"

	"snowauth/internal/page"
	"snowauth/internal/preset"
	"snowauth/internal/report"
	"snowauth/internal/script"
	"snowauth/model"
)

func (e *env) checkCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "check FILE...",
		Short: "Find what is wrong in SQL files and pages, offline",
		Example: `snowauth check vendor.sql
snowauth check --format json sql/*.sql
pbpaste | snowauth check -`,
		Args: arguments(1, math.MaxInt, "FILE, or - for stdin"),
	}
	chosenFormat := formatFlag(cmd, formatJSON)
	var options script.Options
	cmd.Flags().BoolVar(&options.AllowAnyValidity, model.AllowAnyValidity.Flag(), false, model.AllowAnyValidity.Help())
	cmd.RunE = func(cmd *cobra.Command, paths []string) error {
		format, err := chosenFormat()
		if err != nil {
			return err
		}
		return e.check(cmd.Context(), paths, options, format)
	}
	return cmd
}

func (e *env) check(ctx context.Context, paths []string, options script.Options, format format) error {
	t := &tally{findings: []finding{}}
	for _, path := range paths {
		src, err := e.readText(ctx, path)
		if errors.Is(err, context.Canceled) {
			return err
		}
		if err == nil {
			check, read := script.Check, script.Read
			if page.IsPage(path) {
				check, read = page.Check, page.Read
			}
			checked := check(src, options)
			addPresetWarnings(&checked, read(src, ""))
			t.add(sourceName(path), checked)
			continue
		}
		failure := report.Failure(err)
		e.say(failure)
		t.errors++
		if format == formatJSON { // a script must not read it as "no findings"
			t.findings = append(t.findings, fileFinding(sourceName(path), model.Error, failure.Text, failure.Fix))
		}
	}
	t.finish()
	if err := e.printTally(t, format); err != nil {
		return err
	}
	if t.errors > 0 {
		return errReported
	}
	return nil
}

// maxPresetWarnings keeps the report on a generated file short. The rest are only counted.
const maxPresetWarnings = 50

// addPresetWarnings warns of the settings that do not suit a recognised
// application. It judges each integration as the file's ALTERs leave it.
func addPresetWarnings(checked *script.Report, file script.File) {
	alters := map[int][]script.Alter{}
	for _, alter := range file.Alters {
		alters[alter.Of] = append(alters[alter.Of], alter)
	}
	var warnings []script.Finding
	for i, in := range file.Integrations {
		for _, alter := range alters[i] {
			in = in.With(alter.Sets)
		}
		for _, problem := range preset.Other.Problems(in) {
			warning := script.Finding{Problem: problem, Line: file.Lines[i], Column: 1}
			for _, alter := range alters[i] {
				if alter.Sets.Stated(problem.Property) != nil {
					warning.Line = alter.Line
				}
			}
			warnings = append(warnings, warning)
		}
	}
	checked.Warnings += len(warnings)
	checked.List = append(checked.List, warnings[:min(len(warnings), maxPresetWarnings)]...)
	slices.SortStableFunc(checked.List, func(a, b script.Finding) int { return cmp.Compare(a.Line, b.Line) })
}
