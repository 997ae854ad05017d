package cli

import (
	"context"
	"errors"
	"fmt"
	"math"
	"strings"

	"github.com/spf13/cobra"

	"snowauth/internal/report"
	"snowauth/internal/script"
	"snowauth/internal/text"
	"snowauth/internal/words"
	"snowauth/model"
	"snowauth/sqlgen"
)

// A finding is one element of check's JSON.
type finding struct {
	File     string         `json:"file"`
	Line     int            `json:"line"`
	Column   int            `json:"column"`
	Severity model.Severity `json:"severity"`
	Property string         `json:"property"`
	Message  string         `json:"message"`
	Fix      string         `json:"fix"`
}

func (f finding) String() string {
	message := f.Message
	if f.Property != "" && f.Property != model.Name.Keyword() && !strings.Contains(message, f.Property) {
		message = f.Property + ": " + message
	}
	return text.Safe(fmt.Sprintf("%s:%d:%d: %s: %s %s", f.File, f.Line, f.Column, f.Severity, message, f.Fix))
}

func newFinding(file string, f script.Finding) finding {
	fix := f.Fix
	switch s := f.Suggestion; {
	case s == nil || s.Property == model.OrReplace || model.IsEmpty(s.Value) || len(s.Value.String()) > maxSuggestion:
	case s.Property == model.AllowAnyValidity:
		fix += " Try: " + words.Flag(s.Property, s.Value)
	case s.Property == model.Name:
		fix += " Try: " + sqlgen.Value(s.Property, s.Value)
	default:
		fix += " Try: " + s.Property.Keyword() + " = " + sqlgen.Value(s.Property, s.Value)
	}
	return finding{file, f.Line, f.Column, f.Severity, f.Property.Keyword(), f.Message, fix}
}

// A tally is what check found in all its files.
type tally struct {
	findings                                   []finding
	errors, warnings, checked, skipped, hidden int
	empty                                      []string // the files with nothing to check
}

func (t *tally) add(file string, r script.Report) {
	for _, f := range r.List {
		t.findings = append(t.findings, newFinding(file, f))
	}
	t.errors, t.warnings, t.hidden = t.errors+r.Errors, t.warnings+r.Warnings, t.hidden+r.Omitted()
	if t.checked, t.skipped = t.checked+r.Checked, t.skipped+r.Skipped; r.Checked == 0 {
		t.empty = append(t.empty, file)
	}
}

// finish reports the files with no statement: an error only if no file had one.
func (t *tally) finish() {
	severity, count := model.Warning, &t.warnings
	if t.checked == 0 {
		severity, count = model.Error, &t.errors
	}
	for _, file := range t.empty {
		t.findings = append(t.findings, finding{file, 1, 1, severity, "", "The file has " + noStatement + ".", noStatementFix})
		*count++
	}
}

func (t *tally) String() string {
	summary := text.Count(t.checked, "statement") + " checked"
	if t.skipped > 0 {
		summary += fmt.Sprintf(", %d not checked", t.skipped)
	}
	if t.errors+t.warnings == 0 {
		return summary + ": no problems."
	}
	if summary += ": " + text.Count(t.errors, "error") + ", " + text.Count(t.warnings, "warning"); t.hidden > 0 {
		summary += fmt.Sprintf(" (%d not shown)", t.hidden)
	}
	return summary + "."
}

func (e *env) checkCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "check FILE...",
		Short: "Find what is wrong in SQL files, offline",
		Example: `snowauth check vendor.sql
snowauth check --format json sql/*.sql
pbpaste | snowauth check -`,
		Args: arguments(1, math.MaxInt, "FILE, or - for stdin"),
	}
	chosenFormat := formatFlag(cmd, formatJSON)
	anyValidity := cmd.Flags().Bool(model.AllowAnyValidity.Flag(), false, model.AllowAnyValidity.Help())
	cmd.RunE = func(cmd *cobra.Command, paths []string) error {
		format, err := chosenFormat()
		if err != nil {
			return err
		}
		t := &tally{findings: []finding{}}
		for _, path := range paths {
			if src, err := e.readSQL(cmd.Context(), path); errors.Is(err, context.Canceled) {
				return err
			} else if err != nil {
				failure := report.Failure(err)
				if t.errors++; format == formatJSON { // a script must not read it as "no findings"
					t.findings = append(t.findings, finding{sourceName(path), 1, 1, model.Error, "", failure.Text, failure.Fix})
				}
				e.say(failure)
			} else {
				t.add(sourceName(path), script.Check(src, *anyValidity))
			}
		}
		t.finish()
		if err := e.printTally(t, format); err != nil || t.errors == 0 {
			return err
		}
		return errReported
	}
	return cmd
}

func (e *env) printTally(t *tally, format format) error {
	if format == formatJSON {
		defer e.say(report.Say(report.Prose, t.String()))
		return printJSON(e, t.findings)
	}
	var b strings.Builder
	for _, f := range t.findings {
		fmt.Fprintln(&b, f)
	}
	fmt.Fprintln(&b, t)
	return e.print(b.String())
}
