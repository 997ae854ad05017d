package handover

import (
	"snowauth/internal/account"
	"snowauth/internal/cmdline"
	"snowauth/internal/explain"
	"snowauth/internal/preset"
	"snowauth/internal/report"
	"snowauth/internal/text"
	"snowauth/model"
	"snowauth/sqlgen"
)

// This file says what to do next with each thing that snowauth hands out. A
// file argument is where it was saved, or "".

const urlFlag = "--url 'URL OF THE ERROR PAGE'"

// AfterStatement is for a CREATE that has not been run.
func AfterStatement(in model.Integration, app *preset.App, file string) []report.Block {
	blocks := []report.Block{report.Paragraph("Run the statement in Snowsight as ACCOUNTADMIN, or as a role with the CREATE INTEGRATION privilege.")}
	if in.IsTableau() {
		app = preset.For(in) // A Tableau client gets Tableau's steps, even if --app named another.
		blocks = append(blocks, report.Paragraph(`Then choose "Sign in using OAuth" in Tableau. For the server, enter the host that this statement shows:`), report.Command(sqlgen.Describe(in.Name())))
	} else {
		blocks = append(blocks, report.Paragraph("Then run these, for the endpoints, the client ID and the client secret:"), report.Command(sqlgen.Describe(in.Name())), report.Command(sqlgen.Secrets(in.Name())))
	}
	if app.HandOver != "" {
		blocks = append(blocks, report.Paragraph(app.HandOver))
	}
	if app.Role != "" {
		blocks = append(blocks, report.Paragraph(app.Role))
	}
	if app.MCP {
		sheet := Unconnected(in, app)
		blocks = append(blocks, report.Paragraph("The application also needs the URL of an existing MCP server:"), report.Command(sheet.ServerURL()))
		blocks = append(blocks, explain.NewMCPRole(sheet.mcpRoles()[0])...)
	}
	blocks = append(blocks, report.Paragraph("The Snowsight script does all of this in one run. Copy it at Review, or add --worksheet to the sql command."))
	return append(blocks, ifItFails(file)...)
}

// AtReview is AfterStatement in brief, for while the Snowsight script is still on offer.
func AtReview(app *preset.App) []report.Block {
	return []report.Block{report.Paragraph("Run the statement in Snowsight as ACCOUNTADMIN. To also see the values that " + AppName(app) + " needs, copy the Snowsight script instead.")}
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
	return report.Paragraph("In Snowsight, paste the script into a new SQL file, and choose Run all. The last result has the values to enter in " + AppName(app) + ".")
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
	return []report.Block{report.Paragraph("If a sign-in fails, this command explains why. It needs no connection:"), report.Command("snowauth verify " + arguments)}
}

// AfterAlter is for an ALTER that has not been run.
func AfterAlter(via cmdline.Via, in model.Integration, app *preset.App) []report.Block {
	return append([]report.Block{report.Paragraph("Run the statement as the role that owns the integration, usually ACCOUNTADMIN.")}, ToCheck(via, in, app)...)
}

// AfterTerraform is for a resource that has not been applied.
func AfterTerraform(via cmdline.Via, in model.Integration, app *preset.App) []report.Block {
	return append([]report.Block{report.Paragraph("After terraform apply, this command shows the values that the application needs:"), report.Command(via.Show(in, app))}, ToCheck(via, in, app)...)
}

// AfterCreate says how to get the secret of an integration that exists, and how to test it.
func AfterCreate(via cmdline.Via, in model.Integration, app *preset.App) []report.Block {
	var blocks []report.Block
	if account.UsesSecret(in) {
		blocks = append(blocks, report.Paragraph("To see the client secret, run one of these:"), report.Command(via.Show(in, app)+" --show-secret"), report.Command(sqlgen.Secrets(in.Name())))
	}
	return append(blocks, ToCheck(via, in, app)...)
}

// ToCheck says how to test an integration that exists.
func ToCheck(via cmdline.Via, in model.Integration, app *preset.App) []report.Block {
	return []report.Block{report.Paragraph("To check that a sign-in will work:"), report.Command(via.Verify(in, app))}
}
