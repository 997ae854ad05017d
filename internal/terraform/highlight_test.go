package terraform

import (
	"slices"
	"testing"

	"snowauth/internal/report"
	"snowauth/model"
)

func TestHighlightKeepsEveryCharacter(t *testing.T) {
	var in model.Integration
	in.Set(model.Name, model.Ident("雪 app"))
	in.Set(model.Client, model.TableauDesktop)
	in.Set(model.RefreshTokenValidity, model.Seconds(3600))
	in.Set(model.Comment, model.Comment.Parse(`a "${b}" # c \ %{d}`))
	code := "# a remark\n" + importBlock(in) + "\n" + Resource(in)

	lines := Highlight(code).Source
	if got := report.Text(lines); got != code {
		t.Errorf("got:\n%s\nwant:\n%s", got, code)
	}
	for _, want := range []report.Span{
		{Ink: report.Comment, Text: "# a remark"},
		{Ink: report.Keyword, Text: "resource"},
		{Ink: report.Property, Text: "oauth_client"},
		{Ink: report.String, Text: "TABLEAU_DESKTOP"},
		{Ink: report.Constant, Text: "3600"},
	} {
		if !slices.ContainsFunc(lines, func(l report.Line) bool { return slices.Contains(l.Spans, want) }) {
			t.Errorf("no span is %+v", want)
		}
	}
}
