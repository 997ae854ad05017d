package words

import (
	"snowauth/internal/account"
	"snowauth/internal/handover"
	"snowauth/internal/preset"
	"snowauth/internal/report"
	"snowauth/internal/text"
	"snowauth/model"
	"snowauth/sqlgen"
)

// This file says what to do next with each thing that snowauth hands out. A
// file argument is where it was saved, or "".

const urlFlag = "--url 'URL OF THE ERROR PAGE'"

func prose(s string) report.Block { return report.Say(report.Prose, s) }

func command(s string) report.Block { return report.Say(report.Code, s) }

// AfterStatement is for a CREATE that has not been run.
func AfterStatement(in model.Integration, app *preset.App, file string) []report.Block {
	blocks := []report.Block{prose("Run the statement in Snowsight as ACCOUNTADMIN, or as a role with the CREATE INTEGRATION privilege.")}
	if in.IsTableau() {
		app = preset.For(in) // the client decides, whichever application was named
		blocks = append(blocks, prose(`Then choose "Sign in using OAuth" in Tableau. For the server, enter the host that this statement shows:`), command(sqlgen.Describe(in.Name())))
	} else {
		blocks = append(blocks, prose("Then run these, for the endpoints, the client ID and the client secret:"), command(sqlgen.Describe(in.Name())), command(sqlgen.Secrets(in.Name())))
	}
	if app.HandOver != "" {
		blocks = append(blocks, prose(app.HandOver))
	}
	if app.Role != "" {
		blocks = append(blocks, prose(app.Role))
	}
	if app.MCP {
		blocks = append(blocks, prose("The application also needs the URL of an existing MCP server:"), command(handover.Unconnected(in, app).ServerURL()))
	}
	blocks = append(blocks, prose("The Snowsight script does all of this in one run. Copy it at Review, or use snowauth sql --worksheet."))
	return append(blocks, ifItFails(file)...)
}

// AtReview is AfterStatement in brief, for while the Snowsight script is still on offer.
func AtReview(app *preset.App) []report.Block {
	return []report.Block{prose("Run the statement in Snowsight as ACCOUNTADMIN. To also see the values that " + AppName(app) + " needs, copy the Snowsight script instead.")}
}

// AppName is the application in the middle of a sentence.
func AppName(app *preset.App) string {
	if app == preset.Other {
		return "the application"
	}
	return app.Name
}

// RunWorksheet says how to use a worksheet.
func RunWorksheet(app *preset.App) report.Block {
	return prose("In Snowsight, paste the script into a new SQL file, and choose Run all. The last result has the values to enter in " + AppName(app) + ".")
}

// AfterWorksheet is for a worksheet that has not been run.
func AfterWorksheet(app *preset.App, file string) []report.Block {
	return append([]report.Block{RunWorksheet(app)}, ifItFails(file)...)
}

func ifItFails(file string) []report.Block {
	arguments := "--error 'THE ERROR MESSAGE'"
	if file != "" {
		arguments = "--from " + text.ShellWord(file) + " " + urlFlag
	}
	return []report.Block{prose("If a sign-in fails, this command explains why. It needs no connection:"), command("snowauth verify " + arguments)}
}

// AfterAlter is for an ALTER that has not been run.
func (via Via) AfterAlter(in model.Integration, app *preset.App) []report.Block {
	return append([]report.Block{prose("Run the statement as the role that owns the integration, usually ACCOUNTADMIN.")}, via.toCheck(in, app)...)
}

// AfterTerraform is for a resource that has not been applied.
func (via Via) AfterTerraform(in model.Integration, app *preset.App) []report.Block {
	return append([]report.Block{prose("After terraform apply, this command shows the values that the application needs:"), command(via.Show(in, app))}, via.toCheck(in, app)...)
}

// Afterwards says how to get the secret of an integration that exists, and how to test it.
func (via Via) Afterwards(in model.Integration, app *preset.App) []report.Block {
	var blocks []report.Block
	if account.UsesSecret(in) {
		blocks = append(blocks, prose("To see the client secret, run one of these:"), command(via.Show(in, app)+" --show-secret"), command(sqlgen.Secrets(in.Name())))
	}
	return append(blocks, via.toCheck(in, app)...)
}

func (via Via) toCheck(in model.Integration, app *preset.App) []report.Block {
	return []report.Block{prose("To check that a sign-in will work:"), command(via.Verify(in, app))}
}

// IsOff reports whether a run left an existing integration disabled.
func IsOff(result *account.Result) bool {
	existed := result.Action != account.Create && result.Action != account.Replace
	return existed && result.Live != nil && !result.Live.Settings.Is(model.Enabled)
}

// TurnedOff says what can be done with a disabled integration.
func (via Via) TurnedOff(name model.Ident) []report.Block {
	return []report.Block{
		prose(name.String() + " is turned off, so nobody can sign in through it. It keeps its settings, client ID and secrets. To turn it on again:"),
		command(via.Command("apply --name", name) + " --enabled"),
		prose("Optional: to delete it permanently, run this in Snowsight. It cannot be undone, and a new integration gets a new client ID and secret:"),
		command("DROP SECURITY INTEGRATION " + sqlgen.Ident(name) + ";"),
	}
}
