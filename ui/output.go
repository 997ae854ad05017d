package ui

import (
	"slices"

	"snowauth/internal/explain"
	"snowauth/internal/handover"
	"snowauth/internal/report"
	"snowauth/internal/terraform"
	"snowauth/internal/text"
	"snowauth/model"
	"snowauth/sqlgen"
	"snowauth/ui/internal/screen"
)

// An output is a form in which the answers can leave the wizard.
type output struct {
	name   string // in a sentence
	suffix string // of its file's name
	text   string
	source report.Block // the text, highlighted
	// next says what to do with it. file is where it was saved, or "".
	next func(file string) []report.Block
	// reopen, if set, gives the command that takes up a saved file in the wizard.
	reopen func(file string) string
	// brief, if set, takes next's place while the wizard is still open.
	brief []report.Block
}

func (w *wizard) statementOutput() output {
	d := w.draft
	out := output{name: "the statement", suffix: ".sql", text: sqlgen.Script(d.statements()...), source: explain.SQL(d.statements()...)}
	if d.editing() {
		out.reopen = func(string) string { return d.resumeCommand(w.via()) } // --from needs a CREATE.
		out.next = func(string) []report.Block {
			return handover.AfterAlter(w.via(), d.result(), d.application())
		}
		return out
	}
	out.next = func(file string) []report.Block { return handover.AfterStatement(d.result(), d.application(), file) }
	out.reopen = w.fromFile
	out.brief = handover.AtReview(d.application())
	return out
}

func (w *wizard) fromFile(file string) string {
	return "snowauth --from " + text.ShellWord(file) + string(w.via())
}

func (w *wizard) scriptOutput() output {
	app := w.draft.application()
	source := handover.Worksheet(w.draft.result(), app)
	return output{
		name: "the Snowsight script", suffix: "_worksheet.sql", text: report.Text(source), source: report.Block{Source: source},
		next:  func(file string) []report.Block { return handover.AfterWorksheet(app, file) },
		brief: []report.Block{handover.RunWorksheet(app)}, reopen: w.fromFile,
	}
}

func (w *wizard) showTerraform() error {
	in := w.draft.result()
	problems := terraform.Problems(in)
	w.tell(explain.Problems(problems)...)
	if model.HasErrors(problems) {
		return nil
	}
	resource := terraform.Resource(in)
	out := output{name: "the resource", suffix: ".tf", text: report.Text(resource), source: report.Block{Source: resource}}
	out.next = func(string) []report.Block {
		return handover.AfterTerraform(w.connector.via(), in, w.draft.application())
	}
	return w.showOutput(out, "The Terraform resource, for the snowflakedb/snowflake provider")
}

func (w *wizard) showOutput(out output, title string) error {
	out.brief = nil // This page has room for the whole advice.
	body := []report.Block{report.Say(report.Heading, title), report.Gap, out.source}
	actions := []screen.Action{action("c", "copy"), action("s", "save"), action("p", "print"), quitAction, backAction}
	for {
		key, err := w.present(&screen.Page{ID: "output", Rail: w.draft.rail(stepReview), Body: body, Actions: actions, Selected: "c", Fallback: "p"})
		if slices.Contains(outputKeys, key) {
			err = w.deliver(out, key)
		}
		if key == screen.KeyQuit {
			w.ending.left = &out
			return errQuit
		}
		if err != nil {
			return err
		}
	}
}

// outputKeys copy, save and print.
var outputKeys = []string{"c", "s", "p"}

// deliver carries out one of the outputKeys, and says what comes next.
func (w *wizard) deliver(out output, key string) error {
	var err error
	switch key {
	case "c":
		err = w.copy(out.name, out.text)
	case "s":
		err = w.saver.save(out, w.draft.rail(stepReview))
	case "p":
		w.ending.left = &out
		w.ending.printed = true
		return errQuit
	}
	switch {
	case err != nil:
	case out.brief != nil:
		w.tell(out.brief...)
	default:
		w.tell(out.next(w.saver.fileWith(out.text))...)
	}
	return w.reportFailure(err)
}
