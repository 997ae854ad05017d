package page

import (
	"slices"
	"strings"

	"snowauth/internal/script"
	"snowauth/internal/text"
	"snowauth/model"
)

// reach is how far a look at a shape goes, which keeps the whole linear.
const reach = 400

var (
	// verbs start statements, and objects show that one is SQL when they follow it.
	verbs   = append(script.Verbs(), "UNSET", "END", "LOOP", "REPEAT", "TRUNCATE", "UNDROP", "REMOVE", "COMMIT", "ROLLBACK")
	objects = []string{
		"OR", "SECURITY", "INTEGRATION", "INTEGRATIONS", "ROLE", "USER", "ACCOUNT", "WAREHOUSE", "DATABASE", "SCHEMA", "TABLE", "VIEW", "NETWORK",
		"PROCEDURE", "FUNCTION", "USAGE", "INTO", "IMMEDIATE", "SYSTEM$SHOW_OAUTH_CLIENT_SECRETS",
	}
	// proseWords are common in English, and neither keywords nor likely names.
	proseWords = []string{"the", "an", "your", "you", "this", "these", "that", "our", "we", "please", "following", "below", "will", "should", "must", "has", "are"}
	// buttons come along when a block of code is copied.
	buttons = []string{"copy", "copy code", "copied", "copied!", "copy to clipboard", "copyexpand", "expand", "sql"}
)

// A shape is how a line looks, outside its strings and comments.
type shape struct {
	first, rest string // the first word, and what follows it
	wordy       bool   // has a word of prose
	punctuated  bool   // ends as a sentence does
	terminated  bool   // has a semicolon
	assigns     bool   // has an equals sign
}

func shapeOf(s string) shape {
	s = s[:min(len(s), reach)]
	var sh shape
	sh.first, sh.rest = cutWord(s)
	var last byte
	for i := 0; i < len(s) && !sh.terminated; {
		c := s[i]
		size := 1
		switch {
		case c <= ' ':
			c = last
		case text.IsWordByte(c):
			size = text.WordLength(s[i:])
			standsAlone := i == 0 || s[i-1] == ' '
			sh.wordy = sh.wordy || (standsAlone && isOneOf(s[i:i+size], proseWords...))
		case c == '"' || c == '<' || (c == '\'' && !isApostrophe(s, i)):
			size = enclosed(s[i:])
		case isComment(s[i:]) || strings.HasPrefix(s[i:], "/*"):
			c, size = last, len(s)
		case strings.HasPrefix(s[i:], "..."):
			c, size = ' ', len("...")
		case c == ';':
			sh.terminated = true
		case strings.HasPrefix(s[i:], "://"), strings.HasPrefix(s[i:], "]("): // a link's = assigns nothing
			size = strings.IndexAny(s[i:]+" ", " \n;")
			c = s[i+size-1]
		case c == '=':
			sh.assigns = true
		}
		last = c
		i += size
	}
	sh.punctuated = last == '.' || last == ':' || last == '!' || (last == '?' && !sh.assigns)
	return sh
}

// enclosed measures the string or placeholder that s starts with, or all of s if it is not closed.
func enclosed(s string) int {
	const openers, closers = `'"<{[(`, `'">}])`
	size := strings.IndexByte(s[1:], closers[strings.IndexByte(openers, s[0])])
	if size < 0 {
		return len(s)
	}
	return size + 2
}

func (sh shape) isSentence() bool { return sh.wordy || sh.punctuated }

// isCapitalised reports whether the first word is written as at the start of a sentence.
func (sh shape) isCapitalised() bool {
	w := sh.first
	return w != "" && w[0] >= 'A' && w[0] <= 'Z' && (len(w) == 1 || w[1] >= 'a')
}

func (sh shape) isUpperCase() bool {
	return len(sh.first) > 1 && isLetter(sh.first[0]) && sh.first == strings.ToUpper(sh.first)
}

func (sh shape) hasObject() bool {
	second, _ := cutWord(sh.rest)
	return isOneOf(second, objects...)
}

func (sh shape) namesProperty() bool {
	_, known := model.ClauseNamed(sh.first)
	return known || isOneOf(sh.first, "TYPE") || hasPrefixFold(sh.first, "OAUTH_")
}

// setsProperty reports whether the line starts as PROPERTY = does.
func (sh shape) setsProperty() bool { return startsWithAny(sh.rest, "=") && sh.namesProperty() }

// isClause reports whether the line could be a clause, even with a wrong name or no equals sign.
func (sh shape) isClause() bool {
	if sh.first == "" {
		return false
	}
	if startsWithAny(sh.rest, "=") {
		return true
	}
	value, after := cutWord(sh.rest)
	isBoolean := isOneOf(value, "TRUE", "FALSE")
	if sh.namesProperty() && (isBoolean || startsWithAny(sh.rest, "'0123456789")) {
		return true
	}
	if sh.isSentence() || isOneOf(value, "ON") {
		return false
	}
	endsWithValue := after == "" || startsWithAny(after, ";,") || isComment(after)
	if sh.namesProperty() {
		return !sh.isCapitalised() || sh.assigns || startsWithAny(sh.rest, "'(") || (value != "" && endsWithValue)
	}
	hasValue := (isBoolean && endsWithValue) || (strings.Contains(sh.first, "_") && startsWithAny(sh.rest, "'("))
	return hasValue && !isOneOf(sh.first, verbs...)
}

// isLooseClause also allows for a comma or a word in front, or a name in several words.
func (sh shape) isLooseClause() bool {
	startsAsSQL := sh.first != "" || startsWithAny(sh.rest, ",)[")
	return sh.isClause() || (sh.assigns && startsAsSQL && !sh.isSentence() && !isOneOf(sh.first, verbs...))
}

// isStatement reports whether the line starts a statement.
func (sh shape) isStatement() bool {
	if startsWithAny(sh.rest, "=") {
		return false
	}
	if !isOneOf(sh.first, verbs...) {
		// One that snowauth has no word for still shows by its semicolon.
		return sh.terminated && !sh.wordy && sh.first != "" && !isDigit(sh.first[0]) && !sh.isCapitalised()
	}
	if sh.terminated {
		return !sh.wordy || sh.isUpperCase() || sh.hasObject()
	}
	if isOneOf(sh.first, "CREATE") && hasPrefixFold(sh.rest, "integration") { // the privilege
		return false
	}
	if sh.isCapitalised() {
		return !sh.isSentence() && sh.hasObject() && sh.endsInName()
	}
	return !sh.isSentence()
}

// endsInName tells "Create role APP_USER" and "Use role admin" from the heading "Create network policy".
func (sh shape) endsInName() bool {
	words := strings.Fields(sh.rest)
	last := words[len(words)-1]
	if strings.Contains(last, "_") {
		return true
	}
	return len(words) == 2 && (last == strings.ToUpper(last) || isOneOf(sh.first, "USE"))
}

// isPlainlySQL spares most of a script's lines a closer look.
func isPlainlySQL(s string) bool {
	first, rest := cutWord(s)
	endsStatement := strings.HasSuffix(s, ";\n") || strings.HasSuffix(s, ";\r\n")
	return endsStatement && slices.Contains(verbs, first) && !startsWithAny(rest, "=")
}

// isNumberedStep reports whether the line starts as "2. Copy" does.
func (sh shape) isNumberedStep() bool {
	if sh.first == "" || !isDigit(sh.first[0]) || !startsWithAny(sh.rest, ".)") {
		return false
	}
	return shapeOf(trimStart(sh.rest[1:])).isCapitalised()
}

func isButton(s string) bool { return len(s) < 40 && isOneOf(strings.TrimSpace(s), buttons...) }
