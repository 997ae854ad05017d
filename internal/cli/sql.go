package cli

import (
	"github.com/spf13/cobra"

	"snowauth/internal/report"
	"snowauth/sqlgen"
)

func (e *env) sqlCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "sql",
		Short: "Print the CREATE statement",
		Example: `snowauth sql --name tableau --client tableau-desktop
snowauth sql --name dbt --app dbt --app-host ab123.us1.dbt.com
snowauth sql --name portal --client custom --client-type confidential \
  --redirect-uri https://portal.example.com/callback --copy`,
		Args:              arguments(0, 0, ""),
		ValidArgsFunction: cobra.NoFileCompletions,
	}
	answers := newAnswerFlags(cmd)
	alsoCopy := cmd.Flags().Bool("copy", false, "Also copy it to the clipboard")
	cmd.RunE = func(cmd *cobra.Command, _ []string) error {
		in, all, err := answers.resolve(cmd.Context(), e)
		if err != nil {
			return err
		}
		if err := all.report(e, all.problems(in)); err != nil {
			return err
		}
		statement := sqlgen.Script(sqlgen.Create(in))
		if err := e.print(statement); err != nil || !*alsoCopy {
			return err
		}
		sentence, err := e.clipboard().Copy("the statement", statement)
		if err == nil {
			e.say(report.Say(report.Done, sentence))
		}
		return err
	}
	return cmd
}
