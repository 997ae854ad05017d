package ui

import (
	"strings"

	"snowauth/internal/report"
	"snowauth/internal/terraform"
	"snowauth/internal/words"
	"snowauth/model"
	"snowauth/ui/internal/screen"
)

func (w *wizard) showTerraform() error {
	in := w.draft.result()
	problems := terraform.Problems(in)
	w.tell(words.Problems(problems)...)
	if model.HasErrors(problems) {
		return nil
	}
	resource := terraform.Resource(in)
	body := []report.Block{report.Say(report.Heading, "For the snowflakedb/snowflake provider"), report.Gap}
	for line := range strings.Lines(resource) {
		body = append(body, report.Say(report.Code, strings.TrimSuffix(line, "\n")))
	}
	actions := []screen.Action{action("c", "copy"), action("s", "save"), action("p", "print"), quitAction, backAction}
	for {
		key, err := w.present(&screen.Page{Rail: w.draft.rail(stepReview), Body: body, Actions: actions, Fallback: "p"})
		switch key {
		case "c":
			err = w.attempt(w.copy("the resource", resource))
		case "s":
			err = w.attempt(w.saver.save(".tf", resource))
		case "p":
			w.ending.printed = resource
			w.ending.terraform = true
			return errQuit
		case screen.KeyQuit:
			return errQuit
		}
		if err != nil {
			return err
		}
	}
}
