package cli

import (
	"context"
	"fmt"
	"slices"

	"snowauth/internal/fault"
	"snowauth/internal/input"
	"snowauth/internal/report"
	"snowauth/internal/script"
	"snowauth/internal/text"
	"snowauth/internal/words"
	"snowauth/model"
	"snowauth/sqlgen"
)

// readSQL reads a file, or stdin for "-". A read cannot be interrupted, so ctrl+c leaves it behind.
func (e *env) readSQL(ctx context.Context, path string) (string, error) {
	var src string
	done := make(chan error, 1)
	go func() {
		var err error
		if path == "-" {
			src, err = input.Read(e.stdin, sourceName(path), input.SQLLimit)
		} else {
			src, err = input.ReadFile(path, input.SQLLimit)
		}
		done <- err
	}()
	select {
	case err := <-done:
		return src, err
	case <-ctx.Done():
		return "", ctx.Err()
	}
}

func sourceName(path string) string {
	if path == "-" {
		return "stdin"
	}
	return path
}

const noStatement = "no CREATE SECURITY INTEGRATION with TYPE = OAUTH"

const noStatementFix = "Check that it is the right file, and that the statement is not commented out or inside a string."

// readStatements fills all from --from. It keeps every clause, or refuses the file.
func (e *env) readStatements(ctx context.Context, path string, wanted model.Ident, all *answers) error {
	src, err := e.readSQL(ctx, path)
	if err != nil {
		return err
	}
	file := script.Read(src, wanted)
	name := sourceName(path)
	for _, f := range file.List {
		place := fmt.Sprintf("%s:%d:%d: ", name, f.Line, f.Column)
		block := words.Problem(f.Problem)
		block.Text = place + block.Text
		if f.Repaired {
			block = report.Say(report.Note, place+"Repaired. "+f.Message)
		}
		all.remarks = append(all.remarks, block)
	}
	if n := file.Omitted(); n > 0 {
		all.remarks = append(all.remarks, report.Say(report.Note, fmt.Sprintf("%s has %s like these.", name, text.Count(n, "more finding"))))
	}
	if file.Fatal > 0 || len(file.Integrations) == 0 {
		e.say(all.remarks...)
	}
	if more := file.OtherCount - len(file.Others); more > 0 {
		file.Others[len(file.Others)-1] = fmt.Sprintf("%d more", more+1)
	}
	all.given = file.Integrations
	switch {
	case file.Fatal > 0:
		return fault.New(name+" cannot be read without losing or guessing something", "Correct it, and snowauth check will say when it is sound.")
	case len(all.given) == 0:
		return fault.New(name+" has "+noStatement, noStatementFix)
	case len(all.given) > 1 && wanted != "":
		all.given = slices.DeleteFunc(slices.Clone(all.given), func(in model.Integration) bool { return in.Name() != wanted })
		if len(all.given) != 1 {
			return fault.New(fmt.Sprintf("--name: %s has %s named %s", name, text.Count(len(all.given), "statement"), wanted),
				"Name one that it has once: "+statementNames(file.Integrations)+".")
		}
		file.Others = append(file.Others, text.Count(len(file.Integrations)-1, "other OAuth integration"))
	}
	if slices.ContainsFunc(all.given, func(in model.Integration) bool { return input.LooksMisdecoded(sqlgen.Create(in).String()) }) {
		all.remarks = append(all.remarks, report.Block{
			Tone: report.Warning, Text: "Some text in " + name + " looks garbled: what is not Unicode is read as Windows-1252.", Fix: "Save the file as UTF-8.",
		})
	}
	if len(file.Others) > 0 {
		all.remarks = append(all.remarks, report.Say(report.Note, "Also in "+name+", and not run by snowauth: "+text.List(file.Others, "and")+"."))
	}
	return nil
}

func statementNames(integrations []model.Integration) string {
	names := make([]string, len(integrations))
	for i, in := range integrations {
		names[i] = "(no name)"
		if in.Stated(model.Name) != nil {
			names[i] = in.Stated(model.Name).String()
		}
	}
	return text.List(names, "or")
}
