package sqlread

import (
	"slices"
	"strings"
	"unicode"

	"snowauth/internal/text"
	"snowauth/model"
)

// A setting is a property's keyword, then = or :, then a value of that property's kind, in
// text that no statement took. Whatever marks or words come before it make no difference.
type setting struct {
	property model.Property
	// value is nil for a placeholder or a variable.
	value model.Value
	// offset is its place in the page, and before is where the next piece of SQL starts.
	offset, before int
	// closes says that it ends its line or comes before a semicolon, as a clause would.
	closes, hasSemicolon bool
}

// marks are what Markdown, a mail or a chat puts around a word.
const marks = "*_`~"

// settingsIn finds the settings whose keyword starts between start and end. A value may go on past end.
func settingsIn(e excerpt, start, end int) []setting {
	// Most lines have no sign, and none at the start of the next line either.
	if next := skipMarks(e.text[end:min(len(e.text), end+maxPlaceholder)], ">"); !strings.ContainsAny(e.text[start:end], "=:") && !strings.HasPrefix(next, "=") {
		return nil
	}
	var found []setting
	for at := start; at < end; {
		size := keywordLength(e.text[at:end])
		if size == 0 {
			at++
			continue
		}
		s, rest, isSetting := readSetting(e.text[at:at+size], e.text[at+size:min(len(e.text), at+size+lookAhead)])
		if isSetting && !isInURL(e.text[max(start, at-maxPlaceholder):at]) {
			s.offset = e.pageOffset(at)
			found = append(found, s)
			size += rest
		}
		at += size
	}
	return found
}

// keywordLength allows for Markdown's escaped underscores.
func keywordLength(s string) int {
	n := text.WordLength(s)
	for n > 0 && strings.HasPrefix(s[n:], `\_`) {
		n++
		n += text.WordLength(s[n:])
	}
	return n
}

func isInURL(before string) bool {
	return strings.Contains(before[strings.LastIndexAny(before, " \t'\"")+1:], "://")
}

// skipMarks passes over spaces, marks, tags such as </b>, and the other characters given.
func skipMarks(s, also string) string {
	for {
		s = strings.TrimLeftFunc(s, func(r rune) bool {
			return isInvisible(r) || strings.ContainsRune(marks, r) || strings.ContainsRune(also, r)
		})
		if !strings.HasPrefix(s, "<") {
			return s
		}
		name, end := tagName(s), strings.IndexByte(s, '>')
		if end < 0 || name != "code" && !slices.Contains(inlineTags, name) {
			return s
		}
		s = s[end+1:]
	}
}

// readSetting reads on from a word. size is how much of after the setting takes.
func readSetting(word, after string) (s setting, size int, isSetting bool) {
	rest := skipMarks(after, `">`)
	if rest == "" || rest[0] != '=' && rest[0] != ':' || strings.HasPrefix(rest, "==") {
		return s, 0, false
	}
	s.property, isSetting = propertyMeant(strings.Trim(strings.ReplaceAll(word, `\`, ""), "_"))
	if !isSetting {
		return s, 0, false
	}
	assigns := rest[0] == '='
	breaksOff := assigns && skipMarks(lineAt(rest, 1), "") == ""
	rest = skipMarks(rest[1:], "=>")
	written := rest[:valueLength(rest)]
	s.value, isSetting = settingValue(s.property, written, assigns || strings.Contains(word, "_") && word == strings.ToLower(word))
	if !isSetting {
		s.closes = true // A line that ends in the equals sign has been cut from its value.
		return s, 0, breaksOff
	}
	rest = rest[len(written):]
	tail, _, _ := strings.Cut(lineAt(rest, 0), "--")
	tail = strings.TrimLeftFunc(skipMarks(tail, ""), func(r rune) bool { return r != ';' && r != '.' && !unicode.IsLetter(r) && !unicode.IsDigit(r) })
	s.hasSemicolon = strings.HasPrefix(tail, ";")
	s.closes = s.hasSemicolon || tail == ""
	return s, len(after) - len(rest), true
}

// propertyMeant also knows a keyword in capitals that has a wrong letter.
func propertyMeant(word string) (model.Property, bool) {
	if p, known := model.ClauseNamed(word); known || word != strings.ToUpper(word) {
		return p, known
	}
	for _, p := range model.Clauses() {
		keyword := p.Keyword()
		if difference := len(word) - len(keyword); difference*difference > 1 || word[0] != keyword[0] {
			continue
		}
		if _, near := text.Nearest(word, []string{keyword}); near {
			return p, true
		}
	}
	return 0, false
}

// valueLength measures what s starts with: something in brackets or quotes, or else a run without spaces.
func valueLength(s string) int {
	if s == "" {
		return 0
	}
	if i := strings.IndexByte("([<{", s[0]); i >= 0 {
		if end := strings.IndexByte(s, ")]>}"[i]); end > 0 {
			return end + 1
		}
		return len(trimSpace(lineAt(s, 0)))
	}
	if t := newCursor(s, 0).peek(0); t.start == 0 && (t.kind == str || t.kind == quoted) {
		return t.end
	}
	end := strings.IndexFunc(s, func(r rune) bool { return isInvisible(r) || r == ';' || r == '|' || r == '`' || r == '<' })
	if end < 0 {
		end = len(s)
	}
	return len(strings.TrimRight(s[:end], marks+`.,)]}"\`))
}

// settingValue reports whether what is written is of the property's kind. assigns is false for "Name:", where prose is likelier.
func settingValue(p model.Property, written string, assigns bool) (v model.Value, fits bool) {
	if written == "" {
		return nil, false
	}
	c := newCursor(written, 0)
	first := c.peek(0)
	isString := first.kind == str || first.kind == quoted
	if isString {
		written = c.text(first)
	}
	if isOpen := isVariable(written) || text.Placeholder(written) != ""; isOpen && !isAlternatives(written) && (assigns || isString) {
		return nil, true
	}
	isName := written == strings.ToUpper(written)
	switch p.Default().(type) {
	case model.Bool:
		fits = strings.EqualFold(written, "true") || strings.EqualFold(written, "false")
	case model.Seconds:
		fits = isDigits(strings.ReplaceAll(written, ",", ""))
	case model.Choice:
		fits = slices.Contains(p.Choices(), model.Choice(strings.ToUpper(written)))
	case model.URI:
		fits = isString || strings.Contains(written, "://")
	case model.Ident:
		fits = isString || first.kind == word && (assigns || isName || strings.Contains(written, "_"))
	case model.Idents, model.URIs:
		isList := c.isSymbol(first, "([") && (assigns || strings.ContainsAny(written, singleQuotes+doubleQuotes))
		fits = isString || isList || isName || strings.Contains(written, "://")
	default:
		fits = isString || assigns && first.kind == unclosed
	}
	return p.Parse(written), fits
}
