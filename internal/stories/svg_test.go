//go:build unix && pictures

package stories

import (
	"fmt"
	"html"
	"os"
	"path/filepath"
	"strings"
	"time"

	uv "github.com/charmbracelet/ultraviolet"

	. "snowauth/internal/testkit"
)

const (
	cellWidth  = 8.4
	cellHeight = 19
	margin     = 14
)

// picture saves the screen as it is.
func (t *terminal) picture(name string) { t.saveSVG(name, t.drawing()) }

// A film is screens that show in turn.
type film struct {
	frames []frame
	// poster is the frame for a viewer that does not animate.
	poster int
}

type frame struct {
	drawing string
	lasts   time.Duration
}

func (f *film) add(t *terminal, lasts time.Duration) {
	f.frames = append(f.frames, frame{drawing: t.drawing(), lasts: lasts})
}

func (f *film) addPoster(t *terminal, lasts time.Duration) {
	f.poster = len(f.frames)
	f.add(t, lasts)
}

// drawing animates with CSS alone, which runs in an <img>.
func (f *film) drawing() string {
	var whole, start time.Duration
	for _, frame := range f.frames {
		whole += frame.lasts
	}
	percent := func(d time.Duration) float64 { return 100 * d.Seconds() / whole.Seconds() }
	var rules, groups strings.Builder
	for i, frame := range f.frames {
		end := start + frame.lasts
		fmt.Fprintf(&rules, "#f%d{animation:f%[1]d %.2fs step-end infinite}\n", i, whole.Seconds())
		fmt.Fprintf(&rules, "@keyframes f%d{0%%{opacity:0}%.2f%%{opacity:1}%.2f%%,100%%{opacity:0}}\n", i, percent(start), percent(end))
		opacity := 0
		if i == f.poster {
			opacity = 1
		}
		fmt.Fprintf(&groups, "<g id=\"f%d\" opacity=\"%d\">\n%s</g>\n", i, opacity, frame.drawing)
		start = end
	}
	return "<style>@media (prefers-reduced-motion:no-preference){\n" + rules.String() + "}</style>\n" + groups.String()
}

// drawing places each word by its column, so that no font can make the columns drift.
func (t *terminal) drawing() string {
	t.mu.Lock()
	defer t.mu.Unlock()
	var b strings.Builder
	for y := range t.emulator.Height() {
		for x := 0; x < t.emulator.Width(); {
			word, style, next := t.wordAt(x, y)
			if word != "" {
				fmt.Fprintf(&b, `<text x="%.1f" y="%d"%s>%s</text>`, margin+float64(x)*cellWidth, 2*margin+y*cellHeight, attributes(style), html.EscapeString(word))
			}
			x = max(next, x+1)
		}
		b.WriteString("\n")
	}
	return b.String()
}

// wordAt reads up to a space or a change of style.
func (t *terminal) wordAt(x, y int) (word string, style uv.Style, next int) {
	style = t.emulator.CellAt(x, y).Style
	for ; x < t.emulator.Width(); x++ {
		cell := t.emulator.CellAt(x, y)
		if cell.Content == " " || !cell.Style.Equal(&style) {
			break
		}
		word += cell.Content
	}
	return word, style, x
}

func attributes(style uv.Style) (all string) {
	if style.Fg != nil {
		red, green, blue, _ := style.Fg.RGBA()
		all += fmt.Sprintf(` fill="#%02x%02x%02x"`, red>>8, green>>8, blue>>8)
	}
	if style.Attrs&uv.AttrBold != 0 {
		all += ` font-weight="bold"`
	}
	if style.Attrs&uv.AttrFaint != 0 {
		all += ` opacity=".6"`
	}
	return all
}

func (s *story) saveSVG(name, drawing string) {
	const page = `<svg xmlns="http://www.w3.org/2000/svg" width="%.0f" height="%d" fill="#d8dee9" font-size="14" font-family="'DejaVu Sans Mono',Menlo,Consolas,monospace">
<rect width="100%%" height="100%%" rx="8" fill="#14171c"/>
%s</svg>
`
	svg := fmt.Sprintf(page, float64(s.width)*cellWidth+2*margin, s.height*cellHeight+2*margin, drawing)
	NoError(s, os.WriteFile(filepath.Join("..", "..", "assets", name+".svg"), []byte(svg), 0o644))
}
