package cli

import (
	"cmp"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"snowauth/internal/preset"
	"snowauth/internal/report"
	"snowauth/model"
)

// presets returns the entries that --app takes.
func presets() []*preset.App {
	apps := slices.DeleteFunc(slices.Clone(preset.All()), func(a *preset.App) bool { return a.External || a.Variants != nil })
	slices.SortFunc(apps, func(a, b *preset.App) int { return cmp.Compare(a.ID, b.ID) })
	return apps
}

func presetIDs() []string {
	var ids []string
	for _, app := range presets() {
		ids = append(ids, app.ID)
	}
	return ids
}

func (e *env) appsCommand() *cobra.Command {
	return &cobra.Command{
		Use:               "apps",
		Short:             "List the application presets",
		Example:           "snowauth apps\nsnowauth --app hex",
		Args:              noArguments,
		ValidArgsFunction: cobra.NoFileCompletions,
		RunE:              func(*cobra.Command, []string) error { return e.listApps() },
	}
}

func (e *env) listApps() error {
	rows := [][]string{{"ID", "APPLICATION", "NEEDS"}}
	for _, app := range presets() {
		rows = append(rows, []string{app.ID, app.Name, neededFlag(app)})
	}
	var external []string
	for _, app := range preset.All() {
		if app.External {
			external = append(external, app.Name)
		}
	}
	err := e.printBlocks(report.Block{Kind: report.Heading, Rows: rows, Listing: true})
	names := report.Line{Spans: []report.Span{{Text: "  " + strings.Join(external, ", ")}}, Wraps: true}
	e.say(report.Gap, report.Paragraph("These use External OAuth, which snowauth does not set up:"), report.Block{Source: []report.Line{names}})
	return err
}

// neededFlag is the one that completes a preset, or "".
func neededFlag(app *preset.App) string {
	in := app.SettingsWithoutURI()
	switch {
	case !in.Requires(model.RedirectURI), in.Stated(model.RedirectURI) != nil:
		return ""
	case app.AsksHost():
		return "--app-host"
	}
	return "--redirect-uri"
}
