package cli

import (
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"snowauth/internal/fault"
	"snowauth/internal/preset"
	"snowauth/internal/text"
)

// A format is a value of --format.
type format string

const (
	formatText      format = "text"
	formatJSON      format = "json"
	formatSQL       format = "sql"
	formatTerraform format = "terraform"
	formatNote      format = "note"
)

// formatFlag adds --format, and returns how to read it.
func formatFlag(cmd *cobra.Command, formats ...format) func() (format, error) {
	formats = append([]format{formatText}, formats...)
	typed := cmd.Flags().String("format", string(formatText), "The output's `FORMAT`: "+text.List(formats, "or"))
	completeWith(cmd, "format", func() []format { return formats })
	return func() (format, error) {
		if chosen := format(strings.ToLower(*typed)); slices.Contains(formats, chosen) {
			return chosen, nil
		}
		return "", fault.New("--format: "+text.Excerpt(*typed)+" is not one of the formats", "Use "+text.List(formats, "or")+".")
	}
}

func (f format) isCode() bool { return f == formatSQL || f == formatTerraform }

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
