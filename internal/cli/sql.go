package cli

import (
	"context"

	"github.com/spf13/cobra"

	"snowauth/internal/explain"
	"snowauth/internal/handover"
	"snowauth/internal/report"
	"snowauth/internal/task"
	"snowauth/sqlgen"
)

type sqlFlags struct {
	answers               *answerFlags
	alsoCopy, asWorksheet bool
}

func (e *env) sqlCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "sql",
		Short: "Print the CREATE statement",
		Example: `snowauth sql --name tableau --client tableau-desktop
snowauth sql --name dbt --app dbt --app-host ab123.us1.dbt.com --worksheet
snowauth sql --name portal --client custom --client-type confidential \
  --redirect-uri https://portal.example.com/callback --copy`,
		Args:              noArguments,
		ValidArgsFunction: cobra.NoFileCompletions,
	}
	f := &sqlFlags{answers: newAnswerFlags(cmd)}
	cmd.Flags().BoolVar(&f.alsoCopy, "copy", false, "Also copy the output to the clipboard")
	cmd.Flags().BoolVar(&f.asWorksheet, "worksheet", false, "Print a Snowsight script that also shows the client ID and secret")
	cmd.RunE = func(cmd *cobra.Command, _ []string) error { return e.sql(cmd.Context(), f) }
	return cmd
}

func (e *env) sql(ctx context.Context, f *sqlFlags) error {
	in, all, err := f.answers.resolve(ctx, e)
	if err != nil {
		return err
	}
	if err := all.report(e, all.problems(in)); err != nil {
		return err
	}
	what, code := "the statement", explain.SQL(sqlgen.Create(in))
	if f.asWorksheet {
		what, code = "the Snowsight script", report.Block{Source: handover.Worksheet(in, all.application(in))}
	}
	if err := e.printBlocks(code); err != nil || !f.alsoCopy {
		return err
	}
	clipboard := e.clipboard()
	sentence, err := task.Await(e.waiter(ctx), "Copying", func() (string, error) { return clipboard.Copy(what, report.Text(code.Source)) })
	if err != nil {
		return err
	}
	e.say(report.Say(report.Done, sentence))
	if f.asWorksheet {
		e.say(handover.AfterWorksheet(all.application(in), "")...)
	} else {
		e.say(handover.AfterStatement(in, all.application(in), "")...)
	}
	return nil
}
