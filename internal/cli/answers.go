package cli

import (
	"context"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"snowauth/internal/fault"
	"snowauth/internal/input"
	"snowauth/internal/preset"
	"snowauth/internal/report"
	"snowauth/internal/text"
	"snowauth/internal/words"
	"snowauth/model"
)

// answerFlags are the flags that describe an integration.
type answerFlags struct {
	values          []*propertyFlag
	app, host, from string
}

// A propertyFlag keeps what was typed. It is judged later, with all the others.
type propertyFlag struct {
	property model.Property
	typed    []string
}

func (f *propertyFlag) String() string { return "" }

func (f *propertyFlag) Set(typed string) error {
	f.typed = append(f.typed, typed)
	return nil
}

// Type is the placeholder in the help.
func (f *propertyFlag) Type() string {
	switch f.property.Default().(type) {
	case model.Bool:
		return "bool"
	case model.Seconds:
		return "TIME"
	case model.Choice:
		return "CHOICE"
	case model.Idents:
		return "ROLES"
	case model.Ident:
		return "NAME"
	case model.URI:
		return "URI"
	case model.URIs:
		return "URIS"
	case model.Key:
		return "KEY"
	}
	return "TEXT"
}

func (f *propertyFlag) value() model.Value {
	switch f.property.Default().(type) {
	case model.Idents, model.URIs:
		return f.property.Parse(strings.Trim(strings.Join(f.typed, ","), ","))
	}
	return input.Value(f.property, f.typed[len(f.typed)-1])
}

var commonProperties = []model.Property{
	model.Name, model.Client, model.ClientType, model.RedirectURI, model.EnforcePKCE,
	model.RefreshTokenValidity, model.BlockedRoles, model.AllowedRoles, model.Comment,
}

func newAnswerFlags(cmd *cobra.Command) *answerFlags {
	a := &answerFlags{}
	flags := cmd.Flags()
	flags.StringVar(&a.app, "app", "", "Start from a preset; snowauth apps lists each `ID`")
	flags.StringVar(&a.host, "app-host", "", "The application's `HOST`, or any URL on it")
	flags.StringVar(&a.from, "from", "", "Start from the statement in a SQL `FILE`; - is stdin")
	groupCommon.holds(flags, "app", "app-host", "from")
	completeWith(cmd, "app", func() (ids []string) {
		for _, app := range presets() {
			ids = append(ids, app.ID)
		}
		return ids
	})
	a.addProperties(cmd, model.Properties())
	return a
}

func (a *answerFlags) addProperties(cmd *cobra.Command, properties []model.Property) {
	for _, p := range properties {
		value, about, name := &propertyFlag{property: p}, p.Help(), p.Flag()
		a.values = append(a.values, value)
		var choices []string
		for _, choice := range p.Choices() {
			choices = append(choices, strings.ToLower(strings.ReplaceAll(string(choice), "_", "-")))
		}
		if choices != nil {
			about += ": " + text.List(choices, "or")
		} else if _, isTime := p.Default().(model.Seconds); isTime {
			about += " (default " + p.Default().String() + ")"
		} else if model.Equal(p.Default(), model.Bool(true)) {
			about += " (default; =false turns it off)"
		}
		if flag := cmd.Flags().VarPF(value, name, "", about); value.Type() == "bool" {
			flag.NoOptDefVal = "true"
		} else if choices != nil {
			completeWith(cmd, name, func() []string { return choices })
		}
		if groupMore.holds(cmd.Flags(), name); slices.Contains(commonProperties, p) {
			groupCommon.holds(cmd.Flags(), name)
		}
	}
}

// stated returns what the flags alone say.
func (a *answerFlags) stated() model.Integration {
	var in model.Integration
	for _, flag := range a.values {
		if flag.typed != nil {
			in.Set(flag.property, flag.value())
		}
	}
	return in
}

// answers is everything that was given, but for the preset's own settings.
type answers struct {
	app *preset.App // nil if none was named
	// given has several integrations when a file does and --name picked none.
	given   []model.Integration
	remarks []report.Block
	// fromFile makes messages name SQL keywords as well as flags.
	fromFile bool
	// replace says that --or-replace was given. A file's OR REPLACE does not count.
	replace bool
}

// gather lays the flags over the file, and that over the application's host.
func (a *answerFlags) gather(ctx context.Context, e *env) (answers, error) {
	flags := a.stated()
	all := answers{given: []model.Integration{{}}, fromFile: a.from != "", replace: flags.Is(model.OrReplace)}
	hosted, err := a.resolveApp(&all)
	if err != nil {
		return all, err
	}
	if a.from != "" {
		if err := e.readStatements(ctx, a.from, flags.Name(), &all); err != nil {
			return all, err
		}
	}
	for i, file := range all.given {
		// A flag beats the file, also where the two exclude each other.
		if all.replace || flags.Is(model.IfNotExists) {
			file.Set(model.OrReplace, nil)
			file.Set(model.IfNotExists, nil)
		}
		file = file.With(hosted)
		all.given[i] = file.With(flags)
	}
	return all, nil
}

// resolveApp finds the preset, and returns the redirect URI that --app-host makes.
func (a *answerFlags) resolveApp(all *answers) (hosted model.Integration, err error) {
	if a.app == "" && a.host != "" {
		return hosted, usage("--app-host needs --app", "Name the application, or give the whole --redirect-uri.")
	} else if a.app == "" {
		return hosted, nil
	}
	// An entry that stands for several is found with an error, which only the wizard can get past.
	if all.app, err = preset.Find(a.app); all.app == nil || err != nil && a.host != "" {
		return hosted, err
	}
	if a.host != "" && !all.app.AsksHost() {
		all.remarks = append(all.remarks, report.Block{
			Tone: report.Warning, Text: "--app-host: The preset for " + all.app.Name + " has no use for a host.", Fix: "Leave it out, or give the whole --redirect-uri.",
		})
	} else if a.host != "" {
		uri, err := all.app.RedirectFor(a.host)
		if err != nil {
			return hosted, fault.New("--app-host: "+err.Error(), fault.Fix(err))
		}
		hosted.Set(model.RedirectURI, uri)
	}
	return hosted, nil
}

// resolve is gather for the commands that ask nothing: it gives one whole integration.
func (a *answerFlags) resolve(ctx context.Context, e *env) (model.Integration, answers, error) {
	all, err := a.gather(ctx, e)
	if err == nil && all.app != nil {
		_, err = preset.Find(all.app.ID)
	}
	if err == nil && len(all.given) > 1 {
		err = fault.New("the file has several statements", "Pick one with --name: "+statementNames(all.given)+".")
	}
	if err != nil {
		return model.Integration{}, all, err
	}
	e.say(all.remarks...)
	if all.app == nil {
		return all.given[0], all, nil
	}
	settings := all.app.Settings()
	return settings.With(all.given[0]), all, nil
}

// problems applies the model's rules and the preset's.
func (all answers) problems(in model.Integration) []model.Problem {
	problems := in.Problems()
	if all.app == nil {
		return problems
	}
	for i, p := range problems {
		switch {
		case in.Stated(p.Property) != nil:
		case p.Property == model.RedirectURI && all.app.AsksHost():
			problems[i].Fix = "Give --app-host, such as " + all.app.HostExample + ", and the preset makes the URI."
		case p.Property == model.Name:
			problems[i].Fix, problems[i].Suggestion = "Give one.", &model.Suggestion{Property: model.Name, Value: all.app.SuggestedName()}
		}
	}
	return append(problems, all.app.Problems(in)...)
}

// isCostOfReplacing picks out the warning on OR REPLACE, for the commands where it does not hold.
func isCostOfReplacing(p model.Problem) bool {
	return p.Property == model.OrReplace && p.Severity == model.Warning
}

// report says every problem, naming its flag, and returns errReported if any is an error.
func (all answers) report(e *env, problems []model.Problem) error {
	for _, p := range problems {
		block := words.Problem(p)
		if all.fromFile && p.Property >= model.Client {
			block.Text = p.Property.Keyword() + " (--" + p.Property.Flag() + "): " + block.Text
		} else if p.Property != 0 {
			block.Text = "--" + p.Property.Flag() + ": " + block.Text
		}
		if s := p.Suggestion; s != nil && len(s.Value.String()) <= maxSuggestion {
			block.Try = words.Flag(s.Property, s.Value)
		}
		e.say(block)
	}
	if model.HasErrors(problems) {
		return errReported
	}
	return nil
}

// maxSuggestion keeps a corrected list of thousands out of a message.
const maxSuggestion = 500
