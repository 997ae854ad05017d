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
		return cmp.Or(ByNumber(number), Find("http "+report))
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
	for _, earlier := range mentions {
		if last.yieldsTo(earlier.entry) {
			last = earlier.entry
		} else if earlier.entry != last && !earlier.entry.yieldsTo(last) {
			break
		}
	}
	return last
}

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

// Snowflake writes every error number with six digits.
const numberLength = 6

func numbersIn(report string) []mention {
	var mentions []mention
	for start := 0; start < len(report); {
		end := start + max(1, text.WordLength(report[start:]))
		if end-start == numberLength {
			number, _ := strconv.Atoi(report[start:end]) // A word gives 0, which is no error's number.
			if entry := ByNumber(number); entry != nil && looksLikeCode(report[:start], report[end:]) {
				mentions = append(mentions, mention{entry: entry, end: end})
			}
		}
		start = end
	}
	return mentions
}

var (
	// sqlState follows a number as drivers print it: 390303 (08001).
	sqlState = regexp.MustCompile(`^ ?\(\d\w{4}\)`)
	// quantity follows a number that measures something, or that is part of a longer one.
	quantity = regexp.MustCompile(`^(?:[-.:/]\d|/| (?:ms|seconds|bytes|rows|records|items|files|tokens)\b)`)
	// errorLabel comes before a code, as in `"code" : "`, "errno=" or "failed with ".
	errorLabel = regexp.MustCompile(`(?:(?:error|exception|fail|invalid)[a-z_]*(?: with| number| is)?|(?:\b|_|sql|vendor)code|\b(?:err|errno|fatal|message|snowflake|says|said|got|get|gets|getting|gives|see|returned|returns))[ \n"':=#(\[-]*$`)
	// codePlace is the start of a line, of a table's cell, of a log line's message, or of a parenthesis.
	codePlace = regexp.MustCompile(`(?:^|\n|[|>] ?| - |\]:? |(?:^|[ \n])\()["'\[]?$`)
)

// looksLikeCode tells an error's number from a process ID, a size or a time, by the text around it.
func looksLikeCode(before, after string) bool {
	const reach = 60
	before = before[max(0, len(before)-reach):]
	after = after[:min(len(after), reach)]
	if sqlState.MatchString(after) {
		return true
	}
	return !quantity.MatchString(after) && (errorLabel.MatchString(before) || codePlace.MatchString(before))
}
