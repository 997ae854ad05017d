package cli

import (
	"snowauth/internal/cmdline"
	"snowauth/internal/explain"
	"snowauth/internal/fault"
	"snowauth/internal/preset"
	"snowauth/internal/report"
	"snowauth/model"
)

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
		case p.Property == model.RedirectURI && all.app.FindRedirect != "":
			problems[i].Fix = all.app.FindRedirect
		case p.Property == model.Name:
			problems[i].Fix = "Give it a name."
			problems[i].Suggestion = &model.Suggestion{Property: model.Name, Value: all.app.SuggestedName()}
		}
	}
	return append(problems, all.app.Problems(in)...)
}

// isCostOfReplacing picks out the warning on OR REPLACE, for the commands where it does not hold.
func isCostOfReplacing(p model.Problem) bool {
	return p.Property == model.OrReplace && p.Severity == model.Warning
}

// report says every problem, and returns fault.ErrReported if any is an error.
func (all answers) report(e *env, problems []model.Problem) error {
	e.say(all.describe(problems)...)
	if model.HasErrors(problems) {
		return fault.ErrReported
	}
	return nil
}

// describe names each problem's flag, and spells its suggestion as flags.
func (all answers) describe(problems []model.Problem) []report.Block {
	var blocks []report.Block
	for _, p := range problems {
		block := explain.Problem(p)
		if all.fromFile && p.Property >= model.Client {
			block.Text = p.Property.Keyword() + " (--" + p.Property.Flag() + "): " + block.Text
		} else if p.Property != 0 {
			block.Text = "--" + p.Property.Flag() + ": " + block.Text
		}
		if s := p.Suggestion; isWorthTrying(s) {
			block.Try = suggestedFlags(s)
			if addsUp(s.Property) && !all.fromFile {
				block.Fix += " Replace your flag with this one, because repeating the flag adds to the list."
			}
		}
		blocks = append(blocks, block)
	}
	return blocks
}

// isWorthTrying leaves out --allow-any-validity, because Snowflake would usually refuse the statement anyway.
func isWorthTrying(s *model.Suggestion) bool {
	return s != nil && s.Property != model.AllowAnyValidity && len(s.Value.String()) <= maxSuggestion
}

func suggestedFlags(s *model.Suggestion) string {
	flags := cmdline.Flag(s.Property, s.Value)
	if s.Also != nil {
		flags += " " + suggestedFlags(s.Also)
	}
	return flags
}

// maxSuggestion keeps a corrected list of thousands out of a message.
const maxSuggestion = 500
