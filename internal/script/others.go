package script

import (
	"slices"

	"snowauth/internal/text"
)

const maxOthers = 8

var (
	// objectVerbs are named with the kind of object that follows them.
	objectVerbs = []string{"CREATE", "ALTER", "DROP", "DESC", "DESCRIBE", "SHOW", "USE", "EXECUTE"}
	modifiers   = []string{"OR", "REPLACE", "ALTER", "TEMP", "TEMPORARY", "TRANSIENT", "SECURE"}
	// kindEndings are the second words of kinds such as NETWORK POLICY.
	kindEndings = []string{"INTEGRATION", "INTEGRATIONS", "POLICY", "POLICIES", "RULE", "ROLE", "ROLES", "TABLE", "VIEW", "FORMAT", "POOL", "MONITOR", "REPOSITORY", "ACCESS"}
)

// opening names the statement that comes next. The name holds until the next call.
func (r *reader) opening() []byte {
	first := r.peek(0)
	r.label = r.label[:0]
	r.addToLabel(first)
	if r.isWord(r.peek(1), secretsFunction) {
		r.label = append(r.label, " "+secretsFunction...)
		return r.label
	}
	if !r.isAnyWord(first, objectVerbs...) {
		return r.label
	}
	i := 1
	for i < 5 && r.isAnyWord(r.peek(i), modifiers...) {
		i++
	}
	if r.peek(i).kind != word {
		return r.label
	}
	r.addToLabel(r.peek(i))
	for last := i + 2; i < last && r.isAnyWord(r.peek(i+1), kindEndings...); i++ {
		r.addToLabel(r.peek(i + 1))
	}
	return r.label
}

// addToLabel allocates nothing for a keyword, since every statement is named.
func (r *reader) addToLabel(t token) {
	const longestKeyword = 20
	if len(r.label) > 0 {
		r.label = append(r.label, ' ')
	}
	start := len(r.label)
	for i := t.start; i < t.end; i++ {
		c := r.src[i]
		if !text.IsWordByte(c) || i-t.start == longestKeyword {
			r.label = append(r.label[:start], r.excerpt(t)...)
			return
		}
		if c >= 'a' {
			c -= 'a' - 'A'
		}
		r.label = append(r.label, c)
	}
}

// noteOther counts a statement that is not read, unless its name is already in the list.
func (r *reader) noteOther(name []byte) {
	switch slices.IndexFunc(r.others, func(other string) bool { return other == string(name) }) {
	case -1:
		r.otherCount++
		if len(r.others) < maxOthers {
			r.others = append(r.others, string(name))
		}
	case 0:
		r.opensWithRole = false // the name also stands for a statement that is not the worksheet's
	}
}
