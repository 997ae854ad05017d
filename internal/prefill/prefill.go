// Package prefill takes a run's first answers from the SQL in a file or a paste,
// and says what it found there. Package sqlread does the reading. Start at Source.Read.
package prefill

import (
	"fmt"
	"slices"
	"strconv"

	"snowauth/internal/account"
	"snowauth/internal/cmdline"
	"snowauth/internal/explain"
	"snowauth/internal/fault"
	"snowauth/internal/preset"
	"snowauth/internal/report"
	"snowauth/internal/sqlread"
	"snowauth/internal/text"
	"snowauth/internal/userfile"
	"snowauth/model"
	"snowauth/sqlgen"
)

// What is said of a file that has nothing to read or check.
const (
	NoStatement    = "no CREATE SECURITY INTEGRATION for a custom or partner OAuth client"
	NoStatementFix = "Check that it is the right file, and that the statement is not commented out or inside a string."
)

// A Source is a file or a paste that the answers start from.
type Source struct {
	// Name is what to call it.
	Name string
	// Pasted says that there is no file to correct or to check.
	Pasted bool
	// Path is set for a file that can be read again, which stdin cannot.
	Path string
	// Flags beat what it states. Their name picks one of several statements.
	Flags model.Integration
	// Via reaches the account that a suggested command is for.
	Via cmdline.Via
}

// A Reading is what a source gave. It keeps every clause, or has no statements: its last remark then says why.
type Reading struct {
	Statements []Create
	Remarks    []report.Block
	// HasSQL says that the source has an integration's statement, even if that could not be read.
	HasSQL bool
}

// A Create is one CREATE of a source, under the flags.
type Create struct {
	model.Integration
	Line int
	// Later is what the source's ALTERs would go on to change, and laterLines has the line that gives each value.
	Later      model.Integration
	laterLines map[model.Property]int
	// File, if set, can be read again, and has no other CREATE. Written is what it states without the flags.
	File    string
	Written model.Integration
}

// Read says what was found in the source's text.
func (s Source) Read(src string) Reading {
	wanted := s.Flags.Name()
	// A shell takes the quotes off --name "Sales Desk", which leaves a name as Snowflake stores it.
	if unquoted, invalid := s.Flags.Stated(model.Name).(model.Invalid); invalid {
		wanted = model.Ident(unquoted.Input)
	}
	file := sqlread.Read(src, wanted)
	r := Reading{Remarks: s.diagnostics(file), HasSQL: len(file.Integrations)+len(file.Alters)+file.Fatal > 0}
	all := s.statements(file)
	if wanted != "" && slices.ContainsFunc(all, func(st Create) bool { return st.Name() == wanted }) {
		s.Flags.Set(model.Name, wanted)
	}
	picked := all
	if wanted != "" && len(all) > 1 {
		picked = slices.DeleteFunc(slices.Clone(all), func(st Create) bool { return st.Name() != wanted })
	}
	switch {
	case file.PassedOver != nil && (file.Fatal > 0 || len(file.Alters) == 0):
		return Reading{Remarks: []report.Block{s.diagnostic(*file.PassedOver)}, HasSQL: true}
	case file.Fatal > 0:
		return r.refuse(s.subject()+" was not read, because a setting could be lost or misread.", s.ifUnreadable())
	case len(all) == 0 && len(file.Alters) > 0:
		return r.with(s.onlyAlters(file)...)
	case len(all) == 0:
		return r.refuse(s.subject()+" has "+NoStatement+".", s.ifEmpty())
	case len(picked) == 0:
		return r.refuse(fmt.Sprintf("--name: %s has no statement named %s.", s.Name, wanted), "It has "+text.List(labels(all), "and")+".")
	}
	for _, statement := range picked {
		if len(all) == 1 {
			statement.File, statement.Written = s.Path, statement.Integration
		}
		r.Statements = append(r.Statements, statement.under(s.Flags))
	}
	if len(r.Statements) == 1 {
		r = r.with(emptyListNotes(picked[0].Integration, s.Flags)...)
	}
	if slices.ContainsFunc(picked, func(st Create) bool { return userfile.LooksMisdecoded(sqlgen.Create(st.Integration).String()) }) {
		r = r.with(report.Block{
			Kind: report.Warning, Text: "Some text in " + s.Name + " looks garbled: what is not Unicode is read as Windows-1252.", Fix: "Save the file as UTF-8.",
		})
	}
	if others := others(file, len(all)-len(picked)); len(others) > 0 {
		r = r.with(report.Say(report.Note, "Also in "+s.Name+", and not run by snowauth: "+text.List(others, "and")+"."))
	}
	return r
}

// subject is the name at the start of a sentence. A file's keeps its case.
func (s Source) subject() string {
	if s.Pasted {
		return text.Capitalize(s.Name)
	}
	return s.Name
}

// place leads a diagnostic. A file's is spelt as editors read it.
func (s Source) place(line, column int) string {
	if s.Pasted {
		return fmt.Sprintf("Line %d of %s: ", line, s.Name)
	}
	return fmt.Sprintf("%s:%d:%d: ", s.Name, line, column)
}

func (s Source) ifUnreadable() string {
	if s.Pasted {
		return "Correct the text and paste it again, or answer the questions instead."
	}
	return "Correct the errors above, and try again."
}

func (s Source) ifEmpty() string {
	if s.Pasted {
		return "If the page gives only a redirect URI, choose " + preset.Other.Name + "."
	}
	return NoStatementFix
}

func (r Reading) with(remarks ...report.Block) Reading {
	r.Remarks = append(r.Remarks, remarks...)
	return r
}

func (r Reading) refuse(cause, fix string) Reading {
	return r.with(report.Block{Kind: report.Error, Text: cause, Fix: fix})
}

func (s Source) diagnostics(file sqlread.File) []report.Block {
	var blocks []report.Block
	for _, f := range file.List {
		blocks = append(blocks, s.diagnostic(f))
	}
	if n := file.Omitted(); n > 0 {
		blocks = append(blocks, report.Say(report.Note, fmt.Sprintf("%s has %s like these.", s.subject(), text.Count(n, "more finding"))))
	}
	return blocks
}

func (s Source) diagnostic(d sqlread.Diagnostic) report.Block {
	place := s.place(d.Line, d.Column)
	switch {
	case d.Repaired:
		return report.Say(report.Note, place+"Repaired. "+d.Message)
	case d.Note:
		return report.Say(report.Note, place+d.Message+" "+d.Fix)
	}
	block := explain.Problem(d.Problem)
	block.Text = place + block.Text
	return block
}

// emptyListNotes says that a CREATE does not repeat the empty lists of its source.
func emptyListNotes(in, flags model.Integration) []report.Block {
	var notes []report.Block
	for _, p := range statedClauses(in) {
		switch list := in.Stated(p).(type) {
		case model.Idents, model.URIs:
			if model.IsEmpty(list) && flags.Stated(p) == nil {
				notes = append(notes, report.Say(report.Note, "The empty list "+p.Keyword()+" = () is left out of the CREATE, because an empty list is the default."))
			}
		}
	}
	return notes
}

func (s Source) statements(file sqlread.File) []Create {
	all := make([]Create, len(file.Integrations))
	for i, in := range file.Integrations {
		all[i] = Create{Integration: in, Line: file.Lines[i]}
	}
	for _, alter := range file.Alters {
		if alter.CreateIndex < 0 || alter.CreateIndex >= len(all) {
			continue
		}
		st := &all[alter.CreateIndex]
		st.Later = st.Later.With(alter.Sets)
		if st.laterLines == nil {
			st.laterLines = map[model.Property]int{}
		}
		for _, p := range statedClauses(alter.Sets) {
			st.laterLines[p] = alter.Line
		}
	}
	return all
}

// under lays the flags over the statement, and keeps in Later only what is still to change.
func (st Create) under(flags model.Integration) Create {
	// A flag beats the file also where the two exclude each other.
	if flags.Is(model.OrReplace) || flags.Is(model.IfNotExists) {
		st.Set(model.OrReplace, nil)
		st.Set(model.IfNotExists, nil)
	}
	st.Integration = st.With(flags)
	st.Later.Set(model.Name, nil)
	for _, p := range model.Clauses() {
		if flags.Stated(p) != nil || model.Equal(st.Later.Stated(p), st.Stated(p)) {
			st.Later.Set(p, nil)
		}
	}
	return st
}

// LaterProperties lists what the source's ALTERs would change.
func (st Create) LaterProperties() []model.Property { return statedClauses(st.Later) }

func statedClauses(in model.Integration) []model.Property {
	return slices.DeleteFunc(model.Clauses(), func(p model.Property) bool { return in.Stated(p) == nil })
}

// altersOf names the ALTERs whose values these properties end up with, as in "ALTER on line 7".
func (st Create) altersOf(properties []model.Property) (alters string, several bool) {
	var lines []int
	for _, p := range properties {
		lines = append(lines, st.laterLines[p])
	}
	slices.Sort(lines)
	var numbers []string
	for _, line := range slices.Compact(lines) {
		numbers = append(numbers, strconv.Itoa(line))
	}
	if len(numbers) == 1 {
		return "ALTER on line " + numbers[0], false
	}
	return "ALTERs on lines " + text.List(numbers, "and"), true
}

// LaterNote warns that the source's ALTERs are left out. It is nil if they change nothing.
func (st Create) LaterNote() []report.Block {
	later := st.LaterProperties()
	if len(later) == 0 {
		return nil
	}
	alters, several := st.altersOf(later)
	verb := "sets"
	if several {
		verb = "set"
	}
	return []report.Block{{
		Kind: report.Warning, Text: fmt.Sprintf("The %s also %s %s. The CREATE statement does not include that change.", alters, verb, explain.Keywords(later)),
		Fix: "To include the change, add these flags.", Try: cmdline.Flags(st.Later)[1:],
	}}
}

// KeptNote says why a plan leaves alone what the source's ALTERs set. It is nil if that makes no difference.
func (st Create) KeptNote(plan *account.Plan) []report.Block {
	kept := slices.DeleteFunc(st.LaterProperties(), func(p model.Property) bool { return !slices.Contains(plan.Kept, p) })
	if len(kept) == 0 {
		return nil
	}
	alters, _ := st.altersOf(kept)
	return []report.Block{report.Say(report.Note, fmt.Sprintf("%s keeps its current %s, because the value in the CREATE would undo the %s.",
		plan.Want.Name(), explain.Keywords(kept), alters))}
}

func others(file sqlread.File, unpicked int) []string {
	names := slices.Clone(file.OtherIntegrations)
	for _, alter := range file.Alters {
		if alter.CreateIndex < 0 {
			names = append(names, "an ALTER of "+label(alter.Sets))
		}
	}
	if unpicked > 0 {
		names = append(names, text.Count(unpicked, "other OAuth integration"))
	}
	if file.OtherStatements > 0 {
		names = append(names, text.Count(file.OtherStatements, "other statement"))
	}
	return names
}

func label(in model.Integration) string {
	if v := in.Stated(model.Name); v != nil {
		return text.Excerpt(v.String())
	}
	return "(no name)"
}

// Label is the statement's name, or what stands in its place.
func (st Create) Label() string { return label(st.Integration) }

// labels tell statements apart, even those of one name.
func labels(statements []Create) []string {
	all := make([]string, len(statements))
	for i, st := range statements {
		all[i] = fmt.Sprintf("%s (line %d)", st.Label(), st.Line)
	}
	return all
}

// Only gives the one statement that a command can work on. byName is how the command would take a name.
func Only(statements []Create, byName string) (Create, error) {
	// A page often shows one statement twice.
	seen := map[[2]string]bool{}
	var distinct []Create
	for _, st := range statements {
		key := [2]string{cmdline.Flags(st.Integration), cmdline.Flags(st.Later)}
		if !seen[key] {
			seen[key] = true
			distinct = append(distinct, st)
		}
	}
	if len(distinct) > 1 {
		return Create{}, ambiguous(distinct, byName)
	}
	return distinct[0], nil
}

func ambiguous(statements []Create, byName string) error {
	uses := map[model.Ident]int{}
	for _, st := range statements {
		uses[st.Name()]++
	}
	var unique []string
	for _, st := range statements {
		if st.Name() != "" && uses[st.Name()] == 1 {
			unique = append(unique, st.Name().String())
		}
	}
	cause := "the file has several statements: " + text.List(labels(statements), "and")
	const otherwise = "keep only one in the file, or choose in the wizard, which also takes --from."
	switch len(unique) {
	case 0:
		fix := "The statements have the same name, so " + otherwise
		if flag := onlyDifference(statements); flag != "" {
			fix = "They differ only in one value. Give your own with " + flag + ", or choose in the wizard, which also takes --from."
		}
		return fault.New(cause, fix)
	case len(statements):
		return fault.New(cause, "Pick one with "+byName+": "+text.List(unique, "or")+".")
	}
	return fault.New(cause, "Pick "+text.List(unique, "or")+" with "+byName+". For the others, "+otherwise)
}

// onlyDifference returns the flag of the one clause in which the statements differ, or "".
func onlyDifference(statements []Create) string {
	differing := slices.DeleteFunc(model.Properties(), func(p model.Property) bool {
		return !slices.ContainsFunc(statements, func(st Create) bool { return fmt.Sprint(st.Stated(p)) != fmt.Sprint(statements[0].Stated(p)) })
	})
	if len(differing) != 1 || differing[0] <= model.Client {
		return ""
	}
	return "--" + differing[0].Flag()
}
