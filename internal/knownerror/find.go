package knownerror

import (
	"cmp"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"

	"snowauth/internal/text"
)

// Find returns the error that a message, a number, a URL, a JSON body or a log mentions, or nil.
// Of several it returns the last, which ended the log, in its most specific form.
func Find(report string) *Entry {
	report = normalize(report)
	if number, err := strconv.Atoi(report); err == nil {
		return cmp.Or(ByNumber(number), byStatus(number))
	}
	mentions := slices.Concat(numbersIn(report), wordsIn(strings.ReplaceAll(report, "\n", " ")))
	isVague := func(m mention) bool { return m.entry.Vague }
	if precise := slices.DeleteFunc(slices.Clone(mentions), isVague); len(precise) > 0 {
		mentions = precise
	}
	if len(mentions) == 0 {
		return nil
	}
	slices.SortStableFunc(mentions, func(a, b mention) int { return cmp.Compare(b.end, a.end) })
	// One message often mentions its error several times, by number, in general and in particular.
	last := mentions[0].entry
	for i, earlier := range mentions[1:] {
		isSameMessage := !logLine.MatchString(report[earlier.end:mentions[i].end])
		switch {
		case isSameMessage && last.yieldsTo(earlier.entry):
			last = earlier.entry
		case !isSameMessage, earlier.entry != last && !earlier.entry.yieldsTo(last):
			return last
		}
	}
	return last
}

// logLine matches the start of a log's next message: a time or a level. A message that is only wrapped has neither.
var logLine = regexp.MustCompile(`\n[\[(]?(?:\d{4}[-/]\d\d|\d\d:\d\d|(?:info|debug|warn|warning|error|fatal)\b)`)

// IsEmpty reports whether a report has nothing in it to read.
func IsEmpty(report string) bool { return normalize(report) == "" }

func (e *Entry) yieldsTo(other *Entry) bool { return slices.Contains(e.YieldsTo, other.ID) }

// A mention is a place in a report that names an error.
type mention struct {
	entry *Entry
	end   int
}

// colourCode also matches a code whose escape character was spelled out or lost on the way.
var colourCode = regexp.MustCompile(`(?:\x1b|\\x1[bB]|\\u001[bB]|\\033|\\e|\^\[)\[[0-9;]*[mK]|\[[0-9;]+m`)

// decoder undoes what URLs, JSON, Markdown and word processors do to a message.
var decoder = strings.NewReplacer(
	"+", " ", "%20", " ", `\n`, "\n", `\r`, " ", `\"`, `"`, `\_`, "_", "\ufeff", "",
	"%27", "'", `\'`, "'", "&#39;", "'", `\u0027`, "'", "‘", "'", "’", "'",
)

// normalize gives the report in lower case, with single spaces and no empty lines.
func normalize(report string) string {
	var lines []string
	for line := range strings.Lines(strings.ToLower(decoder.Replace(colourCode.ReplaceAllString(report, "")))) {
		if words := strings.Fields(line); len(words) > 0 {
			lines = append(lines, strings.Join(words, " "))
		}
	}
	return strings.Join(lines, "\n")
}

// patterns has the words of each entry, in the order of All.
var patterns = sync.OnceValue(func() [][]*regexp.Regexp {
	wildcards := strings.NewReplacer(` \* `, ` (?:\S+ )?`, `\*`, `\w*`)
	all := make([][]*regexp.Regexp, len(All()))
	for i, entry := range All() {
		for _, phrase := range entry.phrases() {
			all[i] = append(all[i], regexp.MustCompile(wildcards.Replace(regexp.QuoteMeta(phrase))))
		}
	}
	return all
})

func (e *Entry) phrases() []string { return append([]string{strings.ToLower(e.Message)}, e.Phrases...) }

func wordsIn(report string) []mention {
	var mentions []mention
	for i, entry := range All() {
		for _, pattern := range patterns()[i] {
			for _, at := range pattern.FindAllStringIndex(report, -1) {
				if isWhole(report, at[0], at[1]) {
					mentions = append(mentions, mention{entry: entry, end: at[1]})
				}
			}
		}
	}
	return mentions
}

// isWhole is false for a part of a longer word, such as a token or a name.
func isWhole(report string, start, end int) bool {
	continuesWord := start > 0 && text.IsWordByte(report[start-1])
	return !continuesWord && text.WordLength(report[end:]) == 0
}
