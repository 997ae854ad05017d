package sqlread

import (
	"cmp"
	"slices"
	"strings"

	"snowauth/internal/text"

	"golang.org/x/net/html"
)

// What each element does to the text. Any other tag stays as it is, since it may be a placeholder such as <host>.
var (
	inlineTags = []string{"span", "a", "b", "i", "u", "em", "strong", "var", "mark", "font", "kbd", "samp", "tt", "small", "sub", "sup", "wbr", "img", "meta", "link"}
	lineTags   = []string{"div", "tr", "td", "th", "li"}
	breakTags  = []string{
		"p", "h1", "h2", "h3", "h4", "h5", "h6", "ul", "ol", "dl", "dt", "dd", "table", "thead", "tbody", "blockquote", "hr", "html", "head", "body",
		"main", "article", "section", "nav", "aside", "header", "footer", "figure", "figcaption", "details", "summary", "textarea",
	}
	hiddenTags = []string{"script", "style", "button", "svg", "title", "noscript"}
	// gutterClasses mark the line numbers that highlighters add.
	gutterClasses = []string{"lineno", "linenos", "ln", "lnt", "gutter", "line-number", "linenumber", "line-numbers-rows", "hljs-ln-numbers", "blob-num"}
)

// tagName gives the name of the tag that s starts with, in lower case. It gives "" for a placeholder such as <the role>.
func tagName(s string) string {
	inside, isTag := strings.CutPrefix(s, "<")
	inside = strings.TrimPrefix(inside, "/")
	name := inside[:text.WordLength(inside)]
	rest := strings.TrimLeft(inside[len(name):], " ")
	hasAttribute := strings.Contains(rest[:min(len(rest), 20)], "=")
	if !isTag || !hasAttribute && !strings.HasPrefix(rest, ">") && !strings.HasPrefix(rest, "/") {
		return ""
	}
	return strings.ToLower(name)
}

var layoutTags = slices.Concat(lineTags, breakTags, hiddenTags, []string{"span"})

// html reads a stretch of HTML, which may be the whole page.
func (s *scanner) html(start int, line string) int {
	end := len(s.text)
	trimmed := trimSpace(line)
	isDocument := hasPrefixFold(trimmed, "<!doctype") || tagName(trimmed) == "html"
	if !isDocument {
		startsWithLayout := strings.HasPrefix(trimmed, "<!--") || slices.Contains(layoutTags, tagName(trimmed))
		if !startsWithLayout && !s.hasCodeTag(start, line) {
			return start
		}
		end = s.htmlEnd(start)
	}
	s.hasProse = true
	h := htmlReader{finder: s.finder, page: s.excerpt, around: surroundings{depth: s.depth}, out: &excerptBuilder{}}
	h.read(start, end)
	return end
}

// hasCodeTag reports whether a line has a tag that SQL on it depends on. A tag
// inside a statement's string is text, and so is one that is shown in backticks.
func (s *scanner) hasCodeTag(start int, line string) bool {
	tag := start
	for tag < s.lineEnd && (s.text[tag] != '<' || !opensCode(s.text[tag:s.lineEnd])) {
		tag++
	}
	if tag == s.lineEnd {
		return false
	}
	if strings.HasSuffix(s.text[:tag], "`") && !hasPrefixFold(s.text[tag:], "<br") {
		return false
	}
	sql := findHead(s.text, start, tag)
	if startsWithVerb(line) {
		sql = start
	}
	if sql < 0 {
		return true
	}
	c := newCursor(s.text[:s.lineEnd], sql)
	for c.peek(0).end <= tag {
		c.take()
	}
	return c.peek(0).kind == symbol
}

// A wiki's export keeps its code between these.
const cdataStart, cdataEnd = "<![CDATA[", "]]>"

func opensCode(s string) bool {
	return strings.HasPrefix(s, cdataStart) || slices.Contains([]string{"pre", "code", "br"}, tagName(s))
}

// htmlEnd finds where HTML within Markdown ends: at an empty line or a fence, but not inside code or a comment.
func (s *scanner) htmlEnd(start int) int {
	closer := ""
	return s.linesWhile(start, func(line string) bool {
		marks, _ := cutFence(trimSpace(line))
		if closer == "" && (marks != "" || trimSpace(line) == "") {
			return false
		}
		lower := strings.ToLower(line)
		if strings.Contains(lower, closer) {
			closer = ""
		}
		for _, pair := range [][2]string{{"<!--", "-->"}, {"<pre", "</pre"}, {"<code", "</code"}, {"<![cdata[", cdataEnd}} {
			if closer == "" && strings.LastIndex(lower, pair[0]) > strings.LastIndex(lower, pair[1]) {
				closer = pair[1]
			}
		}
		return true
	})
}

// An htmlReader turns HTML into text, and hands it to the finder: each <pre> as a block, and the rest as a page.
type htmlReader struct {
	*finder
	page   excerpt
	around surroundings
	out    *excerptBuilder

	inPre    bool
	language string
	// codeStart is where in out the last <code> began.
	codeStart int
	// hiddenBy is the element whose content is being left out, and nesting how many of it are open.
	hiddenBy string
	nesting  int
}

func (h *htmlReader) read(start, end int) {
	tokenizer := html.NewTokenizer(strings.NewReader(h.page.text[start:end]))
	tokenizer.AllowCDATA(true)
	for at := start; at < end; {
		kind := tokenizer.Next()
		next := at + len(tokenizer.Raw())
		switch kind {
		case html.ErrorToken: // the text ended inside what looked like a tag
			next = end
			h.writeText(at, next)
		case html.TextToken:
			if strings.HasPrefix(h.page.text[at:next], cdataStart) {
				h.writeCDATA(at, next)
			} else {
				h.writeText(at, next)
			}
		case html.StartTagToken, html.EndTagToken, html.SelfClosingTagToken:
			if !h.tag(tokenizer.Token(), at) {
				tokenizer.NextIsNotRawText()
				h.writeText(at, next)
			}
		}
		at = next
	}
	h.flush()
}

// flush hands over the text so far.
func (h *htmlReader) flush() {
	content := h.out.excerpt()
	h.out = &excerptBuilder{}
	h.codeStart = 0
	if !h.inPre {
		h.scan(content, h.around)
		return
	}
	// JSX wraps code in a template string.
	code := trimSpace(content.text)
	if len(code) >= len("{``}") && strings.HasPrefix(code, "{`") && strings.HasSuffix(code, "`}") {
		content = content.withoutMargin(strings.Index(content.text, "{`")+len("{`"), strings.LastIndex(content.text, "`}"), indentUpTo(0))
	}
	h.block(content, h.language, h.around)
	h.language = ""
}

// entityLength measures the entity that s starts with, or gives 0. Without a semicolon, &copy= is more likely a URI's parameter.
func entityLength(s string) int {
	name := strings.TrimPrefix(s[len("&"):], "#")
	rest, complete := strings.CutPrefix(name[text.WordLength(name):], ";")
	if !complete {
		return 0
	}
	return len(s) - len(rest)
}

func (h *htmlReader) writeText(start, end int) {
	if h.hiddenBy != "" {
		return
	}
	if !h.inPre && h.atLineStart() { // A tag has just ended the line.
		start = end - len(strings.TrimLeft(h.page.text[start:end], "\r\n"))
	}
	for {
		plain := strings.IndexByte(h.page.text[start:end], '&')
		if plain < 0 {
			h.out.copy(h.page, start, end)
			return
		}
		at := start + plain
		next := at + max(len("&"), entityLength(h.page.text[at:end]))
		decoded := html.UnescapeString(h.page.text[at:next])
		if decoded == "\u00a0" { // HTML indents with this
			decoded = " "
		}
		h.out.copy(h.page, start, at)
		h.write(decoded, at)
		start = next
	}
}

// writeCDATA takes the section as a block of code, in which nothing is markup.
func (h *htmlReader) writeCDATA(start, end int) {
	if h.hiddenBy != "" {
		return
	}
	wasInPre := h.inPre
	if !wasInPre {
		h.flush()
		h.inPre = true
	}
	h.out.copy(h.page, start+len(cdataStart), start+len(strings.TrimSuffix(h.page.text[start:end], cdataEnd)))
	if !wasInPre {
		h.flush()
		h.inPre = false
	}
}

func (h *htmlReader) write(s string, at int) { h.out.write(s, h.page.pageOffset(at)) }

func (h *htmlReader) atLineStart() bool {
	return h.out.text.Len() == 0 || strings.HasSuffix(h.out.text.String(), "\n")
}

func (h *htmlReader) endLine(at int) {
	if !h.atLineStart() {
		h.write("\n", at)
	}
}

// tag acts on a tag, and reports whether it is one of HTML's.
func (h *htmlReader) tag(t html.Token, at int) bool {
	name, opens := t.Data, t.Type == html.StartTagToken
	switch {
	case h.hiddenBy != "":
		h.followHidden(t)
	case opens && (slices.Contains(hiddenTags, name) || isGutter(t)):
		h.hiddenBy, h.nesting = name, 1
	case name == "pre":
		h.flush()
		h.inPre = opens
		h.language = cmp.Or(languageOfTag(t), h.language)
	case name == "code" && opens:
		h.codeStart = h.out.text.Len()
		if h.inPre {
			h.language = cmp.Or(languageOfTag(t), h.language)
		}
	case name == "code":
		if code := h.out.text.String()[h.codeStart:]; !h.inPre && findHead(code, 0, len(code)) >= 0 {
			h.write("`", at) // It ends the statement, as in Markdown.
		}
		h.codeStart = h.out.text.Len()
	case name == "br":
		h.write("\n", at)
	case slices.Contains(lineTags, name):
		h.endLine(at)
		// Sphinx and GitHub name the language on a <div> around the <pre>.
		if name == "div" && !h.inPre && (!opens || languageOfTag(t) != "") {
			h.language = languageOfTag(t)
		}
	case slices.Contains(breakTags, name) && !h.inPre:
		h.endLine(at)
		h.write("\n", at)
	default:
		// <a role> is a placeholder: a real tag's attributes have values.
		hasValue := slices.ContainsFunc(t.Attr, func(a html.Attribute) bool { return a.Val != "" })
		return slices.Contains(inlineTags, name) && (hasValue || len(t.Attr) == 0)
	}
	return true
}

func (h *htmlReader) followHidden(t html.Token) {
	switch {
	case t.Data != h.hiddenBy:
	case t.Type == html.StartTagToken:
		h.nesting++
	case t.Type == html.EndTagToken:
		h.nesting--
	}
	if h.nesting == 0 {
		h.hiddenBy = ""
	}
}

// classesOf gives a tag's classes. A language that has an attribute of its own counts as one.
func classesOf(t html.Token) []string {
	var classes []string
	for _, a := range t.Attr {
		switch a.Key {
		case "class", "classname":
			classes = append(classes, strings.Fields(a.Val)...)
		case "lang", "data-lang", "data-language":
			classes = append(classes, "language-"+a.Val)
		}
	}
	return classes
}

func isGutter(t html.Token) bool {
	return slices.ContainsFunc(classesOf(t), func(class string) bool { return slices.Contains(gutterClasses, class) }) && t.Data != "pre" && t.Data != "code"
}

func languageOfTag(t html.Token) string {
	for _, class := range classesOf(t) {
		for _, prefix := range []string{"language-", "lang-", "highlight-source-", "highlight-"} {
			if name, found := strings.CutPrefix(class, prefix); found {
				return languageOf(name)
			}
		}
	}
	return ""
}
