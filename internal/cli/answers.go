package cli

import (
	"context"
	"fmt"

	"snowauth/internal/preset"
	"snowauth/internal/report"
	"snowauth/internal/words"
	"snowauth/model"
)

// answers is everything that was given, but for the preset's own settings.
type answers struct {
	app *preset.App // nil if none was named
	// given has several statements when a file does and --name picked none.
	given   []words.Statement
	remarks []report.Block
	// fromFile makes messages name SQL keywords as well as flags.
	fromFile bool
	// replace says that --or-replace was given. A file's OR REPLACE does not count.
	replace bool
}

// gather lays the flags, and the URI that --app-host makes, over the file.
func (a *answerFlags) gather(ctx context.Context, e *env) (answers, error) {
	flags := a.stated()
	all := answers{fromFile: a.from != "", replace: flags.Is(model.OrReplace)}
	hosted, err := a.resolveApp(&all)
	if err != nil {
		return all, err
	}
	flags = hosted.With(flags)
	if a.from == "" {
		all.given = []words.Statement{{Integration: flags}}
		return all, nil
	}
	source := words.Source{Flags: flags}
	if a.account != nil {
		source.Via = a.account.via()
	}
	reading, err := e.readStatements(ctx, a.from, source)
	all.given = reading.Statements
	all.remarks = append(all.remarks, reading.Remarks...)
	return all, err
}

// resolveApp finds the preset, and returns the redirect URI that --app-host makes.
func (a *answerFlags) resolveApp(all *answers) (hosted model.Integration, err error) {
	if a.app == "" {
		if a.host != "" {
			err = usage("--app-host needs --app", "Name the application, or give the whole --redirect-uri.")
		}
		return hosted, err
	}
	all.app, err = preset.Find(a.app)
	// An entry that stands for several is found with an error, which only the wizard can get past.
	if all.app != nil && a.host == "" {
		return hosted, nil
	}
	if err != nil {
		return hosted, err
	}
	if !all.app.AsksHost() {
		all.remarks = append(all.remarks, report.Block{
			Tone: report.Warning, Text: "--app-host: The preset for " + all.app.Name + " has no use for a host.", Fix: "Leave it out, or give the whole --redirect-uri.",
		})
		return hosted, nil
	}
	uri, err := all.app.RedirectFor(a.host)
	if err != nil {
		return hosted, fmt.Errorf("--app-host: %w", err)
	}
	hosted.Set(model.RedirectURI, uri)
	return hosted, nil
}

// resolve is gather for the commands that ask nothing: it gives one whole integration.
func (a *answerFlags) resolve(ctx context.Context, e *env) (model.Integration, answers, error) {
	var in model.Integration
	all, err := a.gather(ctx, e)
	if err != nil {
		return in, all, err
	}
	if all.app != nil {
		if _, err := preset.Find(all.app.ID); err != nil {
			return in, all, err
		}
		in = all.app.Settings()
	}
	statement, err := words.Only(all.given, "--name")
	if err != nil {
		return in, all, err
	}
	e.say(all.remarks...)
	e.say(statement.LaterNote()...)
	return in.With(statement.Integration), all, nil
}

// problems applies the model's rules and the preset's.
func (all answers) problems(in model.Integration) []model.Problem {
	problems := in.Problems()
	if all.app == nil {
		return append(problems, preset.Other.Problems(in)...)
	}
	for i, p := range problems {
		switch {
		case in.Stated(p.Property) != nil:
		case p.Property == model.RedirectURI && all.app.AsksHost():
			problems[i].Fix = "Give --app-host, such as " + all.app.HostExample + ", and the preset makes the URI."
		case p.Property == model.Name:
			problems[i].Fix = "Give one."
			problems[i].Suggestion = &model.Suggestion{Property: model.Name, Value: all.app.SuggestedName()}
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
		if s := p.Suggestion; isWorthTrying(s) {
			block.Try = suggestedFlags(s)
			if addsUp(s.Property) && !all.fromFile {
				block.Fix += " Lists add up, so give this in place of yours."
			}
		}
		e.say(block)
	}
	if model.HasErrors(problems) {
		return errReported
	}
	return nil
}

// isWorthTrying leaves out the override of a limit: pasted, it only moves the refusal to Snowflake.
func isWorthTrying(s *model.Suggestion) bool {
	return s != nil && s.Property != model.AllowAnyValidity && len(s.Value.String()) <= maxSuggestion
}

func suggestedFlags(s *model.Suggestion) string {
	flags := words.Flag(s.Property, s.Value)
	if s.Also != nil {
		flags += " " + suggestedFlags(s.Also)
	}
	return flags
}

// addsUp reports whether p's flag, given twice, keeps both values.
func addsUp(p model.Property) bool {
	switch p.Default().(type) {
	case model.Idents, model.URIs:
		return true
	}
	return false
}

// maxSuggestion keeps a corrected list of thousands out of a message.
const maxSuggestion = 500
