package cli

import (
	"cmp"

	"github.com/spf13/cobra"

	"snowauth/internal/preset"
	"snowauth/internal/report"
	"snowauth/internal/words"
	"snowauth/model"
	"snowauth/sqlgen"
)

func (e *env) sqlCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "sql",
		Short: "Print the CREATE statement",
		Example: `snowauth sql --name tableau --client tableau-desktop
snowauth sql --name dbt --app dbt --app-host ab123.us1.dbt.com --worksheet
snowauth sql --name portal --client custom --client-type confidential \
  --redirect-uri https://portal.example.com/callback --copy`,
		Args:              arguments(0, 0, ""),
		ValidArgsFunction: cobra.NoFileCompletions,
	}
	answers := newAnswerFlags(cmd)
	alsoCopy := cmd.Flags().Bool("copy", false, "Also copy it to the clipboard")
	asWorksheet := cmd.Flags().Bool("worksheet", false, "Print a Snowsight script that ends with the app's values")
	cmd.RunE = func(cmd *cobra.Command, _ []string) error {
		in, all, err := answers.resolve(cmd.Context(), e)
		if err != nil {
			return err
		}
		if err := all.report(e, all.problems(in)); err != nil {
			return err
		}
		what, code := "the statement", words.SQL(sqlgen.Create(in))
		next := func() []report.Block { return words.AfterStatement(in, all.served(in), "") }
		if *asWorksheet {
			what, code = "the worksheet", report.Block{Source: words.Worksheet(in, all.served(in))}
			next = func() []report.Block { return words.AfterWorksheet(all.served(in), "") }
		}
		if err := e.printBlocks(code); err != nil || !*alsoCopy {
			return err
		}
		sentence, err := e.clipboard().Copy(what, report.Text(code.Source))
		if err != nil {
			return err
		}
		e.say(report.Say(report.Done, sentence))
		e.say(next()...)
		return nil
	}
	return cmd
}

// served is the application that was named or is recognised. Recognising decodes every preset, so ask late.
func (all answers) served(in model.Integration) *preset.App { return cmp.Or(all.app, preset.For(in)) }
