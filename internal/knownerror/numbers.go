package knownerror

import (
	"regexp"
	"strconv"
	"strings"

	"snowauth/internal/text"
)

// This file tells an error's number from a process ID, a size or a time, by the text around it.

func numbersIn(report string) []mention {
	var mentions []mention
	for start := 0; start < len(report); {
		end := start + max(1, text.WordLength(report[start:]))
		if entry := numberAt(report, start, end); entry != nil {
			mentions = append(mentions, mention{entry: entry, end: end})
		}
		start = end
	}
	return mentions
}

func numberAt(report string, start, end int) *Entry {
	const (
		codeLength   = 6 // Snowflake pads every error number to this.
		statusLength = 3
		reach        = 60
	)
	word := report[start:end]
	if len(word) != codeLength && len(word) != statusLength || strings.Trim(word, "0123456789") != "" {
		return nil
	}
	number, _ := strconv.Atoi(word) // It has only digits.
	before, after := report[max(0, start-reach):start], report[end:min(len(report), end+reach)]
	if entry := ByNumber(number); entry != nil && len(word) == codeLength && looksLikeCode(before, after) {
		return entry
	}
	if entry := byStatus(number); entry != nil && looksLikeStatus(before, after) {
		return entry
	}
	return nil
}

func byStatus(status int) *Entry {
	for _, entry := range All() {
		if entry.Status == status && status != 0 {
			return entry
		}
	}
	return nil
}

var (
	// sqlState follows a number as drivers print it: 390303 (08001).
	sqlState = regexp.MustCompile(`^ ?\(\d\w{4}\)`)
	// notCode follows a number that is part of a longer one, that measures something, or that stands before a log's level.
	notCode = regexp.MustCompile(`^(?:[-.:]\d|/| (?:ms|seconds|bytes|rows|records|results|items|files|tokens)\b| [-|] (?:info|debug|warn|error))`)
	// codeLabel comes before a code, as in `"code" : "`, "errno=" or "failed with ".
	codeLabel = regexp.MustCompile(`(?:(?:error|exception|\berr|\bfail(?:ed|s|ure)|\binvalid_[a-z]+)(?: with| is|[ _]?(?:number|no))?|(?:\b|_|error|sql|vendor|status)code|\b(?:fatal|message|snowflake|oauth|driver))[ \n"':=#(\[-]*$`)
	// codeVerb comes before a code in a sentence.
	codeVerb = regexp.MustCompile(`\b(?:says|said|got|get|gets|getting|gives|see|returned|returns) ["']?$`)
	// codePlace is the start of a line, of a table's cell, of a log line's message, or of a parenthesis after a word.
	codePlace = regexp.MustCompile(`(?:^|\n|[|>] ?| - |\]:? |(?:^|\n|[a-z.] )\()["'\[]?$`)

	statusLabel = regexp.MustCompile(`(?:\bhttp(?:/[\d.]+)?|status|code|error|\ba|found|\bwith)[ "':=(]*$`)
	statusWords = regexp.MustCompile(`^[ :(-]*(?:not found|forbidden|unauthorized|status|error|page|client error|server error|internal server)`)
)

func looksLikeCode(before, after string) bool {
	if sqlState.MatchString(after) {
		return true
	}
	return !notCode.MatchString(after) && (codeLabel.MatchString(before) || codeVerb.MatchString(before) || codePlace.MatchString(before))
}

func looksLikeStatus(before, after string) bool {
	return !notCode.MatchString(after) && (statusLabel.MatchString(before) || codeVerb.MatchString(before) || statusWords.MatchString(after))
}
