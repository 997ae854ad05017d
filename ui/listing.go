package ui

import (
	"slices"

	"snowauth/internal/explain"
	"snowauth/internal/handover"
	"snowauth/internal/report"
	"snowauth/internal/terraform"
	"snowauth/model"
	"snowauth/sqlgen"
	"snowauth/ui/internal/screen"
)

// A listing is a form in which the answers can leave the wizard.
type listing struct {
	name   string // in a sentence
	suffix string // of its file's name
	text   string
	source report.Block // the text, highlighted
	// next says what to do with it. file is where it was saved, or "".
	next func(file string) []report.Block
	// brief, if set, takes next's place while the wizard is still open.
	brief []report.Block
}

func (w *wizard) statementListing() listing {
	d := w.draft
	l := listing{name: "the statement", suffix: ".sql", text: sqlgen.Script(d.statements()...), source: explain.SQL(d.statements()...)}
	if d.editing() {
		l.next = func(string) []report.Block { return handover.AfterAlter(w.connector.via(), d.result(), d.served()) }
		return l
	}
	l.next = func(file string) []report.Block { return handover.AfterStatement(d.result(), d.served(), file) }
	l.brief = handover.AtReview(d.served())
	return l
}

func (w *wizard) scriptListing() listing {
	app := w.draft.served()
	source := handover.Worksheet(w.draft.result(), app)
	return listing{
		name: "the Snowsight script", suffix: "_worksheet.sql", text: report.Text(source), source: report.Block{Source: source},
		next:  func(file string) []report.Block { return handover.AfterWorksheet(app, file) },
		brief: []report.Block{handover.RunWorksheet(app)},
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
	l := listing{name: "the resource", suffix: ".tf", text: report.Text(resource), source: report.Block{Source: resource}}
	l.next = func(string) []report.Block { return handover.AfterTerraform(w.connector.via(), in, w.draft.served()) }
	return w.showListing(l, "The Terraform resource, for the snowflakedb/snowflake provider")
}

func (w *wizard) showListing(l listing, title string) error {
	l.brief = nil // this page has room for the whole advice
	body := []report.Block{report.Say(report.Heading, title), report.Gap, l.source}
	actions := []screen.Action{action("c", "copy"), action("s", "save"), action("p", "print"), quitAction, backAction}
	for {
		key, err := w.present(&screen.Page{Rail: w.draft.rail(stepReview), Body: body, Actions: actions, Selected: "c", Fallback: "p"})
		if slices.Contains(listingKeys, key) {
			err = w.take(l, key)
		}
		if key == screen.KeyQuit {
			w.ending.left = &l
			return errQuit
		}
		if err != nil {
			return err
		}
	}
}

// listingKeys copy, save and print.
var listingKeys = []string{"c", "s", "p"}

// take carries out one of the listingKeys, and says what comes next.
func (w *wizard) take(l listing, key string) error {
	var err error
	switch key {
	case "c":
		err = w.copy(l.name, l.text)
	case "s":
		err = w.saver.save(l, w.draft.rail(stepReview))
	case "p":
		w.ending.left = &l
		w.ending.printed = true
		return errQuit
	}
	switch {
	case err != nil:
	case l.brief != nil:
		w.tell(l.brief...)
	default:
		w.tell(l.next(w.saver.fileWith(l.text))...)
	}
	return w.attempt(err)
}
