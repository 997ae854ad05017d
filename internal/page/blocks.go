package page

import "strings"

// A block is code that the page marks as such.
type block struct {
	span
	margin   margin
	language string
	next     int // where the page goes on
}

var (
	sqlLanguages   = []string{"snowflake", "sqlexample", "sqlsyntax", "ddl"}
	plainLanguages = []string{"text", "txt", "plain", "plaintext", "none", "default", "code", "copy", "markdown", "md", "mdx"}
)

// cutFence splits off the backticks or tildes that s starts with, if there are enough for a fence.
func cutFence(s string) (marks, rest string) {
	if !strings.HasPrefix(s, "```") && !strings.HasPrefix(s, "~~~") {
		return "", s
	}
	rest = strings.TrimLeft(s, s[:1])
	return s[:len(s)-len(rest)], rest
}

// fenceAt reads the fenced block that l opens, if it opens one.
func fenceAt(src string, l line) (block, bool) {
	inner, depth := l.unquoted(anyDepth)
	opening := strings.TrimLeft(inner.text, " \t-*+:.)0123456789") // a list's item may start with one
	marks, info := cutFence(opening)
	if marks == "" || strings.Contains(info, marks) || underlines(src, l, marks, info) {
		return block{}, false
	}
	b := block{
		span:     span{start: l.end(), end: len(src)},
		margin:   margin{depth: depth, indent: len(inner.text) - len(opening)},
		language: languageOf(info),
		next:     len(src),
	}
	if at, kind := findHead(src[l.end()-len(info):], len(info)); kind != noHead && !strings.ContainsAny(info[:at], `="'`) {
		b.start, b.language = l.end()-len(info)+at, "sql"
	}
	for at := b.start; at < len(src); {
		l = lineAt(src, at)
		at = l.end()
		code := strings.TrimRight(l.text, " \t\r\n")
		if strings.HasSuffix(code, marks) {
			b.end, b.next = l.at+len(strings.TrimRight(code, marks[:1])), at
			break
		}
		// A block that was left open ends where one of SQL starts.
		if again, rest := cutFence(l.bare().text); again == marks && isSQL(languageOf(rest)) {
			b.end, b.next = l.at, l.at
			break
		}
	}
	return b, true
}

// underlines reports whether the marks are those under a title in reStructuredText, or a rule in a mail.
func underlines(src string, l line, marks, info string) bool {
	if trimStart(info) != "" || len(marks) == len("~~~") || l.at == 0 {
		return false
	}
	title := strings.TrimSpace(src[strings.LastIndexByte(src[:l.at-1], '\n')+1 : l.at])
	return (title != "" && len(title) <= len(marks)) || len(marks) > 10
}

// languageOf reads sql from "sql title=x", "{.sql}" or "{code-block} sql", and nothing from "title=x".
func languageOf(info string) string {
	for _, prefix := range []string{"{code-block}", "{code}", "{", ".", "language-", "lang-"} {
		info = strings.TrimPrefix(trimStart(info), prefix)
	}
	language, rest := cutWord(info)
	switch {
	case startsWithAny(rest, "=") && !isSQL(language), language != "" && isDigit(language[0]):
		return ""
	case hasPrefixFold(rest, "-sql"), hasPrefixFold(rest, "+sql"):
		return "sql"
	}
	return language
}

func isSQL(language string) bool {
	return indexFold(language, "sql") >= 0 || isOneOf(language, sqlLanguages...)
}

// directiveAt reads the block of reStructuredText that l opens, if it opens one.
func directiveAt(src string, l line) (block, bool) {
	directive, ok := strings.CutPrefix(l.text[l.indent():], ".. ")
	if !ok {
		return block{}, false
	}
	name, info, ok := strings.Cut(directive, "::")
	if !ok || !isOneOf(strings.TrimSpace(name), "code", "code-block", "sourcecode") {
		return block{}, false
	}
	b := block{span: span{start: l.end(), end: l.end()}, language: languageOf(info)}
	for b.end < len(src) {
		next := lineAt(src, b.end)
		content := next.trimmed().text
		if content != "" && next.indent() <= l.indent() {
			break
		}
		isPreamble := b.start == b.end && (content == "" || content[0] == ':')
		if isPreamble {
			b.start = next.end()
		} else if b.start == b.end {
			b.margin.indent = next.indent()
		}
		b.end = next.end()
	}
	b.next = b.end
	return b, true
}
