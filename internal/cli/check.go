package cli

import (
	"context"
	"errors"
	"math"

	"github.com/spf13/cobra"

	"snowauth/internal/page"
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
		src, err := e.readSQL(ctx, path)
		if errors.Is(err, context.Canceled) {
			return err
		}
		if err == nil {
			check := script.Check
			if page.IsPage(path) {
				check = page.Check
			}
			t.add(sourceName(path), check(src, options))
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
