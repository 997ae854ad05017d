package terraform_test

import (
	"math/rand/v2"
	"testing"

	"github.com/hashicorp/hcl/v2"
	"github.com/hashicorp/hcl/v2/hclsyntax"

	"snowauth/internal/terraform"
	. "snowauth/internal/testkit"
	"snowauth/model"
)

func TestTextStaysLiteral(t *testing.T) {
	pieces := []string{"$", "%", "{", "}", "${", "%{", `"`, `\`, "\n", "\x1b", "a", "雪", "~"}
	random := rand.New(rand.NewPCG(5, 6))
	for range 3000 {
		want := ""
		for range 1 + random.IntN(6) {
			want += pieces[random.IntN(len(pieces))]
		}
		resource := terraform.Resource(Integration(Typed{model.Name: `"1 é"`, model.Client: "tableau-server", model.Comment: want}), false)
		file, diagnostics := hclsyntax.ParseConfig([]byte(resource), "", hcl.InitialPos)
		body, _ := file.Body.(*hclsyntax.Body)
		if diagnostics.HasErrors() || !hclsyntax.ValidIdentifier(body.Blocks[0].Labels[1]) {
			t.Fatalf("%s\n%v", resource, diagnostics)
		}
		if got, diagnostics := body.Blocks[0].Body.Attributes["comment"].Expr.Value(nil); diagnostics.HasErrors() || got.AsString() != want {
			t.Fatalf("%q reads back as %#v from\n%s", want, got, resource)
		}
	}
}
