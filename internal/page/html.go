package page

import (
	"strings"

	"golang.org/x/net/html"

	"snowauth/internal/text"
)

// What each element does to the text. Any other tag stays, since it may be a placeholder.
var (
	inlineTags = []string{"span", "a", "b", "i", "u", "em", "strong", "var", "mark", "font", "kbd", "samp", "tt", "small", "sub", "sup", "wbr", "img", "meta", "link"}
	lineTags   = []string{"div", "tr", "td", "th", "li"}
	breakTags  = []string{
		"p", "h1", "h2", "h3", "h4", "h5", "h6", "ul", "ol", "dl", "dt", "dd", "table", "thead", "tbody", "blockquote", "hr", "html", "head", "body",
		"main", "article", "section", "nav", "aside", "header", "footer", "figure", "figcaption", "details", "summary", "textarea",
	}
	hiddenTags    = []string{"script", "style", "button", "svg", "title", "noscript"}
	gutterClasses = []string{"lineno", "linenos", "ln", "lnt", "gutter", "line-number", "linenumber", "line-numbers-rows", "hljs-ln-numbers", "blob-num"}
)

// preFence stands for <pre>. It is longer than any that a page is likely to show inside one.
const preFence = "```````"

// flatten turns the HTML in a page into text, with <pre> as a fenced block. Fenced blocks stay as they are.
func flatten(src string) (string, origins) {
	if !strings.Contains(src, "<") {
		return src, nil
	}
	f := flattener{src: src, whole: hasPrefixFold(trimStart(src), "<!doctype") || hasPrefixFold(trimStart(src), "<html")}
	f.out.text = make([]byte, 0, len(src))
	for at := 0; at < len(src); {
		l := lineAt(src, at)
		end := l.end()
		if b, ok := fenceAt(src, l); ok {
			end = b.next
		} else if b, ok := directiveAt(src, l); ok {
			end = b.next
		} else if f.whole || hasMarkup(l) {
			at = f.markup(at)
			continue
		}
		f.out.add(src[at:end], at)
		at = end
	}
	return string(f.out.text), f.out.origins
}

// hasMarkup reports whether a line starts with a tag, or has one that code depends on.
func hasMarkup(l line) bool {
	rest := l.bare().text
	lead, _, _ := strings.Cut(rest, "<")
	isValue := strings.Count(lead, "'")%2 == 1 && strings.Contains(lead, "= '")
	if isValue {
		return false
	}
	for first := true; ; first = false {
		before, after, ok := strings.Cut(rest, "<")
		if !ok {
			return false
		}
		name, next := cutWord(strings.TrimPrefix(after, "/"))
		isTag := startsWithAny(next, ">/") || strings.Contains(next[:min(len(next), 20)], "=")
		startsLine := first && before == ""
		isLayout := isOneOf(name, lineTags...) || isOneOf(name, breakTags...) || isOneOf(name, hiddenTags...) || isOneOf(name, "span")
		isShown := strings.HasSuffix(before, "`") && !isOneOf(name, "br")
		if isTag && !isShown && (isOneOf(name, "pre", "code", "br") || (startsLine && isLayout)) {
			return true
		}
		if startsLine && strings.HasPrefix(after, "!--") {
			return true
		}
		rest = after
	}
}

type flattener struct {
	src   string
	whole bool // the page is nothing but HTML
	out   clipping

	inPre    bool
	unfenced bool // the <pre> has had no text, so a <code> may yet name its language
	language string
	inCode   bool
	hiddenBy string // the element whose content is being left out
	nesting  int    // of that element
}

// markup flattens from at until a line ends outside code, and returns where that is.
func (f *flattener) markup(at int) int {
	for at < len(f.src) {
		rest := f.src[at:]
		size := strings.IndexAny(rest, "<&\n")
		switch {
		case size < 0:
			size = len(rest)
			f.write(rest, at)
		case size > 0:
			f.write(rest[:size], at)
		case rest[0] == '<':
			size = f.tag(at)
		case rest[0] == '&':
			size = f.entity(at)
		default:
			size = 1
			f.lineBreak(at)
			if !f.whole && !f.inPre && !f.continuesAt(at+1) {
				f.inCode, f.hiddenBy = false, ""
				return at + 1
			}
		}
		at += size
	}
	return at
}

// continuesAt reports whether HTML within Markdown goes on at a line. An empty line or a fence ends it.
func (f *flattener) continuesAt(at int) bool {
	next := lineAt(f.src, at).bare().text
	marks, _ := cutFence(next)
	return marks == "" && (next != "" || f.inCode)
}

// lineBreak keeps a line break of the source, unless a tag has just made one.
func (f *flattener) lineBreak(at int) {
	if f.inPre && !f.unfenced {
		f.write("\n", at)
	} else if f.hiddenBy == "" {
		f.endLine(at)
	}
}

func (f *flattener) endLine(at int) {
	if size := len(f.out.text); size > 0 && f.out.text[size-1] != '\n' {
		f.out.add("\n", at)
	}
}

func (f *flattener) write(s string, at int) {
	if f.hiddenBy != "" {
		return
	}
	if f.unfenced {
		f.unfenced = false
		f.endLine(at)
		f.out.add("\n"+preFence+f.language+"\n", at)
	}
	if f.inPre { // JSX wraps code in a template string
		s = strings.ReplaceAll(strings.ReplaceAll(s, "{`", "  "), "`}", "  ")
	}
	f.out.add(s, at)
}

// maxEntity is the length of the longest, with room to spare.
const maxEntity = 40

func (f *flattener) entity(at int) (size int) {
	size = 1
	for size < maxEntity && at+size < len(f.src) && (text.IsWordByte(f.src[at+size]) || f.src[at+size] == '#') {
		size++
	}
	// Without its semicolon it is more likely a URI's parameter.
	if !strings.HasPrefix(f.src[at+size:], ";") {
		f.write("&", at)
		return 1
	}
	size++
	decoded := html.UnescapeString(f.src[at : at+size])
	if decoded == "\u00a0" { // how HTML indents
		decoded = " "
	}
	f.write(decoded, at)
	return size
}

// tag acts on the tag or comment at an offset, and returns its size.
func (f *flattener) tag(at int) int {
	rest := f.src[at:]
	if strings.HasPrefix(rest, "<!--") {
		_, after, _ := strings.Cut(rest, "-->")
		return len(rest) - len(after)
	}
	inside, closing := strings.CutPrefix(rest[1:], "/")
	name, _ := cutWord(inside[:min(len(inside), len("blockquote")+1)])
	size := strings.IndexAny(rest[1:], "<>") + 2
	isTag := size > 1 && rest[size-1] == '>' && startsWithAny(inside[len(name):], " \t\r\n/>")
	if !isTag || !f.element(strings.ToLower(name), tag{text: rest[:size], at: at, closing: closing}) {
		f.write("<", at)
		return 1
	}
	return size
}

// element acts on a tag, and reports whether it is one of HTML's.
func (f *flattener) element(name string, t tag) bool {
	switch {
	case f.hiddenBy != "":
		f.hide(name, t)
	case t.hides(name):
		f.hiddenBy, f.nesting = name, 1
	case name == "pre":
		f.pre(t)
	case name == "code":
		f.code(t)
	case name == "br":
		f.write("\n", t.at)
	case isOneOf(name, lineTags...):
		f.endLine(t.at)
		if name == "div" && !f.inPre && (t.closing || t.language() != "") {
			f.language = t.language()
		}
	case isOneOf(name, breakTags...) && !f.inPre:
		f.endLine(t.at)
		f.out.add("\n", t.at)
	default:
		// "<a role>" is a placeholder: a real tag's attributes have values.
		return isOneOf(name, inlineTags...) && (strings.Contains(t.text, "=") || !strings.Contains(strings.TrimRight(t.text, " />"), " "))
	}
	return true
}

// hide follows the element that is being left out, to its end.
func (f *flattener) hide(name string, t tag) {
	if name != f.hiddenBy {
		return
	}
	if t.closing {
		f.nesting--
	} else if name != "script" {
		f.nesting++
	}
	if f.nesting == 0 {
		f.hiddenBy = ""
	}
}

func (f *flattener) pre(t tag) {
	if !t.closing {
		f.unfenced = f.unfenced || !f.inPre
		f.inPre = true
		f.nameLanguage(t)
		return
	}
	if f.inPre && !f.unfenced {
		f.endLine(t.at)
		f.out.add(preFence+"\n", t.at)
	}
	f.inPre = false
	f.unfenced = false
	f.language = ""
}

func (f *flattener) code(t tag) {
	if f.inPre {
		f.nameLanguage(t)
		return
	}
	f.inCode = !t.closing
	f.write("`", t.at)
}

func (f *flattener) nameLanguage(t tag) {
	if language := t.language(); language != "" {
		f.language = language
	}
}
