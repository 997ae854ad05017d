package screen

import (
	"fmt"
	"slices"
	"strings"

	"github.com/charmbracelet/x/ansi"

	"snowauth/internal/report"
	"snowauth/internal/text"
)

const programName = "snowauth"

const (
	minWidth, minHeight = 40, 14
	// From splitWidth columns the preview is drawn beside the form, and below that under it.
	splitWidth = 100
	// maxMeasure keeps lines short enough to read on a wide terminal.
	maxMeasure = 110
)

// A frame is the header and the keys around a screen's body.
type frame struct {
	width, height  int // inside the margins
	header, footer []string
}

func (m *Model) frame(rail Rail, actions []Action) frame {
	f := frame{width: max(m.width, minWidth) - 2, height: m.height}
	f.header = []string{drawTitle(m.program, f.width)}
	if len(rail.Steps) > 0 {
		f.header = append(f.header, drawRail(rail, f.width))
	}
	f.header = append(f.header, "")
	f.footer = drawKeys(actions, f.width)
	return f
}

// room is the height left for the body, above one line for a remark.
func (f frame) room() int { return max(1, f.height-len(f.header)-len(f.footer)-1) }

// padded cuts lines, or adds empty ones, to make height.
func padded(lines []string, height int) []string {
	result := make([]string, height)
	copy(result, lines)
	return result
}

// around draws the frame. The body may use one line more than room.
func (f frame) around(body []string) string {
	lines := slices.Concat(f.header, padded(body, f.room()+remarkHeight), f.footer)
	for i, line := range lines {
		lines[i] = " " + ansi.Truncate(line, f.width, "")
	}
	return strings.Join(lines, "\n")
}

func drawTitle(p Program, width int) string {
	style := quiet
	if p.Caution != "" {
		style = report.Caution
	}
	status := ansi.Truncate(text.Safe(p.status()), width-len(programName)-2, "…")
	return report.Pad(focus.Render(programName), width-ansi.StringWidth(status)) + style.Render(status)
}

// drawRail names every step if it can, in full or in short, and else only the current one.
func drawRail(rail Rail, width int) string {
	full := drawSteps(rail, func(s Step) string { return s.Name })
	if ansi.StringWidth(full) <= width {
		return full
	}
	short := drawSteps(rail, func(s Step) string { return s.Short })
	if ansi.StringWidth(short) <= width {
		return short
	}
	count := fmt.Sprintf("  step %d of %d", rail.At+1, len(rail.Steps))
	return focus.Render("● "+rail.Steps[rail.At].Name) + quiet.Render(count)
}

func drawSteps(rail Rail, name func(Step) string) string {
	parts := make([]string, len(rail.Steps))
	for i, step := range rail.Steps {
		switch {
		case i < rail.At:
			parts[i] = report.Success.Render("✓") + " " + name(step)
		case i == rail.At:
			parts[i] = focus.Render("● " + name(step))
		default:
			parts[i] = quiet.Render("○ " + name(step))
		}
	}
	return strings.Join(parts, "  ")
}

func drawKeys(actions []Action, width int) []string {
	separator := quiet.Render(" · ")
	var lines []string
	line := ""
	for _, a := range actions {
		if a.Unlisted {
			continue
		}
		shown := strong.Render(a.Key) + " " + quiet.Render(text.Excerpt(a.Label))
		switch {
		case line == "":
			line = shown
		case ansi.StringWidth(line+separator+shown) <= width:
			line += separator + shown
		default:
			lines = append(lines, line)
			line = shown
		}
	}
	return append(lines, line)
}

// beside joins two columns with a rule between them.
func beside(left, right []string, leftWidth int) []string {
	lines := padded(left, max(len(left), len(right)))
	for i := range lines {
		lines[i] = report.Pad(lines[i], leftWidth) + quiet.Render("  │ ")
		if i < len(right) {
			lines[i] += right[i]
		}
	}
	return lines
}

func (m *Model) viewTooSmall() string {
	const format = "The window is too small: %s needs %dx%d. Your answers are kept. ctrl+c quits. %s"
	lines := paragraph("", fmt.Sprintf(format, programName, minWidth, minHeight, m.program.status()), plain, max(m.width, 2))
	return strings.Join(lines[:min(len(lines), max(m.height, 1))], "\n")
}
