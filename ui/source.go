package ui

import (
	"errors"
	"fmt"
	"strconv"
	"strings"

	"snowauth/internal/explain"
	"snowauth/internal/prefill"
	"snowauth/internal/preset"
	"snowauth/internal/report"
	"snowauth/internal/userfile"
	"snowauth/sqlgen"
	"snowauth/ui/internal/screen"
)

// errPasted leaves the questions, to start again from what was pasted.
var errPasted = errors.New("start from the paste")

// isSource reports whether pasted text is SQL or a page, rather than an application's name.
func isSource(pasted string) bool {
	return strings.ContainsAny(strings.TrimSpace(pasted), "\r\n") || strings.Contains(strings.ToUpper(pasted), "SECURITY INTEGRATION")
}

// takePaste does what --from does. If it cannot, it returns why.
func (w *wizard) takePaste(pasted string) (refusal []report.Block, err error) {
	source := prefill.Source{Name: "the pasted text", Pasted: true, Via: w.connector.via()}
	if !w.config.FromFile && len(w.config.Given) == 1 {
		source.Flags = w.config.Given[0]
	}
	src, err := userfile.Read(strings.NewReader(pasted), source.Name, userfile.SQLLimit)
	if err != nil {
		return []report.Block{report.Failure(err)}, nil
	}
	reading := source.Read(src)
	if !reading.HasSQL && isKnownError(src) {
		return w.form.explainError(src)
	}
	if reading.Statements == nil {
		return reading.Remarks, nil
	}
	statement, err := w.askStatement(reading.Statements, false)
	if errors.Is(err, errBack) {
		return nil, nil
	}
	if err != nil {
		return nil, err
	}
	w.open(draftFrom(statement, reading.Remarks, w.config.App))
	w.draft.reviewed = true
	w.tell(report.Say(report.Done, fmt.Sprintf("Read the statement on line %d of %s.", statement.Line, source.Name)))
	return nil, errPasted
}

// askStatement asks only if there are several. first says that no question came before.
func (w *wizard) askStatement(statements []prefill.Create, first bool) (prefill.Create, error) {
	if len(statements) == 1 {
		return statements[0], nil
	}
	p := &screen.Prompt{ID: "statement", Title: "Which of these statements do you want to use?", Help: "snowauth ignores the other statements.", First: first, Previews: true}
	for i, st := range statements {
		option := screen.Option{Value: strconv.Itoa(i), Label: st.Label(), Aside: string(st.Client())}
		if st.Line > 0 {
			option.Aside = strings.TrimSpace(fmt.Sprintf("line %d  %s", st.Line, st.Client()))
		}
		p.Options = append(p.Options, option)
	}
	chosen := func(answer string) prefill.Create {
		i, _ := strconv.Atoi(answer)
		return statements[i]
	}
	p.Validate = func(answer string) screen.Feedback {
		return screen.Feedback{Preview: explain.SQL(sqlgen.Create(chosen(answer).Integration)).Source}
	}
	answer, err := w.ask(p)
	return chosen(answer), err
}

// draftFrom starts a new integration from a statement. named is the preset of --app, or nil.
func draftFrom(statement prefill.Create, remarks []report.Block, named *preset.App) *draft {
	d := newDraft()
	d.given, d.source, d.remarks = statement.Integration, statement, remarks
	d.inferApp(named)
	return d
}

// alterNote says what the source's ALTER would set, until that is taken.
func (d *draft) alterNote() []report.Block {
	notes := d.source.LaterNote()
	if notes == nil {
		return nil
	}
	note := report.Block{Kind: notes[0].Kind, Text: notes[0].Text, Fix: "Press a to add these changes to the statement."}
	for _, p := range d.source.LaterProperties() {
		note.Details = append(note.Details, p.Label()+": "+explain.Display(d.source.Later.Stated(p)))
	}
	return []report.Block{note}
}

func (d *draft) takeAlter() {
	for _, p := range d.source.LaterProperties() {
		d.answers.Set(p, d.source.Later.Stated(p))
	}
	d.source = prefill.Create{}
}
