package screen

import (
	"strings"
	"testing"
)

func TestNamesThatArriveLateJoinTheSearch(t *testing.T) {
	catalog := Catalog{Remark: "Loading."}
	p := &Prompt{Kind: ListText, Checklist: &Checklist{Load: func() Catalog { return catalog }, Split: strings.Fields}}
	u := open(t, p).sees("Loading.", "Nothing ticked").press("f i g enter p e").sees("▸ [+] pe")
	catalog = Catalog{Items: []Item{{Name: "grape"}, {Name: "pear"}, {Name: "plum"}}}
	u.model.Update(changedMsg{})
	u.sees("▸ [ ] pear", "grape", "!plum", "1 ticked: fig", "!Loading.").press("down")
	u.model.Update(changedMsg{})
	u.press("enter enter").answered(p, "fig, grape")
}
