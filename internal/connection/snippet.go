package connection

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/BurntSushi/toml"

	"snowauth/internal/fault"
	"snowauth/internal/snowhost"
	"snowauth/internal/text"
)

// IsSnippet reports whether typed is Snowsight's Config File snippet, or the start of it.
func IsSnippet(typed string) bool {
	typed = strings.ToLower(strings.TrimSpace(typed))
	if rest, bracketed := strings.CutPrefix(typed, "["); bracketed {
		table, _, _ := strings.Cut(rest, "]")
		return !isIPAddress(table)
	}
	key, _, assigns := strings.Cut(typed, "=")
	return assigns && strings.TrimSpace(key) == "account"
}

// SnippetIsWhole reports whether typed has the key that Snowsight writes last.
func SnippetIsWhole(typed string) bool {
	return slices.ContainsFunc(assignments(typed), func(a assignment) bool { return a.key == "schema" })
}

// ParseSnippet reads the address, user, role and method of a snippet, whose line
// ends may have become spaces. It takes no secret, and reads no variable.
func ParseSnippet(typed string) (Settings, error) {
	const fix = "Copy it again from Snowsight (Account details, Config File), or give the account's identifier alone."
	keys := section{}
	for _, a := range assignments(typed) {
		if _, repeated := keys[a.key]; repeated {
			return Settings{}, fault.New("the snippet holds more than one connection, or repeats a key", fix)
		}
		var line struct{ Value any }
		// The parser's own message quotes the line, which may hold a password.
		if _, err := toml.Decode("value = "+a.value, &line); err != nil {
			return Settings{}, fault.New("a value in the snippet is not in straight quotes", fix)
		}
		keys[a.key] = fmt.Sprint(line.Value)
	}
	src := source{places: []place{{get: keys.get}}}
	if src.account() == "" {
		return Settings{}, fault.New("the snippet names no account", fix)
	}
	address, err := src.address()
	if err != nil {
		return Settings{}, err
	}
	if !snowhost.Parse(address.Host).IsSnowflake() && !text.IsLoopback(address.Host) {
		return Settings{}, fault.New("the snippet's host is not Snowflake's", fix)
	}
	s := Settings{Address: address, User: src.user(), Role: src.role()}
	if authenticator := src.get("authenticator"); authenticator != "" {
		if err := s.setMethod(authenticator); err != nil {
			return Settings{}, err
		}
	}
	return s, nil
}

// An assignment is a lower-case key, and its value as TOML.
type assignment struct{ key, value string }

var commentOrAssignment = regexp.MustCompile(`#[^\r\n]*|(\w+)[ \t]*=[ \t]*("(?:[^"\\]|\\.)*"|'[^']*'|\S+)`)

// assignments does without line ends, which a TOML parser cannot.
func assignments(typed string) []assignment {
	var found []assignment
	for _, match := range commentOrAssignment.FindAllStringSubmatch(typed, -1) {
		if match[1] != "" {
			found = append(found, assignment{key: strings.ToLower(match[1]), value: match[2]})
		}
	}
	return found
}
