package report

import (
	"io"
	"math"
	"os"
	"strings"

	"github.com/charmbracelet/colorprofile"
	xterm "github.com/charmbracelet/x/term"

	"snowauth/internal/term"
)

// Plain renders blocks with no colour and no wrapping.
func Plain(blocks ...Block) string { return Renderer{Width: math.MaxInt}.join(blocks) }

// Fitted is Plain, except that it wraps sentences if w is a terminal.
func Fitted(w io.Writer, blocks ...Block) string { return Renderer{Width: widthOf(w)}.join(blocks) }

// For is Fitted, in colour if w takes it. The words are the same.
func For(w io.Writer, blocks ...Block) string {
	profile := profileOf(w)
	if profile < colorprofile.ANSI {
		return Fitted(w, blocks...)
	}
	var b strings.Builder
	nearestColours := &colorprofile.Writer{Forward: &b, Profile: profile}
	_, _ = nearestColours.WriteString(Renderer{Width: widthOf(w), Colour: true}.join(blocks)) // A Builder does not fail.
	return b.String()
}

func (r Renderer) join(blocks []Block) string {
	var b strings.Builder
	for _, line := range r.Render(blocks...) {
		b.WriteString(line + "\n")
	}
	return b.String()
}

func widthOf(w io.Writer) int {
	const narrowest = 40 // In less room, wrapping makes text harder to read.
	f, isFile := w.(*os.File)
	if !isFile {
		return math.MaxInt
	}
	width, _, err := xterm.GetSize(f.Fd())
	if err != nil || width < narrowest {
		return math.MaxInt
	}
	return width - 1
}

// profileOf reads only the environment, because colorprofile.Detect would start tmux to ask it.
func profileOf(w io.Writer) colorprofile.Profile {
	f, isFile := w.(*os.File)
	if !isFile || os.Getenv("NO_COLOR") != "" || !term.TakesEscapes(f) {
		return colorprofile.NoTTY
	}
	return colorprofile.Env(os.Environ())
}
