package cli

import (
	"slices"

	"github.com/spf13/cobra"

	"snowauth/internal/report"
	"snowauth/internal/terraform"
)

func (e *env) terraformCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "terraform",
		Short: "Print the resource for Snowflake's Terraform provider",
		Example: `snowauth terraform --name looker --app looker --app-host bi.example.com
snowauth terraform --from vendor.sql > oauth.tf`,
		Args:              noArguments,
		ValidArgsFunction: cobra.NoFileCompletions,
	}
	answers := newAnswerFlags(cmd)
	cmd.RunE = func(cmd *cobra.Command, _ []string) error {
		in, all, err := answers.resolve(cmd.Context(), e)
		if err != nil {
			return err
		}
		problems := slices.DeleteFunc(all.problems(in), isCostOfReplacing)
		if err := all.report(e, append(problems, terraform.Problems(in)...)); err != nil {
			return err
		}
		return e.printBlocks(report.Block{Source: terraform.Resource(in)})
	}
	return cmd
}
