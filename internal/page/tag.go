package page

import (
	"slices"
	"strings"
)

type tag struct {
	text    string
	at      int
	closing bool
}

// classes are the words of the tag's class, and its language if it states one.
func (t tag) classes() []string {
	var classes []string
	for _, name := range []string{" class=", " className=", " lang=", " data-language=", " data-lang="} {
		_, value, ok := strings.Cut(t.text, name)
		if !ok {
			continue
		}
		if startsWithAny(value, `"'`) {
			value, _, _ = strings.Cut(value[1:], value[:1])
		} else {
			value = value[:strings.IndexAny(value, " >")]
		}
		if strings.Contains(name, "lang") {
			value = "language-" + value
		}
		classes = append(classes, strings.Fields(value)...)
	}
	return classes
}

func (t tag) language() string {
	for _, class := range t.classes() {
		for _, prefix := range []string{"language-", "lang-", "highlight-source-", "highlight-"} {
			if name, ok := strings.CutPrefix(class, prefix); ok {
				return languageOf(name)
			}
		}
	}
	return ""
}

func (t tag) isGutter() bool {
	mayBe := strings.Contains(t.text, "ln") || strings.Contains(t.text, "line") || strings.Contains(t.text, "gutter") || strings.Contains(t.text, "num")
	return mayBe && slices.ContainsFunc(t.classes(), func(class string) bool { return slices.Contains(gutterClasses, class) })
}

// hides reports whether the tag opens an element whose content is no part of the text.
func (t tag) hides(name string) bool {
	if t.closing || strings.HasSuffix(t.text, "/>") {
		return false
	}
	return isOneOf(name, hiddenTags...) || (isOneOf(name, "span", "td", "div", "a") && t.isGutter())
}
