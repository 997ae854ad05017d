package sqlread

import (
	"slices"
	"strings"

	"snowauth/internal/text"
	"snowauth/model"
)

// This file judges what a stretch of a page looks like, by its first few tokens.

// lookAhead bounds each look at the text, which keeps the whole search linear. It allows for comments in a statement's head.
const lookAhead = 4000

func lookAt(s string) *cursor { return newCursor(s[:min(len(s), lookAhead)], 0) }

// findHead returns where the first integration statement starts between from and to, or -1.
// The word may have something stuck to its front, as in "CopyCREATE".
func findHead(s string, from, to int) int {
	for at := from; at < to; at++ {
		if strings.IndexByte("cCaA", s[at]) >= 0 && isHead(s[at:]) {
			return at
		}
	}
	return -1
}

// isHead reports whether s starts with an integration's CREATE or ALTER, its name and a first
// clause. A heading or a sentence that only names the statement has no such clause.
func isHead(s string) bool {
	const mostTokens, mostNameWords = 40, 4
	if !hasPrefixFold(s, "create") && !hasPrefixFold(s, "alter") {
		return false
	}
	c := lookAt(s)
	alters := c.atAlter()
	if !alters && !c.atIntegration() {
		return false
	}
	for !c.isWord(c.last, "INTEGRATION") {
		c.take()
	}
	if c.atSymbol("(]*,.:") {
		return false
	}
	nameWords, inPlaceholder := 0, false
	for range mostTokens {
		t := c.peek(0)
		switch {
		case c.isWord(t, "TYPE") && (c.atAssignment() || c.isWord(c.peek(1), "OAUTH")):
			return true
		case c.atAssignment(), c.isSymbol(t, ";"):
			return nameWords == 1
		case alters && c.isAnyWord(t, "SET", "UNSET"):
			return nameWords > 0
		case c.atEnd(), c.isAnyWord(t, "CREATE", "ALTER") && t.start > c.last.end, c.isSymbol(t, "#"), nameWords > mostNameWords:
			return false
		case c.isAnyWord(t, "IF", "NOT", "EXISTS"), c.isSymbol(t, "]"), c.atOptionalWords():
		case t.start > c.last.end && !inPlaceholder:
			nameWords++
		}
		c.take()
		inPlaceholder = c.isSymbol(t, "<") || inPlaceholder && !c.isSymbol(t, ">")
	}
	return false
}

// looksLikeClause reports whether s starts with a clause, even one with a wrong name, no equals sign, or something in front.
func looksLikeClause(s string) bool {
	c := lookAt(s)
	line := trimSpace(lineAt(c.src, 0))
	isSentence := strings.HasSuffix(line, ".") || strings.HasSuffix(line, ":")
	first, second := c.peek(0), c.peek(1)
	// A row of equals signs underlines a title.
	if c.atAssignment() {
		return !c.isSymbol(c.peek(2), "=")
	}
	if second.start >= len(line) {
		return first.kind == word && isProperty(line) && !isCapitalized(line)
	}
	assignsSecond := second.kind == word && c.isSymbol(c.peek(2), "=") && c.peek(2).start < len(line)
	if assignsSecond && !isSentence && !startsWithVerb(s) {
		return first.kind == word || c.isSymbol(first, ",)[")
	}
	if first.kind != word || startsWithVerb(s) && !c.isWord(first, "COMMENT") {
		return false
	}
	keyword := c.text(first)
	isBoolean := c.isAnyWord(second, "TRUE", "FALSE")
	third := c.peek(2)
	endsLine := third.start >= len(line) || c.isSymbol(third, ";,")
	if isProperty(keyword) {
		isLiteral := isBoolean || second.kind == str || isDigits(c.text(second))
		return isLiteral || !isSentence && (c.isSymbol(second, "(") || second.kind == word && endsLine)
	}
	return endsLine && (isBoolean || second.kind == str && !isCapitalized(line))
}

func isProperty(word string) bool {
	_, known := model.ClauseNamed(word)
	return known || strings.EqualFold(word, "TYPE") || hasPrefixFold(word, "OAUTH_") && text.WordLength(word) == len(word)
}

// startsWithVerb reports whether the first word of s, in any case, can start a statement.
func startsWithVerb(s string) bool {
	first := strings.ToUpper(s[:text.WordLength(s)])
	return slices.Contains(statementStarts, first) || slices.Contains(otherStarts, first)
}

// startsWithKeyword is startsWithVerb for a word in upper case, which prose seldom has.
func startsWithKeyword(s string) bool {
	first := s[:text.WordLength(s)]
	return first == strings.ToUpper(first) && startsWithVerb(s)
}

// isCapitalized reports whether s starts as a sentence does.
func isCapitalized(s string) bool {
	first := s[:text.WordLength(s)]
	return first != strings.ToLower(first) && (len(first) == 1 || first[1:] == strings.ToLower(first[1:]))
}

// takeSettings are the statements, besides CREATE and ALTER, that may assign to something named like a property.
var takeSettings = []string{"SET", "SELECT", "UPDATE", "DELETE", "MERGE", "INSERT", "CALL", "EXECUTE"}

// isSentenceWithSetting reports whether the verb that s starts with only leads up to a setting, as "Use" does.
func isSentenceWithSetting(s string) bool {
	verb := strings.ToUpper(s[:text.WordLength(s)])
	if verb == "ALTER" || verb == "CREATE" || slices.Contains(takeSettings, verb) && !isCapitalized(s) {
		return false
	}
	s = s[:min(len(s), lookAhead)]
	sentence, _, _ := strings.Cut(s, ";")
	if head := findHead(s, 0, len(sentence)); head >= 0 {
		sentence = s[:head]
	}
	return settingsIn(excerpt{text: s}, 0, len(sentence)) != nil
}

// isFragment reports whether a line is only a variable or a number. After a statement, it may hold clauses, or be the end of a value.
func isFragment(line string) bool {
	line = strings.TrimSuffix(line, ";")
	return line != "" && (isDigits(line) || !strings.Contains(line, " ") && strings.ContainsAny(line[:1], "$%&{") && text.Placeholder(line) != "")
}
