package cli

import (
	"context"
	"errors"
	"math"

	"github.com/spf13/cobra"

	"snowauth/internal/fault"
	"snowauth/internal/preset"
	"snowauth/internal/report"
	"snowauth/internal/sqlread"
	"snowauth/model"
)

func (e *env) checkCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "check FILE...",
		Short: "Find mistakes in SQL files and documentation pages",
		Example: `snowauth check vendor.sql
snowauth check --format json sql/*.sql
snowauth check setup-guide.md
snowauth check - < vendor.sql`,
		Args: arguments(1, math.MaxInt, "FILE, or - for stdin"),
	}
	chosenFormat := formatFlag(cmd, formatJSON)
	var options sqlread.Options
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

func (e *env) check(ctx context.Context, paths []string, options sqlread.Options, format format) error {
	t := &tally{diagnostics: []diagnostic{}}
	for _, path := range paths {
		src, err := e.readText(ctx, path)
		if errors.Is(err, context.Canceled) {
			return err
		}
		if err == nil {
			t.add(sourceName(path), checkText(src, path, options))
			continue
		}
		failure := report.Failure(err)
		e.say(failure)
		t.errors++
		if format == formatJSON { // An empty array would look like a file with no problems.
			t.diagnostics = append(t.diagnostics, fileDiagnostic(sourceName(path), model.Error, failure.Text, failure.Fix))
		}
	}
	t.finish()
	if err := e.printTally(t, format); err != nil {
		return err
	}
	if t.errors > 0 {
		return fault.ErrReported
	}
	return nil
}

func checkText(src, path string, options sqlread.Options) sqlread.Report {
	if path == "-" && sqlread.LooksLikePage(src) {
		problem := model.Problem{
			Severity: model.Error, Message: "This looks like a documentation page, not a SQL script.",
			Fix: "Save it in a file whose name ends in .md, and check that file.",
		}
		return sqlread.Report{Checked: 1, Diagnostics: sqlread.Diagnostics{Errors: 1, List: []sqlread.Diagnostic{{Problem: problem, Line: 1, Column: 1}}}}
	}
	options.Page = sqlread.IsPageName(path)
	options.Advise = preset.Other.Problems
	return sqlread.Check(src, options)
}
