package ui

import (
	"strings"

	"snowauth/internal/report"
	"snowauth/internal/terraform"
	"snowauth/internal/words"
	"snowauth/model"
)

func (w *wizard) showTerraform() error {
	in := w.draft.result()
	problems := terraform.Problems(in)
	if w.tell(words.Problems(problems)...); model.HasErrors(problems) {
		return nil
	}
	resource := terraform.Resource(in, false)
	body := []report.Block{report.Say(report.Heading, "For the snowflakedb/snowflake provider"), report.Gap}
	for line := range strings.Lines(resource) {
		body = append(body, report.Say(report.Code, strings.TrimSuffix(line, "\n")))
	}
	for {
		key, err := w.present(&page{
			step: stepReview, body: body, fallback: "p",
			actions: []action{{"c", "copy"}, {"s", "save"}, {"p", "print"}, {"q", "quit"}, {keyBack, "back"}},
		})
		switch key {
		case "c":
			err = w.attempt(w.copy("the resource", resource))
		case "s":
			err = w.attempt(w.save(".tf", resource))
		case "p":
			w.ending.printed, w.ending.terraform, err = resource, true, errQuit
		case "q":
			err = errQuit
		}
		if err != nil {
			return err
		}
	}
}
