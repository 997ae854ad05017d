package ui

import (
	"cmp"
	"errors"
	"slices"
	"strings"

	"snowauth/internal/explain"
	"snowauth/internal/preset"
	"snowauth/internal/report"
	"snowauth/internal/text"
	"snowauth/model"
	"snowauth/sqlgen"
	"snowauth/ui/internal/screen"
)

// askMenu lists the menu's questions with their answers, under a first line that moves on.
func (f *form) askMenu(q *question) error {
	d := f.draft
	var item *question
	if wrong := slices.IndexFunc(q.menu, d.isWrong); wrong >= 0 {
		item = q.menu[wrong]
	}
	for {
		if item != nil {
			err := f.askProperty(item, q.step)
			if err != nil && !errors.Is(err, errBack) {
				return err
			}
		}
		p := f.menuPrompt(q)
		if item != nil {
			in := d.result()
			p.Answer = continueOption(q, &in).Value // Enter moves on now, and does not open the same list for ever
		}
		answer, err := f.ask(p)
		if err != nil {
			return err
		}
		if answer == newRoleOption {
			if err := f.showNewRole(); !errors.Is(err, errBack) {
				return err
			}
			item = nil
			continue
		}
		item = q.item(answer)
		if item == nil {
			break
		}
	}
	if q.step == stepRoles && !d.editing() {
		d.acceptRoles()
	}
	return nil
}

func (f *form) menuPrompt(q *question) *screen.Prompt {
	d := f.draft
	in := d.result()
	p := f.prompt(q, q.step)
	p.Options = []screen.Option{continueOption(q, &in)}
	p.Answer = p.Options[0].Value
	for _, item := range q.menu {
		if d.asks(item) {
			p.Options = append(p.Options, screen.Option{Value: item.property.Flag(), Label: item.label(), Aside: item.summary(d), Detail: item.detail()})
		}
	}
	if f.leadsWithMCPAdvice() && d.app.MCP && q.step == stepRoles {
		leadWithAllowedRoles(p, &in, d.app)
	}
	p.Validate = func(answer string) screen.Feedback {
		if item := q.item(answer); item != nil {
			return screen.Feedback{Preview: d.preview(item.property)}
		}
		problems := q.fixable(append(d.problems(), f.missingNames()...))
		return screen.Feedback{Preview: d.preview(noProperty), Problems: explain.Problems(problems), QuickFix: d.quickFixFor(problems)}
	}
	return p
}

// leadWithAllowedRoles follows Snowflake's advice for an MCP client.
func leadWithAllowedRoles(p *screen.Prompt, in *model.Integration, app *preset.App) {
	i := slices.IndexFunc(p.Options, func(o screen.Option) bool { return o.Value == model.AllowedRoles.Flag() })
	allowed := p.Options[i]
	p.Options = slices.Insert(slices.Delete(p.Options, i, i+1), 0, allowed)
	p.Help = app.Name + " uses your data through an MCP server in Snowflake, and can do all that the user's role can. It is safest to allow only one role, created for this purpose."
	if len(in.Roles(model.AllowedRoles)) == 0 {
		p.Answer = allowed.Value
		p.Options[0].Aside = "recommended; none chosen yet"
	}
	p.Options = append(p.Options, screen.Option{Value: newRoleOption, Label: "Show how to create that role", Detail: "CREATE ROLE, its grants and the default role, to run in Snowsight."})
	proceed := &p.Options[1]
	if proceed.Label == anyRoleLabel {
		proceed.Label = "Continue without limiting roles"
	}
}

const newRoleOption = "new-role"

// showNewRole returns errBack to go on. The statements also stay in the scrollback, where they can be copied.
func (f *form) showNewRole() error {
	in := f.draft.result()
	role := model.Ident("MCP_USER")
	if allowed := in.Roles(model.AllowedRoles); len(allowed) > 0 {
		role = allowed[0]
	}
	f.explained = explain.NewMCPRole(sqlgen.Ident(role))
	body := report.Section(f.explained, report.Paragraph("Then enter "+role.String()+" under Allowed roles."))
	_, err := f.present(&screen.Page{ID: "new-role", Body: body, Actions: []screen.Action{backAction}, Selected: screen.KeyBack})
	return err
}

// item finds the menu's question that an answer names, or nil for moving on.
func (q *question) item(answer string) *question {
	for _, item := range q.menu {
		if item.property.Flag() == answer {
			return item
		}
	}
	return nil
}

// acceptRoles makes "any role" an answer, to be compared with an existing integration.
func (d *draft) acceptRoles() {
	in := d.result()
	for _, p := range []model.Property{model.BlockedRoles, model.AllowedRoles} {
		if in.Stated(p) == nil {
			d.answer(p, model.Cleared{})
		}
	}
}

const (
	anyRoleLabel   = "Any role, except the four that Snowflake always blocks"
	withTheseRoles = "go on"
)

// continueOption is the first line of a menu, which moves on to the next step.
func continueOption(q *question, in *model.Integration) screen.Option {
	named := len(in.Roles(model.BlockedRoles)) + len(in.Roles(model.AllowedRoles))
	switch {
	case q.step == stepMore:
		return screen.Option{Label: "No, go to Review", Means: screen.No}
	case named == 0:
		return screen.Option{Label: anyRoleLabel}
	}
	return screen.Option{Value: withTheseRoles, Label: "Continue with these roles"}
}

// detail says what a menu's question is about.
func (q *question) detail() string {
	if q.kind == existingQuestion {
		return "What the statement does if an integration with this name exists."
	}
	return q.property.Help() + "."
}

func (q *question) label() string {
	if q.kind == existingQuestion {
		return "If the name is taken"
	}
	return q.property.Label()
}

// summary is the question's answer in a few words.
func (q *question) summary(d *draft) string {
	in := d.result()
	stated, v := in.Stated(q.property), in.Value(q.property)
	if bad, ok := stated.(model.Invalid); ok {
		return "✗ " + text.Excerpt(bad.Input)
	}
	on, isSwitch := v.(model.Bool)
	switch {
	case q.kind == existingQuestion:
		return cmp.Or(existing(&in), "stop with an error")
	case d.editing() && stated == nil:
		return explain.Display(nil)
	case bool(on):
		return "yes"
	case isSwitch:
		return "no"
	case model.IsEmpty(v) && q.property == model.AllowedRoles:
		return "any"
	case model.IsEmpty(v):
		return "none"
	}
	for _, o := range q.options {
		if o.Value == v.String() {
			return strings.ToLower(o.Label[:1]) + o.Label[1:]
		}
	}
	return text.Excerpt(explain.Display(v))
}
