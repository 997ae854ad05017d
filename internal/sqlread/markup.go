package sqlread

import (
	"slices"
	"strings"

	"snowauth/internal/text"
)

// There is no Markdown parser here, because CommonMark hides the fences that MDX and admonitions indent.

// markup handles a quotation, a block of code or HTML that starts on the line at start.
// It returns where the page goes on, or start if there is none.
func (s *scanner) markup(start int) int {
	line := s.text[start:s.lineEnd]
	next := start
	switch trimmed := line[indentOf(line):]; {
	case strings.HasPrefix(trimmed, ">"):
		next = s.quotation(start)
	case s.inCode:
	case strings.HasPrefix(trimmed, ".. "):
		next = s.directive(start, line)
	case strings.HasPrefix(line, "[source,"):
		next = s.listing(start, line)
	case strings.Contains(line, "```"), strings.Contains(line, "~~~"):
		next = s.fencedBlock(start, line)
	}
	if next == start && s.allowsHTML && strings.Contains(line, "<") {
		next = s.html(start, line)
	}
	if next > start {
		s.runsOn = false
	}
	return next
}

// maxDepth bounds how deep quotations are followed, which keeps the work linear.
const maxDepth = 5

// quotation reads the lines that start with >, as in Markdown or a mail.
func (s *scanner) quotation(start int) int {
	end := start
	for from := -1; from < end; {
		from = end
		end = s.linesWhile(from, func(line string) bool { return quoteMargin(line) > 0 || strings.HasPrefix(line[indentOf(line):], "= ") })
		if end > from {
			end = s.pastOpenStatement(from, end)
		}
	}
	if s.depth >= maxDepth {
		s.passOver(s.excerpt, start, end)
		return end
	}
	s.hasProse = true
	inner := s.surroundings
	inner.depth++
	s.scan(s.withoutMargin(start, end, quoteMargin), inner)
	return end
}

// pastOpenStatement returns end, or a later line's end if the last statement before it goes on in lines that have lost their >.
func (s *scanner) pastOpenStatement(start, end int) int {
	last := -1
	for head := findHead(s.text, max(start, end-lookAhead), end); head >= 0; head = findHead(s.text, head+1, end) {
		last = head
	}
	if last < 0 {
		return end
	}
	limit := min(len(s.text), end+lookAhead)
	stop, _ := statementEnd(s.text[:limit], last, false)
	if stop <= end || stop == limit && limit < len(s.text) {
		return end
	}
	return stop + len(lineAt(s.text, stop))
}

func quoteMargin(line string) int {
	rest, quoted := strings.CutPrefix(line[indentOf(line):], ">")
	if !quoted {
		return 0
	}
	return len(line) - len(strings.TrimPrefix(rest, " "))
}

// linesWhile returns the end of the lines from start that all pass the test.
func (s *scanner) linesWhile(start int, test func(line string) bool) int {
	for line := range strings.Lines(s.text[start:]) {
		if !test(line) {
			break
		}
		start += len(line)
	}
	return start
}

// cutFence splits off the backticks or tildes that s starts with, if there are enough for a fence.
func cutFence(s string) (marks, info string) {
	if !strings.HasPrefix(s, "```") && !strings.HasPrefix(s, "~~~") {
		return "", s
	}
	info = strings.TrimLeft(s, s[:1])
	return s[:len(s)-len(info)], info
}

// fencedBlock reads a block of Markdown.
func (s *scanner) fencedBlock(start int, line string) int {
	opening := strings.TrimLeft(line, " \t-*+:.)0123456789") // A list's item may start with a fence.
	marks, info := cutFence(opening)
	if marks == "" || strings.Contains(info, marks) || s.underlinesTitle(start, marks, info) {
		return start
	}
	language := languageOf(info)
	codeStart := s.lineEnd
	infoStart := s.lineEnd - len(info)
	if head := findHead(s.text, infoStart, s.lineEnd); head >= 0 && !strings.ContainsAny(s.text[infoStart:head], `="'`) {
		codeStart, language = head, "sql"
	}
	s.passOver(s.excerpt, infoStart, codeStart)
	end := s.linesWhile(codeStart, func(line string) bool {
		again, info := cutFence(trimSpace(line))
		opensSQL := again == marks && isSQL(languageOf(info)) // The block before it was left open.
		return !opensSQL && !strings.HasSuffix(trimSpace(line), marks)
	})
	next := end
	if closing := lineAt(s.text, end); strings.HasSuffix(trimSpace(closing), marks) {
		next += len(closing)
		end += len(strings.TrimRight(strings.TrimRightFunc(closing, isInvisible), marks[:1]))
	}
	s.block(s.withoutMargin(codeStart, end, indentUpTo(len(line)-len(opening))), language, s.surroundings)
	return next
}

// underlinesTitle reports whether the marks are those under a title in reStructuredText, or a rule in a mail.
func (s *scanner) underlinesTitle(start int, marks, info string) bool {
	const longestFence = 10
	if trimSpace(info) != "" || len(marks) == len("~~~") || start == 0 {
		return false
	}
	title := trimSpace(s.text[strings.LastIndexByte(s.text[:start-1], '\n')+1 : start])
	return title != "" && len(title) <= len(marks) || len(marks) > longestFence
}

// languageOf reads sql from "SQL title=x", "{.sql}" or "{code-block} sql", and nothing from "title=x".
func languageOf(info string) string {
	info = strings.ToLower(info)
	for _, prefix := range []string{"{code-block}", "{code}", "{", ".", "language-", "lang-"} {
		info = strings.TrimPrefix(trimSpace(info), prefix)
	}
	language := info[:text.WordLength(info)]
	rest := info[len(language):]
	switch {
	case isSQL(language), strings.HasPrefix(rest, "-sql"), strings.HasPrefix(rest, "+sql"):
		return "sql"
	case strings.HasPrefix(rest, "="), isDigits(language):
		return ""
	}
	return language
}

// directive reads a block of reStructuredText.
func (s *scanner) directive(start int, line string) int {
	name, info, _ := strings.Cut(trimSpace(line), "::")
	if !slices.Contains([]string{".. code", ".. code-block", ".. sourcecode"}, strings.TrimSpace(name)) {
		return start
	}
	isInside := func(inner string) bool { return trimSpace(inner) == "" || indentOf(inner) > indentOf(line) }
	isOption := func(inner string) bool {
		return isInside(inner) && (trimSpace(inner) == "" || strings.HasPrefix(trimSpace(inner), ":"))
	}
	codeStart := s.linesWhile(s.lineEnd, isOption)
	end := s.linesWhile(codeStart, isInside)
	s.block(s.withoutMargin(codeStart, end, indentUpTo(indentOf(lineAt(s.text, codeStart)))), languageOf(info), s.surroundings)
	return end
}

// listing reads a block of AsciiDoc that names its language. One that does not is found as plain text.
func (s *scanner) listing(start int, line string) int {
	const delimiter = "----"
	_, info, _ := strings.Cut(line, ",")
	if !strings.HasPrefix(s.text[s.lineEnd:], delimiter) {
		return start
	}
	codeStart := s.lineEnd + len(lineAt(s.text, s.lineEnd))
	end := s.linesWhile(codeStart, func(inner string) bool { return trimSpace(inner) != trimSpace(s.text[s.lineEnd:codeStart]) })
	s.block(s.withoutMargin(codeStart, end, indentUpTo(0)), languageOf(info), s.surroundings)
	return end
}
