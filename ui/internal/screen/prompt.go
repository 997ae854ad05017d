package screen

import (
	"cmp"
	"slices"
	"strings"

	"snowauth/internal/report"
	"snowauth/internal/text"
)

// A Prompt asks for text, or for one of its options.
type Prompt struct {
	Rail        Rail
	Title, Help string
	// Intro comes before the title.
	Intro []report.Block
	// First says that there is nothing to go back to.
	First bool
	// Guarded prompts ask for consent, so keys typed before they appeared do not count.
	Guarded bool
	// Does is what Enter does, where that is more than going on.
	Does string

	Options    []Option
	Searchable bool // typing narrows the options

	Fallback string // what empty text stands for
	Example  string
	Kind     TextKind
	// Unfinished reports whether more lines of a paste are to come. An empty line ends it anyway.
	Unfinished func(typed string) bool
	// Checklist, if set, takes the place of the text on the full screen.
	Checklist *Checklist

	// Validate says what an answer would do, and changes nothing.
	Validate func(answer string) Feedback
	// Previews says that feedback has a preview, to be drawn beside or under the form.
	Previews bool
	// IsDocument reports whether pasted text is no answer, but a document that ends the prompt.
	IsDocument func(pasted string) bool
	// CopyLabel, if set, offers a key that ends the prompt with Copy set.
	CopyLabel string
	// Until, when closed, ends the prompt without an answer.
	Until <-chan struct{}

	// Answer starts as the current one, and keeps what was typed even on the way back.
	Answer     string
	Back, Copy bool
	// Document is what was pasted in place of an answer.
	Document string
	// Unmatched is the search that matched no option, and that the chosen option caught.
	Unmatched string
}

// A TextKind is how typed and pasted text is treated.
type TextKind uint8

// The kinds of text.
const (
	PlainText  TextKind = iota
	ListText            // commas between items
	URIText             // a pasted URL replaces what was there
	KeyText             // may span lines
	SecretText          // masked
)

// An Option is one line of a choice.
type Option struct {
	Value, Label string
	Aside        string // beside the label
	Detail       string // under the list, while the option is current
	Hidden       bool   // in the line mode, found only by searching
	// Catches, if set, is asked about a search that found nothing. The first option that catches it is offered.
	Catches func(search string) bool
	// Unlisted options appear only by catching a search.
	Unlisted bool
	Aliases  []string // other names that a search finds it by
	Keywords []string // words that a search finds it by, along with any other option that has them
	PartOf   string   // the value of an option that leads to this one, and stands for it when both match
	Formerly string   // the label of an earlier release, which piped answers may still use
	Later    bool     // it never changes what a search for an earlier option picks
}

// Feedback is what an answer would do.
type Feedback struct {
	// Problems in the kind report.Error stop the user from going forward.
	Problems []report.Block
	// Alerts are true of the answer as it stands, so unlike problems they do not wait for the typing to stop.
	Alerts []report.Block
	Note   string
	Offer  *Offer
	// Forget is set when the answer was a secret that must leave the screen.
	Forget  bool
	Preview []report.Line
}

// An Offer is what one key would do about a problem.
type Offer struct {
	Label string
	Take  func() (answer string)
}

// Refuses reports whether the answer cannot be taken.
func (v Feedback) Refuses() bool { return slices.ContainsFunc(v.Problems, isError) }

func isError(b report.Block) bool { return b.Kind == report.Error }

// Check is Validate's, except that a private key is never kept where it would show.
func (p *Prompt) Check(answer string) Feedback {
	var v Feedback
	if p.Validate != nil {
		v = p.Validate(answer)
	}
	if p.Kind == SecretText || !text.HoldsPrivateKey(answer) {
		return v
	}
	v.Forget = !UnfinishedKey(answer)
	v.Offer = nil
	v.Note = ""
	if p.Kind != KeyText {
		v.Problems = []report.Block{{Kind: report.Error, Text: "That is a private key, which does not belong here.", Fix: programName + " has not kept it."}}
	}
	return v
}

func (p *Prompt) isChoice() bool { return p.Options != nil }

func indexOf(options []Option, value string) int {
	return slices.IndexFunc(options, func(o Option) bool { return o.Value == value })
}

// matching returns the options that a search leaves, the best first.
func (p *Prompt) matching(search string) []Option {
	search = strings.ToLower(strings.TrimSpace(search))
	options := slices.DeleteFunc(slices.Clone(p.Options), func(o Option) bool { return o.Unlisted })
	if search == "" {
		return withoutParts(options)
	}
	var earlier, later []Option
	for _, o := range containing(options, search) {
		if o.Later {
			later = append(later, o)
		} else {
			earlier = append(earlier, o)
		}
	}
	found := slices.Concat(earlier, later)
	if found == nil && p.Searchable {
		found = resembling(options, search)
	}
	return withoutParts(found)
}

func withoutParts(options []Option) []Option {
	return slices.DeleteFunc(slices.Clone(options), func(o Option) bool { return o.PartOf != "" && indexOf(options, o.PartOf) >= 0 })
}

// formerlyPicked returns the option that a word picked in an earlier release, if a label has changed since.
func (p *Prompt) formerlyPicked(word string) (Option, bool) {
	former := &Prompt{}
	reworded := false
	for _, o := range p.Options {
		reworded = reworded || o.Formerly != ""
		o.Label = cmp.Or(o.Formerly, o.Label)
		former.Options = append(former.Options, o)
	}
	matches := former.matching(word)
	if !reworded || len(matches) == 0 {
		return Option{}, false
	}
	return picked(matches, word)
}

// search is matching, or else the options that it misspells and the one that catches it. It sets Unmatched.
func (p *Prompt) search(typed string) []Option {
	p.Unmatched = ""
	if found := p.matching(typed); found != nil {
		return found
	}
	p.Unmatched = typed
	caught := slices.IndexFunc(p.Options, func(o Option) bool { return o.Catches != nil && o.Catches(typed) })
	if caught >= 0 && p.Options[caught].Unlisted {
		return []Option{p.Options[caught]}
	}
	var found []Option
	if p.Searchable {
		found = withoutParts(slices.DeleteFunc(slices.Clone(p.Options), func(o Option) bool { return !o.isMisspelledAs(typed) }))
	}
	if caught >= 0 {
		found = append(found, p.Options[caught])
	}
	return found
}

// isMisspelledAs reports whether a search is the option's label, or its first word, with a wrong key or two.
func (o Option) isMisspelledAs(search string) bool {
	firstWord, _, _ := strings.Cut(o.Label, " ")
	_, near := text.Nearest(text.Fold(search), []string{text.Fold(firstWord), text.Fold(o.Label)})
	return near && !o.Unlisted && o.Catches == nil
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

// containing returns the options that hold search as typed, those that start with it first.
func containing(options []Option, search string) []Option {
	var first, rest []Option
	for _, o := range options {
		label := strings.ToLower(o.Label)
		switch {
		case o.Value == search:
			first = slices.Insert(first, 0, o)
		case strings.HasPrefix(label, search):
			first = append(first, o)
		case strings.Contains(label, search), strings.Contains(o.Value, search):
			rest = append(rest, o)
		}
	}
	return append(first, rest...)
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

// yesOrNo finds the option that y, yes, n or no stands for.
func (p *Prompt) yesOrNo(word string) (Option, bool) {
	var wanted string
	switch strings.ToLower(word) {
	case "y", "yes":
		wanted = "Yes"
	case "n", "no":
		wanted = "No"
	default:
		return Option{}, false
	}
	for _, o := range p.Options {
		opening, _, _ := strings.Cut(o.Label, ",")
		if opening == wanted {
			return o, true
		}
	}
	return Option{}, false
}

func (p *Prompt) dismissed() bool {
	select {
	case <-p.Until:
		return true
	default:
		return false
	}
}

// awaitsMore reports whether Enter is a line break within a paste, and no answer.
func (p *Prompt) awaitsMore(typed string) bool {
	if UnfinishedKey(typed) {
		return p.Kind == KeyText || text.HoldsPrivateKey(typed)
	}
	endsInEmptyLine := strings.HasSuffix(typed, "\n") || strings.HasSuffix(typed, "  ")
	return p.Unfinished != nil && !endsInEmptyLine && p.Unfinished(typed)
}

// UnfinishedKey reports whether more lines of a PEM block are to come.
func UnfinishedKey(typed string) bool {
	return strings.Contains(typed, "-----BEGIN") && !strings.Contains(typed, "-----END")
}
