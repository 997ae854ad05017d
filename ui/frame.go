package ui

import (
	"fmt"
	"slices"
	"strings"

	"github.com/charmbracelet/x/ansi"

	"snowauth/internal/report"
	"snowauth/internal/text"
)

const (
	minWidth, minHeight = 40, 14
	// From splitWidth columns the statement is drawn beside the form.
	splitWidth = 100
	// maxMeasure keeps lines short enough to read on a wide terminal.
	maxMeasure = 110
)

// A frame is the header and the keys around a screen's body.
type frame struct {
	width, height  int // inside the margins
	header, footer []string
}

func (w *wizard) frame(at step, actions []action, width, height int) frame {
	f := frame{width: width - 2, height: height}
	status, style := text.Safe(w.status()), quiet
	if w.Demo {
		style = wary
	}
	const name = "snowauth"
	status = ansi.Truncate(status, f.width-len(name)-2, "…")
	f.header = []string{report.Pad(focus.Render(name), f.width-ansi.StringWidth(status)) + style.Render(status)}
	if at != stepBefore && at != stepAfter {
		f.header = append(f.header, drawRail(w.draft.steps(), at, f.width))
	}
	f.header = append(f.header, "")
	f.footer = drawKeys(actions, f.width)
	return f
}

// room is the height left for the body, above one line for a remark.
func (f frame) room() int { return max(1, f.height-len(f.header)-len(f.footer)-1) }

func (f frame) around(body []string, remark string) string {
	padded := make([]string, f.room())
	copy(padded, body)
	lines := slices.Concat(f.header, padded, []string{quiet.Render(remark)}, f.footer)
	for i, line := range lines {
		lines[i] = " " + ansi.Truncate(line, f.width, "")
	}
	return strings.Join(lines, "\n")
}

// drawRail names every step if it can, in full or in short, and else only the current one.
func drawRail(steps []step, at step, width int) string {
	for length := range 2 {
		parts := make([]string, len(steps))
		for i, s := range steps {
			switch name := stepNames[s][length]; {
			case s < at:
				parts[i] = good.Render("✓") + " " + name
			case s == at:
				parts[i] = focus.Render("● " + name)
			default:
				parts[i] = quiet.Render("○ " + name)
			}
		}
		if rail := strings.Join(parts, "  "); ansi.StringWidth(rail) <= width {
			return rail
		}
	}
	return focus.Render("● "+stepNames[at][0]) + quiet.Render(fmt.Sprintf("  step %d of %d", slices.Index(steps, at)+1, len(steps)))
}

func drawKeys(actions []action, width int) []string {
	separator := quiet.Render(" · ")
	lines := []string{""}
	for _, a := range actions {
		if a.label == "" {
			continue
		}
		last, shown := &lines[len(lines)-1], strong.Render(a.key)+" "+quiet.Render(text.Excerpt(a.label))
		switch {
		case *last == "":
			*last = shown
		case ansi.StringWidth(*last+separator+shown) <= width:
			*last += separator + shown
		default:
			lines = append(lines, shown)
		}
	}
	return lines
}

// beside joins two columns with a rule between them.
func beside(left, right []string, leftWidth int) []string {
	lines := make([]string, max(len(left), len(right)))
	copy(lines, left)
	for i := range lines {
		lines[i] = report.Pad(lines[i], leftWidth) + quiet.Render("  │ ")
		if i < len(right) {
			lines[i] += right[i]
		}
	}
	return lines
}

func (w *wizard) tooSmall(width, height int) string {
	lines := wrap(fmt.Sprintf("The window is too small: snowauth needs %dx%d. Your answers are kept. ctrl+c quits. %s", minWidth, minHeight, w.status()), width)
	return strings.Join(lines[:min(len(lines), max(height, 1))], "\n")
}
