package model

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"snowauth/internal/text"
)

// This file finds what a word processor, a mail filter or a shell has done to a URI on its way.

var (
	// innerURL matches a second URL, also where it is encoded. "https-3A__" is Proofpoint's encoding.
	innerURL = regexp.MustCompile(`(?i)https?(:/|%3A(%2F|/)|%253A%252F|-3A__)`)
	// returnParameter matches the parameters in which an application's own callback names its next page.
	returnParameter = regexp.MustCompile(`(?i)[?&](next|return|redirect|continue|state|goto)\w*=$`)
	shellVariable   = regexp.MustCompile(`\$[A-Za-z_0-9({][\w)}]*|%[A-Za-z_]{3,}%`)
	// mailFilters are words in the hosts of filters that hide the URL which they wrap.
	mailFilters = []string{"safelinks.", "urldefense.", "mimecast", "linkprotect.", "secure-web.cisco.", "protection.sophos.", "clicktime."}
)

const askForText = "Copy the URI from the application's settings, not from a mail."

// wrapping reports whether u has another URL inside it, and gives that one if it can be read.
func (u URI) wrapping() (inner URI, wraps bool) {
	s, host := string(u), strings.ToLower(u.host())
	_, afterScheme, _ := strings.Cut(s, "://")
	_, path, _ := strings.Cut(afterScheme, "/")
	at := innerURL.FindStringIndex(path)
	if at == nil {
		return "", slices.ContainsFunc(mailFilters, func(word string) bool { return strings.Contains(host, word) })
	}
	if returnParameter.MatchString(path[:at[0]]) || strings.Contains(strings.ToLower(path[:at[0]]), "callback") {
		return "", false
	}
	wrapped, _, _ := strings.Cut(path[at[0]:], "&")
	wrapped, _, _ = strings.Cut(wrapped, "__;")
	if wrapped = unescaped(wrapped); !strings.Contains(wrapped, "://") {
		return "", true
	}
	return URI(wrapped), true
}

// damage says what is wrong with a URI that is valid as it stands, or gives nil.
func (u URI) damage() *flaw {
	if inner, wraps := u.wrapping(); wraps {
		return wrappedFlaw(inner)
	}
	if variable := shellVariable.FindString(string(u)); variable != "" {
		return &flaw{what: "has " + text.Excerpt(variable) + ", which looks like a shell variable that was not filled in.", fix: "Put the real value in its place. " + copyIt}
	}
	if dash := strings.IndexFunc(string(u), isOddDash); dash >= 0 {
		plain := strings.Map(func(r rune) rune {
			if isOddDash(r) {
				return '-'
			}
			return r
		}, string(u))
		return &flaw{what: "has " + describeRune(string(u)[dash:]) + " where a hyphen (-) belongs. A word processor does that.", fix: "Type the hyphen again.", better: URI(plain)}
	}
	for label := range strings.SplitSeq(u.host(), ".") {
		if odd := strings.IndexFunc(label, func(r rune) bool { return isLookAlike(r, label) }); odd >= 0 {
			return &flaw{what: "has " + describeRune(label[odd:]) + " in its host, which only looks like a plain character.", fix: "Type the host again."}
		}
	}
	return nil
}

func wrappedFlaw(inner URI) *flaw {
	return &flaw{what: "has another URL inside it, as when a mail filter rewrites a link.", fix: askForText, better: inner}
}

func isOddDash(r rune) bool { return r != '-' && (unicode.Is(unicode.Pd, r) || r == '−') }

// isLookAlike accepts a name in another alphabet, and accents, but not one foreign letter among plain ones.
func isLookAlike(r rune, label string) bool {
	if r < utf8.RuneSelf {
		return false
	}
	isFullWidth := r >= '！' && r <= '～'
	isMixedIn := unicode.In(r, unicode.Cyrillic, unicode.Greek) && strings.ContainsFunc(label, text.IsAlphanumeric)
	return isFullWidth || isMixedIn || !unicode.In(r, unicode.Letter, unicode.Mark, unicode.Digit)
}

// describeRune names the character that s starts with.
func describeRune(s string) string {
	r, _ := utf8.DecodeRuneInString(s)
	name := map[rune]string{'–': "an en dash", '—': "an em dash", '−': "a minus sign"}[r]
	return fmt.Sprintf("%s (%c, U+%04X)", cmp.Or(name, "an unusual character"), r, r)
}
