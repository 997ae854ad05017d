//go:build unix && pictures

package stories

import (
	"fmt"
	"html"
	"os"
	"path/filepath"
	"strings"
	"testing"

	uv "github.com/charmbracelet/ultraviolet"

	. "snowauth/internal/testkit"
)

// TestPictures writes the pictures in assets, from the program's own screens.
func TestPictures(t *testing.T) {
	s := newStory(t)
	s.width, s.height = 104, 16
	term := s.run().see(firstQuestion)
	term.press(anotherApp, "sales_portal", enter, enter, paste("https://portal.example.com/cb?tenant=7")).see("ctrl+f", "ctrl+u clear").picture("wizard")

	s.width, s.height = 80, 21
	term = s.run(with(portal, "--name", "sales_portal", "--enforce-pkce", "--blocked-roles", "sysadmin", "--demo")...).see(review, "esc back")
	term.picture("review")
	term.press("r").see("Run this").press("y").see("Created", "v verify").picture("hand-over")
	term.press("v").see("0 failed").press("u", "admin_user", enter, enter).see("1 failed", "esc back").picture("verify")
}

func (t *terminal) picture(name string) {
	const cellWidth, cellHeight, margin, ink = 8.4, 19, 14, "#d8dee9"
	t.mu.Lock()
	defer t.mu.Unlock()
	columns, rows := t.emulator.Width(), t.emulator.Height()
	width, height := float64(columns)*cellWidth+2*margin, rows*cellHeight+2*margin
	var b strings.Builder
	fmt.Fprintf(&b, `<svg xmlns="http://www.w3.org/2000/svg" width="%.0f" height="%d" font-size="14" font-family="'DejaVu Sans Mono',Menlo,Consolas,monospace">`+"\n", width, height)
	fmt.Fprintf(&b, `<rect width="100%%" height="100%%" rx="8" fill="#14171c"/>`+"\n")
	for y := range rows {
		// Each word is placed by its column, so that no font can make the columns drift.
		for x := 0; x < columns; x++ {
			first, word, left := t.emulator.CellAt(x, y), "", margin+float64(x)*cellWidth
			for ; x < columns && t.emulator.CellAt(x, y).Content != " " && t.emulator.CellAt(x, y).Style.Equal(&first.Style); x++ {
				word += t.emulator.CellAt(x, y).Content
			}
			if word == "" {
				continue
			}
			x--
			style := fmt.Sprintf(`fill="%s"`, ink)
			if first.Style.Fg != nil {
				red, green, blue, _ := first.Style.Fg.RGBA()
				style = fmt.Sprintf(`fill="#%02x%02x%02x"`, red>>8, green>>8, blue>>8)
			}
			if first.Style.Attrs&uv.AttrBold != 0 {
				style += ` font-weight="bold"`
			}
			if first.Style.Attrs&uv.AttrFaint != 0 {
				style += ` opacity=".6"`
			}
			fmt.Fprintf(&b, `<text x="%.1f" y="%d" %s>%s</text>`+"\n", left, margin+y*cellHeight+14, style, html.EscapeString(word))
		}
	}
	NoError(t, os.WriteFile(filepath.Join("..", "..", "assets", name+".svg"), []byte(b.String()+"</svg>\n"), 0o644))
}
