package cli

import (
	"github.com/spf13/cobra"

	"snowauth/internal/preset"
	"snowauth/model"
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

// namedOrRecognised recognises only if it must, since that decodes every preset.
func namedOrRecognised(named *preset.App, in model.Integration) *preset.App {
	if named != nil {
		return named
	}
	return preset.For(in)
}
