package screen

import (
	"slices"
	"strings"

	"snowauth/internal/report"
	"snowauth/internal/text"
)

// A Prompt asks for text, or for one of its options.
type Prompt struct {
	ID          ID
	Rail        Rail
	Title, Help string
	// Intro comes before the title.
	Intro []report.Block
	// Commands stand under the help, each on a line of its own.
	Commands []string
	// First says that there is nothing to go back to.
	First bool
	// IgnoresTypeAhead is for a prompt that asks for consent: keys typed before it appeared do not count.
	IgnoresTypeAhead bool
	// EnterLabel is what Enter does, where that is more than going on.
	EnterLabel string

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
	// Unmatched is the search that matched no option, and that the chosen option accepted.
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
	Means        Reply  // lets y or n choose it
	Key          string // on the full screen, chooses it at once
	Hidden       bool   // in the line mode, found only by searching
	// Accepts, if set, is asked about a search that found nothing. The first option that accepts it is offered.
	Accepts func(search string) bool
	// Unlisted options appear only by accepting a search.
	Unlisted bool
	Aliases  []string // other names that a search finds it by
	Keywords []string // words that a search finds it by, along with any other option that has them
	PartOf   string   // the value of an option that leads to this one, and stands for it when both match
	Formerly []string // the labels of earlier releases, oldest first, which the line mode tries first
	Later    bool     // it never changes what a search for an earlier option picks
}

// A Reply marks the option that says yes or no.
type Reply uint8

// The replies. Most options are neither.
const (
	Yes Reply = iota + 1
	No
)

var replies = map[string]Reply{"y": Yes, "yes": Yes, "n": No, "no": No}

// Feedback is what an answer would do.
type Feedback struct {
	// Problems in the kind report.Error stop the user from going forward.
	Problems []report.Block
	// Alerts are true of the answer as it stands, so unlike problems they do not wait for the typing to stop.
	Alerts   []report.Block
	Note     string
	QuickFix *QuickFix
	// HoldsSecret is set when the answer was a secret that must leave the screen.
	HoldsSecret bool
	Preview     []report.Line
}

// A QuickFix is what one key would do about a problem.
type QuickFix struct {
	Label string
	Apply func() (answer string)
}

// Refuses reports whether the answer cannot be taken.
func (f Feedback) Refuses() bool { return slices.ContainsFunc(f.Problems, isError) }

func isError(b report.Block) bool { return b.Kind == report.Error }

// Check calls Validate, and also makes sure that a private key is never kept where it would show.
func (p *Prompt) Check(answer string) Feedback {
	var feedback Feedback
	if p.Validate != nil {
		feedback = p.Validate(answer)
	}
	if p.Kind == SecretText || !text.HoldsPrivateKey(answer) {
		return feedback
	}
	feedback.HoldsSecret = !UnfinishedKey(answer)
	feedback.QuickFix = nil
	feedback.Note = ""
	if p.Kind != KeyText {
		feedback.Problems = []report.Block{{Kind: report.Error, Text: "That is a private key, which does not belong here.", Fix: programName + " has not kept it."}}
	}
	return feedback
}

func (p *Prompt) isChoice() bool { return p.Options != nil }

func indexOf(options []Option, value string) int {
	return slices.IndexFunc(options, func(o Option) bool { return o.Value == value })
}

// yesOrNo finds the option that y, yes, n or no stands for.
func (p *Prompt) yesOrNo(word string) (Option, bool) {
	reply, isReply := replies[strings.ToLower(word)]
	i := slices.IndexFunc(p.Options, func(o Option) bool { return o.Means == reply })
	if !isReply || i < 0 {
		return Option{}, false
	}
	return p.Options[i], true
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
