package cli

import (
	"github.com/spf13/cobra"

	"snowauth/internal/preset"
)

// appFlag adds --app to a command on a live integration, and returns how to read it. Without the flag that gives nil.
func appFlag(cmd *cobra.Command) func() (*preset.App, error) {
	id := cmd.Flags().String("app", "", "The preset's `ID`, if the redirect URI does not show which application it is")
	completeWith(cmd, "app", presetIDs)
	return func() (*preset.App, error) {
		if *id == "" {
			return nil, nil
		}
		return preset.Find(*id)
	}
}
