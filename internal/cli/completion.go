package cli

import (
	"github.com/spf13/cobra"

	"snowauth/internal/text"
)

func (e *env) completionCommand() *cobra.Command {
	shells := []string{"bash", "zsh", "fish", "powershell"}
	return &cobra.Command{
		Use:   "completion SHELL",
		Short: "Print the completion script for bash, zsh, fish or PowerShell",
		Example: `source <(snowauth completion bash)
snowauth completion zsh > "${fpath[1]}/_snowauth"
snowauth completion fish > ~/.config/fish/completions/snowauth.fish
snowauth completion powershell | Out-String | Invoke-Expression`,
		ValidArgs: shells,
		Args:      arguments(1, 1, "SHELL"),
		RunE: func(cmd *cobra.Command, args []string) error {
			const withDescriptions = true
			root := cmd.Root()
			switch args[0] {
			case "bash":
				return root.GenBashCompletionV2(e.stdout, withDescriptions)
			case "zsh":
				return root.GenZshCompletion(e.stdout)
			case "fish":
				return root.GenFishCompletion(e.stdout, withDescriptions)
			case "powershell":
				return root.GenPowerShellCompletionWithDesc(e.stdout)
			}
			return usage("there is no completion for "+text.Excerpt(args[0]), "Use "+text.List(shells, "or")+".")
		},
	}
}

// completeWith offers values for a flag. They are worked out only when a shell asks.
func completeWith[S ~string](cmd *cobra.Command, flag string, values func() []S) {
	err := cmd.RegisterFlagCompletionFunc(flag, func(*cobra.Command, []string, string) ([]string, cobra.ShellCompDirective) {
		var offered []string
		for _, value := range values() {
			offered = append(offered, text.Safe(string(value)))
		}
		return offered, cobra.ShellCompDirectiveNoFileComp
	})
	if err != nil {
		panic(err) // The flag does not exist, which every test would show.
	}
}
