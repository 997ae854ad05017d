package ui

import (
	"cmp"
	"slices"
	"strings"

	"snowauth/internal/account"
	"snowauth/internal/report"
	"snowauth/internal/text"
	"snowauth/model"
	"snowauth/ui/internal/screen"
)

// offerChecklist lets roles, or a network policy, be picked from the account's.
func (f *form) offerChecklist(p *screen.Prompt, q *question) {
	if q.tickHelp == "" || !f.hasChecklists || !f.names().connected {
		return
	}
	p.Help = strings.Replace(p.Help, q.help, q.tickHelp, 1)
	p.Checklist = &screen.Checklist{
		Load:   func() screen.Catalog { return f.names().catalog(q.property) },
		Split:  func(typed string) []string { return splitNames(q.property, typed) },
		Single: q.property == model.NetworkPolicy,
	}
}

// catalog is the account's names for p. The admin roles show as blocked even if its list leaves them out.
func (n accountNames) catalog(p model.Property) screen.Catalog {
	names, admins := n.Roles.Unprivileged(), model.PrivilegedRoles()
	if p == model.NetworkPolicy {
		names, admins = n.Policies, nil
	}
	var c screen.Catalog
	switch {
	case n.loading:
		c.Remark = "Loading the account's list. You can type a whole name meanwhile."
	case len(names) == 0:
		c.Remark = "snowauth could not list the account's names. Type a whole name to add it."
	default:
		c.Unlisted = "not in the account's list"
	}
	for _, name := range names {
		c.Items = append(c.Items, screen.Item{Name: name.String()})
	}
	for _, name := range admins {
		c.Items = append(c.Items, screen.Item{Name: name.String(), Locked: "already blocked"})
	}
	return c
}

// splitNames spells each name as the account would. What is no name stays as typed, to be judged.
func splitNames(p model.Property, typed string) []string {
	var names []string
	switch v := parseTyped(p, typed).(type) {
	case model.Ident:
		names = append(names, v.String())
	case model.Idents:
		for _, name := range v {
			names = append(names, name.String())
		}
	case model.Invalid:
		if p == model.NetworkPolicy || !strings.Contains(typed, ",") {
			return []string{strings.TrimSpace(typed)}
		}
		for item := range strings.SplitSeq(typed, ",") {
			names = append(names, splitNames(p, item)...)
		}
	}
	return names
}

// nameTaken says what follows if the account has an integration of the name that was typed.
func (f *form) nameTaken(typed string) []report.Block {
	name := model.Name.Parse(cmp.Or(typed, f.draft.suggestedName().String()))
	taken := f.names().integrations
	i := slices.IndexFunc(taken, func(l account.Listing) bool { return model.Equal(l.Name, name) })
	if i < 0 {
		return nil
	}
	shown := text.Excerpt(name.String())
	alert := report.Block{Kind: report.Warning, Fix: "Choose another name."}
	holder := taken[i]
	switch {
	case holder.Name == account.LocalApplication:
		alert.Text = shown + " is built into Snowflake."
	case holder.Readable():
		alert.Text = shown + " already exists, as an OAuth integration."
		alert.Fix = "Keep the name to change the existing integration, or choose another name."
	default:
		alert.Text = shown + " already exists, as an integration of type " + text.Excerpt(holder.Type) + "."
	}
	return []report.Block{alert}
}
