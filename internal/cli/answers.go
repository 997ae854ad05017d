package cli

import (
	"cmp"
	"context"
	"fmt"

	"snowauth/internal/fault"
	"snowauth/internal/prefill"
	"snowauth/internal/preset"
	"snowauth/internal/report"
	"snowauth/internal/task"
	"snowauth/internal/userfile"
	"snowauth/model"
)

// answers is what the flags and the file state. It does not include the preset's settings.
type answers struct {
	app *preset.App // nil if none was named
	// given has several statements when a file does and --name picked none.
	given   []prefill.Create
	remarks []report.Block
	// fromFile makes messages name SQL keywords as well as flags.
	fromFile bool
	// replace says that --or-replace was given. A file's OR REPLACE does not count.
	replace bool
	// source is the statement that resolve picked, and defaults lists what it took from the preset's default redirect URIs.
	source   prefill.Create
	defaults []model.Property
}

// gather lays the flags, and the URI that --app-host makes, over the file.
func (a *answerFlags) gather(ctx context.Context, e *env) (answers, error) {
	flags, err := a.stated(ctx, e)
	if err != nil {
		return answers{}, err
	}
	all := answers{fromFile: a.from != "", replace: flags.Is(model.OrReplace)}
	hosted, err := a.resolveApp(&all)
	if err != nil {
		return all, err
	}
	flags = hosted.With(flags)
	if a.from == "" {
		all.given = []prefill.Create{{Integration: flags}}
		return all, nil
	}
	source := prefill.Source{Flags: flags}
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
			Kind: report.Warning, Text: "--app-host: The preset for " + all.app.Name + " does not need a host.", Fix: "Leave --app-host out, or give the whole --redirect-uri.",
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
	}
	statement, err := prefill.Only(all.given, "--name")
	if err != nil {
		return in, all, err
	}
	e.say(all.remarks...)
	e.say(statement.LaterNote()...)
	all.source = statement
	if all.app == nil {
		return statement.Integration, all, nil
	}
	in = all.app.Settings()
	all.defaults = all.app.DefaultsUnder(statement.Integration)
	if all.defaults != nil {
		in = all.app.SettingsWithoutURI()
	}
	return in.With(statement.Integration), all, nil
}

// application is the application that the integration is for.
func (all answers) application(in model.Integration) *preset.App {
	return cmp.Or(all.app, preset.For(in))
}

// readText reads a file, or stdin for "-".
func (e *env) readText(ctx context.Context, path string) (string, error) {
	if path != "-" {
		return task.Await(e.waiter(ctx), "Reading "+path, func() (string, error) { return userfile.ReadFile(path, userfile.SQLLimit) })
	}
	// A progress line would overwrite what is being typed or pasted.
	return task.Interruptible(ctx, func() (string, error) { return userfile.Read(e.stdin, sourceName(path), userfile.SQLLimit) })
}

func sourceName(path string) string {
	if path == "-" {
		return "stdin"
	}
	return path
}

// readStatements reads --from. It keeps every clause, or refuses the file.
func (e *env) readStatements(ctx context.Context, path string, source prefill.Source) (prefill.Reading, error) {
	src, err := e.readText(ctx, path)
	if err != nil {
		return prefill.Reading{}, err
	}
	source.Name = sourceName(path)
	if path != "-" {
		source.Path = path
	}
	reading := source.Read(src)
	if reading.Statements == nil {
		e.say(reading.Remarks...)
		return reading, fault.ErrReported
	}
	return reading, nil
}
