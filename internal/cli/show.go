package cli

import (
	"cmp"
	"context"
	"slices"

	"github.com/spf13/cobra"

	"snowauth/internal/account"
	"snowauth/internal/explain"
	"snowauth/internal/fault"
	"snowauth/internal/handover"
	"snowauth/internal/preset"
	"snowauth/internal/report"
	"snowauth/model"
)

func (e *env) showCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "show [NAME]",
		Short: "List the integrations, or show the values for an application",
		Example: `snowauth show
snowauth show --long
snowauth show MY_APP --show-secret
snowauth show MY_APP --format note > for-the-developer.md
snowauth show MY_APP --format terraform > oauth.tf`,
		Args:              arguments(0, 1, "NAME"),
		ValidArgsFunction: cobra.NoFileCompletions,
	}
	f := &showFlags{accountFlags: newAccountFlags(cmd)}
	chosenFormat := formatFlag(cmd, formatJSON, formatSQL, formatTerraform, formatNote)
	cmd.Flags().BoolVar(&f.long, "long", false, "In the list, add each one's application, redirect URI and consents")
	cmd.Flags().BoolVar(&f.withSecret, "show-secret", false, "Also fetch and print both client secrets")
	namedApp := appFlag(cmd)
	cmd.RunE = func(cmd *cobra.Command, args []string) (err error) {
		defer f.close()
		if f.format, err = chosenFormat(); err != nil {
			return err
		}
		if f.app, err = namedApp(); err != nil {
			return err
		}
		typed, err := f.name(args)
		if err != nil {
			return err
		}
		a, err := f.connect(cmd.Context(), e)
		if err != nil {
			return err
		}
		if typed.name == "" {
			return e.list(cmd.Context(), a, f)
		}
		e.progress("Reading " + typed.name.String())
		return e.show(cmd.Context(), f, typed)
	}
	return cmd
}

type showFlags struct {
	*accountFlags
	format           format
	withSecret, long bool
	app              *preset.App // nil unless named
}

// name gives the integration to show, or "" to list them.
func (f *showFlags) name(args []string) (typedName, error) {
	isCode := f.format.isCode() || f.format == formatNote
	switch {
	case isCode && f.withSecret:
		return typedName{}, usage("--format "+string(f.format)+" has no place for the secret", "Use --show-secret with text or json.")
	case len(args) == 1:
		return integrationName(args[0])
	case isCode || f.withSecret:
		return typedName{}, f.lacksName("this option needs the NAME of an integration")
	}
	return typedName{}, nil
}

func (e *env) show(ctx context.Context, f *showFlags, typed typedName) error {
	if typed.name == account.LocalApplication {
		return e.showBuiltIn(ctx, f)
	}
	live, _, err := f.account.FindEither(ctx, typed.name, typed.asTyped)
	switch {
	case err != nil:
		return err
	case f.format.isCode():
		return e.printCode(live, f.format)
	case f.format == formatNote:
		return e.print(handover.Note(f.sheet(ctx, live), model.Integration{}, f.via()))
	case f.format == formatJSON:
		return e.showJSON(ctx, f, live)
	}
	return e.showText(ctx, f, live)
}

func (f *showFlags) sheet(ctx context.Context, live *account.Integration) *handover.Sheet {
	return handover.Read(ctx, f.account, live, cmp.Or(f.app, preset.For(live.Settings)))
}

// showText prints the rest even if the secret cannot be read.
func (e *env) showText(ctx context.Context, f *showFlags, live *account.Integration) error {
	shownSecret := "(add --show-secret)"
	var secretErr error
	var secrets account.Secrets
	if f.withSecret && account.UsesSecret(live.Settings) {
		secrets, secretErr = f.account.Secrets(ctx, live.Settings.Name())
		shownSecret = cmp.Or(string(secrets.First), "(could not be read)")
	}
	sheet := f.sheet(ctx, live)
	blocks := append(heading(live), knownProblems(f, sheet)...)
	handOver := sheet.Blocks(shownSecret)
	if secrets.Second != "" {
		handOver[0].Rows = append(handOver[0].Rows, []string{"Client secret 2", string(secrets.Second)})
		handOver = slices.Insert(handOver, 2, report.Say(report.Item, "The application needs only one of the two client secrets. The other keeps working while you replace a secret."))
	}
	blocks = slices.Concat(blocks, handOver, settingsAndUse(ctx, f.account, live))
	return cmp.Or(e.printBlocks(blocks...), secretErr)
}

// showBuiltIn needs no DESC, which may be refused: its rules are the same everywhere.
func (e *env) showBuiltIn(ctx context.Context, f *showFlags) error {
	const builtIn = string(account.LocalApplication) + " is built into Snowflake"
	switch {
	case f.format.isCode():
		return fault.New(builtIn+", so no statement or resource makes it", "Leave out --format to see its settings. For one of your own, run snowauth.")
	case f.format == formatNote:
		return fault.New(builtIn+", and needs no set-up", "Leave out --format to see what an application needs.")
	case f.withSecret:
		return fault.New(builtIn+", and has no secret of its own", "Leave out --show-secret to see what an application needs.")
	}
	live, _, err := f.account.Find(ctx, account.LocalApplication)
	onlyDescRefused := live != nil && account.Refused(err)
	if err != nil && !onlyDescRefused {
		return err
	}
	if onlyDescRefused {
		e.say(report.Say(report.Note, "Role "+f.account.Role.String()+" may not read its settings. SECURITYADMIN manages them."))
	}
	if f.format == formatJSON {
		return printJSON(e, newIntegrationJSON(handover.Read(ctx, f.account, live, preset.Other), account.Secrets{}))
	}
	return e.printBlocks(slices.Concat(heading(live), handover.BuiltInRules(live), settingsAndUse(ctx, f.account, live))...)
}

func heading(live *account.Integration) []report.Block {
	return []report.Block{report.Say(report.Heading, live.Settings.Name().String()), report.Gap}
}

// knownProblems are those that the settings alone show. verify looks for the rest.
func knownProblems(f *showFlags, sheet *handover.Sheet) []report.Block {
	in := sheet.Live.Settings
	var blocks []report.Block
	if !in.Is(model.Enabled) {
		blocks = append(blocks, report.Block{
			Kind: report.Warning, Text: "The integration is turned off, so nobody can sign in through it.",
			Fix: "If that is not on purpose, turn it on.", Try: f.via().Command("apply --name", in.Name()) + " --enabled",
		})
	}
	blocks = append(blocks, explain.Problems(sheet.App.Problems(in))...)
	if blocks == nil {
		return nil
	}
	return append(blocks, report.Gap)
}

// settingsAndUse lists the settings and, if Snowflake will say, who has given consent.
func settingsAndUse(ctx context.Context, a *account.Account, live *account.Integration) []report.Block {
	name := live.Settings.Name()
	blocks := []report.Block{report.Gap, report.Say(report.Heading, "Settings"), settingsTable(live.Settings)}
	_, unread := live.Stated()
	if hidden := withoutKeys(unread); hidden != nil && !live.BuiltIn() {
		blocks = append(blocks, report.Gap, report.Paragraph("Snowflake does not report these settings: "+explain.Keywords(hidden)))
	}
	if consents, err := a.Consents(ctx, name); err == nil {
		blocks = report.Section(blocks, explain.Consents(name, consents)...)
	}
	return blocks
}

// withoutKeys drops the keys, whose fingerprints are shown.
func withoutKeys(properties []model.Property) (rest []model.Property) {
	for _, p := range properties {
		if _, isKey := p.Default().(model.Key); !isKey {
			rest = append(rest, p)
		}
	}
	return rest
}

// settingsTable lists every setting that the account reported.
func settingsTable(in model.Integration) report.Block {
	var rows [][]string
	for _, p := range model.Clauses() {
		v := in.Stated(p)
		switch {
		case v == nil:
		case p == model.AllowedRoles && model.IsEmpty(v):
			rows = append(rows, []string{p.Keyword(), "any role that is not blocked"})
		default:
			rows = append(rows, []string{p.Keyword(), explain.Display(v)})
		}
	}
	return report.Block{Rows: rows}
}
