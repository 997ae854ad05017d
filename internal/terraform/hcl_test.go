package terraform

import (
	"math/rand/v2"
	"testing"

	"github.com/hashicorp/hcl/v2/hclwrite"
	"github.com/zclconf/go-cty/cty"

	"snowauth/internal/report"
)

func TestABlockIsWhatHashiCorpsWriterGives(t *testing.T) {
	pieces := []string{"$", "%", "{", "}", `"`, `\`, "\n", "\r", "\t", "\x1b", "\x7f", "\u00a0", "\u202e", "\U000e0001", "😀", "雪", "a", " "}
	random := rand.New(rand.NewPCG(7, 8))
	for range 3000 {
		s := ""
		for range random.IntN(7) {
			s += pieces[random.IntN(len(pieces))]
		}
		file := hclwrite.NewEmptyFile()
		body := file.Body().AppendNewBlock("resource", []string{"kind", "label"}).Body()
		body.SetAttributeValue("one", cty.StringVal(s))
		body.SetAttributeValue("several", cty.ListVal([]cty.Value{cty.StringVal(s), cty.StringVal("b")}))
		want := string(hclwrite.Format(file.Bytes()))

		got := report.Text(block("resource", []string{"kind", "label"}, []attribute{
			{name: "one", value: expression{quoted(s)}},
			{name: "several", value: list([]report.Span{quoted(s), quoted("b")})},
		}))
		if got != want {
			t.Fatalf("%q gives\n%s\nwant\n%s", s, got, want)
		}
	}
}
