package cli

import (
	"cmp"
	"context"
	"slices"
	"strconv"

	"snowauth/internal/account"
	"snowauth/internal/preset"
	"snowauth/internal/report"
	"snowauth/internal/text"
	"snowauth/model"
)

// list is show without a name. It takes one query, and with --long two more for each integration.
func (e *env) list(ctx context.Context, a *account.Account, f *showFlags) error {
	e.progress("Reading the integrations")
	listings, err := a.List(ctx)
	if err != nil {
		return err
	}
	listings = slices.DeleteFunc(listings, func(l account.Listing) bool { return l.OAuthClient() == "" })
	all, rows := []listingJSON{}, [][]string{{"NAME", "CLIENT", "ENABLED", "COMMENT"}}
	if f.long {
		rows[0] = slices.Insert(rows[0], len(rows[0])-1, "APPLICATION", "REDIRECT URI", "CONSENTS")
		e.progress("Reading the settings and consents of " + text.Count(len(listings), "integration"))
	}
	for _, l := range listings {
		entry := listingJSON{Name: l.Name, Client: l.OAuthClient(), Enabled: l.Enabled, Comment: l.Comment}
		row := []string{l.Name.String(), string(l.OAuthClient()), strconv.FormatBool(l.Enabled)}
		if f.long {
			cells, err := entry.addUse(ctx, a, l)
			if err != nil {
				return err
			}
			row = append(row, cells...)
		}
		all, rows = append(all, entry), append(rows, append(row, l.Comment))
	}
	if f.format == formatJSON {
		return printJSON(e, all)
	}
	if len(all) == 0 {
		e.say(report.Paragraph("Role " + a.Role.String() + " sees no OAuth integration. Run snowauth to make one."))
		return nil
	}
	// The long rows fit few terminals, so they may be stacked.
	err = e.printBlocks(report.Block{Kind: report.Heading, Rows: rows, Listing: !f.long})
	if f.long {
		e.say(report.Gap, report.Paragraph("A pre-authorized role needs no consent, so 0 does not prove that nobody uses an integration."))
	}
	return err
}

// addUse reads what an integration is used for, and returns it as cells too. A refused look-up costs only its own cell.
func (entry *listingJSON) addUse(ctx context.Context, a *account.Account, l account.Listing) (cells []string, err error) {
	const none, unread = "-", "?"
	application, uri, count := none, unread, unread
	if !l.Readable() {
		return []string{none, none, none}, nil
	}
	live, err := a.Describe(ctx, l)
	if account.Unanswered(err) {
		return nil, err
	}
	if err == nil {
		entry.RedirectURI = live.Settings.Value(model.RedirectURI).String()
		uri = cmp.Or(entry.RedirectURI, none)
	}
	if app := preset.For(live.Settings); app != preset.Other {
		entry.Application, application = app.ID, app.Name
	}
	entry.Consents, err = a.Consents(ctx, l.Name)
	if account.Unanswered(err) {
		return nil, err
	}
	if err == nil {
		count = strconv.Itoa(len(entry.Consents))
	}
	return []string{application, uri, count}, nil
}
