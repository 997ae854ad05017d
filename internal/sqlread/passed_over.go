package sqlread

import (
	"regexp"
	"strings"

	"snowauth/internal/text"
	"snowauth/model"
)

// This file says why a CREATE that anyone can see in the text was not read. It never makes the reader accept more.

// mostLookedAt bounds the statements and blocks that are looked at for a reason.
const mostLookedAt = 50

// A foreignBlock is a span of the page that is marked as another language than SQL.
type foreignBlock struct {
	start, end int
	language   string
}

var (
	anyCreate = regexp.MustCompile(`(?i)^create\s+(or\s+replace\s+)?security\s+integration`)
	// opensString matches the text before a statement that is a string in a program, or in EXECUTE IMMEDIATE.
	opensString = regexp.MustCompile(`("""|'''|(^|[\s=(,])[a-zA-Z@]?["']|\$\$|[=(]\s*` + "`" + `)(\s|\\n?)*$`)
)

// margins are what a tool puts at the start of each line.
var margins = []struct {
	pattern  *regexp.Regexp
	why, fix string
}{
	{pattern: regexp.MustCompile(`^\s*\d+[\s:|.)]`), why: "its lines start with line numbers", fix: "Copy the statement without the numbers."},
	{pattern: regexp.MustCompile(`^\s*(--|#|//)`), why: "it is commented out", fix: "Remove the comment marks, if you mean to use it."},
	{pattern: regexp.MustCompile(`^[+-]`), why: "its lines start with the + or - of a diff", fix: "Use the file itself, or remove those signs."},
	{pattern: regexp.MustCompile(`^\s*[^\s<>]+( \S+)?>`), why: "its lines start with a prompt", fix: "Copy the statement without the prompts."},
}

// passedOver gives the reason why the first OAuth CREATE in the page cannot be read. It gives nil if there is
// no such CREATE. If failed says that the reader has errors of its own, it gives nil unless every CREATE has such a reason.
func passedOver(src string, failed bool) *Diagnostic {
	var first *Diagnostic
	for at, seen := 0, 0; at < len(src) && seen < mostLookedAt; at++ {
		if !hasPrefixFold(src[at:], "create") {
			continue
		}
		statement := src[at:min(len(src), at+lookAhead)]
		if !anyCreate.MatchString(statement[:min(len(statement), maxPlaceholder)]) {
			continue
		}
		seen++
		if statement, _, _ = strings.Cut(statement, ";"); !namesClient(statement) {
			continue
		}
		why, fix := whyNotRead(src, at)
		if why == "" && failed {
			return nil
		}
		if first == nil {
			first = notRead(src, at, why, fix)
		}
	}
	return first
}

var clientClause = regexp.MustCompile(`(?i)oauth_client\s*=\s*\W*(custom|tableau|looker)`)

func namesClient(statement string) bool { return clientClause.MatchString(statement) }

func notRead(src string, at int, why, fix string) *Diagnostic {
	d := &Diagnostic{Problem: model.Problem{Severity: model.Error, Message: "The CREATE here was not read, because " + why + ".", Fix: fix}}
	if language := languageAt(src, at); language != "" {
		d.Message = "The CREATE here was not read, because its block is marked as " + text.Excerpt(language) + "."
		d.Fix = "Mark the block as sql, or copy only the statement."
	} else if why == "" {
		d.Message = "The CREATE here was not read, because it seems to be inside a comment or a sentence, or has stray words after its name."
		d.Fix = "Put the statement in a file of its own."
	}
	d.Line, d.Column = newLocator(src).locate(at)
	return d
}

func whyNotRead(src string, at int) (why, fix string) {
	before := src[max(0, at-maxPlaceholder):at]
	lead := before[strings.LastIndexByte(before, '\n')+1:]
	nextLine := lineAt(src, at+len(lineAt(src, at)))
	for _, margin := range margins {
		// A prompt is often on the first line only, and is then no obstacle.
		if margin.pattern.MatchString(lead) && margin.pattern.MatchString(nextLine[:min(len(nextLine), maxPlaceholder)]) {
			return margin.why, margin.fix
		}
	}
	if opensString.MatchString(before) {
		return "it is inside a program's string", "Copy only the statement, without the quotes around it."
	}
	return "", ""
}

// languageAt returns the language of the block at this offset, if that is why the finder skips it.
func languageAt(src string, at int) string {
	for _, block := range findSQL(src).foreign {
		if block.start <= at && at < block.end {
			return block.language
		}
	}
	return ""
}
