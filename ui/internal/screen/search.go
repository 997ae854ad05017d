package screen

import (
	"slices"
	"strings"

	"snowauth/internal/text"
)

// A rank is how well an item of a list matches a search. Better matches are listed first.
type rank uint8

const (
	exactMatch rank = iota
	prefixMatch
	innerMatch
	weakMatch // It matches, but is unlikely to be meant.
	noMatch
)

// rankOf compares a name with a search. Both must be in the same case.
func rankOf(name, search string) rank {
	switch {
	case name == search:
		return exactMatch
	case strings.HasPrefix(name, search):
		return prefixMatch
	case strings.Contains(name, search):
		return innerMatch
	}
	return noMatch
}

// ranked returns the items that match, the best first and otherwise in their order. Options and checklists are both searched with it.
func ranked[T any](items []T, rankItem func(T) rank) []T {
	var byRank [noMatch][]T
	for _, item := range items {
		if r := rankItem(item); r != noMatch {
			byRank[r] = append(byRank[r], item)
		}
	}
	return slices.Concat(byRank[:]...)
}

// matching returns the options that a search leaves, the best first.
func (p *Prompt) matching(search string) []Option {
	search = strings.ToLower(strings.TrimSpace(search))
	options := slices.DeleteFunc(slices.Clone(p.Options), func(o Option) bool { return o.Unlisted })
	if search == "" {
		return withoutParts(options)
	}
	found := ranked(options, func(o Option) rank { return o.rank(search) })
	earlier := slices.DeleteFunc(slices.Clone(found), func(o Option) bool { return o.Later })
	later := slices.DeleteFunc(found, func(o Option) bool { return !o.Later })
	found = slices.Concat(earlier, later)
	if found == nil && p.Searchable {
		found = resembling(options, search)
	}
	return withoutParts(found)
}

// withoutParts leaves out an option if the one that leads to it is listed too.
func withoutParts(options []Option) []Option {
	return slices.DeleteFunc(slices.Clone(options), func(o Option) bool { return o.PartOf != "" && indexOf(options, o.PartOf) >= 0 })
}

// formerlyPicked returns the option that a word picked in an earlier release.
func (p *Prompt) formerlyPicked(word string) (Option, bool) {
	releases := 0
	for _, o := range p.Options {
		releases = max(releases, len(o.Formerly))
	}
	for release := range releases {
		former := &Prompt{}
		for _, o := range p.Options {
			if n := len(o.Formerly); n > 0 {
				o.Label = o.Formerly[min(release, n-1)]
			}
			former.Options = append(former.Options, o)
		}
		if matches := former.matching(word); len(matches) > 0 {
			if o, settled := picked(matches, word); settled {
				return o, true
			}
		}
	}
	return Option{}, false
}

// search returns the matching options. If there are none, it sets Unmatched, and returns
// the options that the search may misspell, followed by the first that accepts any search.
func (p *Prompt) search(typed string) []Option {
	p.Unmatched = ""
	if found := p.matching(typed); found != nil {
		return found
	}
	p.Unmatched = typed
	accepting := slices.IndexFunc(p.Options, func(o Option) bool { return o.Accepts != nil && o.Accepts(typed) })
	if accepting >= 0 && p.Options[accepting].Unlisted {
		return []Option{p.Options[accepting]}
	}
	var found []Option
	if p.Searchable {
		found = withoutParts(slices.DeleteFunc(slices.Clone(p.Options), func(o Option) bool { return !o.isMisspelledAs(typed) }))
	}
	if accepting >= 0 {
		found = append(found, p.Options[accepting])
	}
	return found
}

// isMisspelledAs reports whether a search is the option's label, or its first word, with a wrong key or two.
func (o Option) isMisspelledAs(search string) bool {
	firstWord, _, _ := strings.Cut(o.Label, " ")
	_, near := text.Nearest(text.Fold(search), []string{text.Fold(firstWord), text.Fold(o.Label)})
	return near && !o.Unlisted && o.Accepts == nil
}

// picked returns the option that a word settles on, among its matches. Piped
// answers rely on a word picking the same one when the list has grown.
func picked(matches []Option, word string) (Option, bool) {
	best := matches[0]
	onlyEarlier := len(matches) == 1 || !best.Later && matches[1].Later
	return best, onlyEarlier || best.isNamed(word)
}

func (o Option) isNamed(search string) bool {
	return strings.EqualFold(o.Value, search) || strings.EqualFold(o.Label, search)
}

// rank is exact only for the option's value, so that a whole label does not jump ahead of a longer one above it.
func (o Option) rank(search string) rank {
	byLabel := max(rankOf(strings.ToLower(o.Label), search), prefixMatch)
	byValue := rankOf(o.Value, search)
	if byValue == prefixMatch {
		byValue = innerMatch
	}
	return min(byLabel, byValue)
}

// resembling also looks at aliases, and ignores spaces and punctuation. A whole name is the only match.
func resembling(options []Option, search string) []Option {
	search = text.Fold(search)
	if search == "" {
		return nil
	}
	var found []Option
	for _, o := range options {
		holds := slices.ContainsFunc(o.Keywords, func(keyword string) bool { return strings.HasPrefix(text.Fold(keyword), search) })
		for _, name := range append([]string{o.Value, o.Label}, o.Aliases...) {
			name = text.Fold(name)
			if name == search {
				return []Option{o}
			}
			holds = holds || strings.Contains(name, search)
		}
		if holds {
			found = append(found, o)
		}
	}
	return found
}
