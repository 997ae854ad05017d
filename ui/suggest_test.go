package ui

import (
	"slices"
	"strings"
	"testing"

	"github.com/charmbracelet/x/ansi"

	"snowauth/internal/account"
	"snowauth/internal/testkit"
	"snowauth/model"
	"snowauth/ui/internal/screen"
)

var someNames = accountNames{connected: true, Names: account.Names{
	Roles:    model.Idents{"DATA_ANALYST", "ANALYST", "ACCOUNTADMIN", "Mixed, case", "FINANCE"},
	Policies: model.Idents{"OFFICE_ONLY", "VENDOR"},
}}

// knowing is the wizard at Review, on the full screen, with the account's names.
func knowing(tb testing.TB, names accountNames, layers ...testkit.Typed) window {
	w := open(tb, 80, 24, append([]testkit.Typed{portal}, layers...)...)
	w.wizard.form.hasChecklists = true
	w.wizard.form.names = func() accountNames { return names }
	return w
}

// blocking is the wizard at the question on blocked roles.
func blocking(tb testing.TB, names accountNames, blocked string) window {
	w := knowing(tb, names, testkit.Typed{model.BlockedRoles: blocked})
	return w.openMenuItem("roles", "blocked-roles")
}

func (w window) keys(names string) window {
	w.Press(strings.Fields(names)...)
	return w
}

// backTo goes back until the named question is asked.
func (w window) backTo(name string) window {
	for range questions {
		if nameOf(w.Screen()) != name {
			w.Press("esc")
		}
	}
	return w
}

// openMenuItem goes back from Review to a menu, and opens one of its questions. An option's value is its question's name.
func (w window) openMenuItem(menu, name string) window {
	options := w.backTo(menu).prompt().Options
	i := slices.IndexFunc(options, func(o screen.Option) bool { return o.Value == name })
	w.Press(slices.Repeat([]string{"down"}, i)...)
	return w.keys("enter")
}

func (w window) shows(t *testing.T, wanted ...string) window {
	t.Helper()
	testkit.Contains(t, ansi.Strip(w.View()), wanted...)
	return w
}

func TestRolesAreTicked(t *testing.T) {
	loading := accountNames{connected: true, loading: true}
	for _, c := range []struct {
		names                     accountNames
		before, paste, keys, want string
	}{
		{names: someNames, keys: "enter", want: ""},
		{names: someNames, keys: "a n enter enter", want: "ANALYST"},
		{names: someNames, keys: "a n tab tab", want: "ANALYST"},
		{names: someNames, keys: "a n pgdown enter enter", want: "AN"},
		{names: someNames, keys: "a n space down space enter", want: "ANALYST, DATA_ANALYST"},
		{names: someNames, keys: "f i space a n space enter", want: "FINANCE, ANALYST"},
		{names: someNames, keys: "f i , space a n , space enter", want: "FINANCE, ANALYST"},
		{names: someNames, keys: "down enter down enter enter", want: "DATA_ANALYST, ANALYST"},
		{names: someNames, keys: "down space down enter", want: "DATA_ANALYST"},
		{names: someNames, keys: `" M i x e d , space c enter enter`, want: `"Mixed, case"`},
		{names: someNames, keys: "a c c o enter down space esc", want: "DATA_ANALYST"},
		{names: someNames, keys: "f i space esc backspace ctrl+u esc", want: "FINANCE"},
		{names: someNames, before: "finance", keys: "f i enter enter", want: "FINANCE"},
		{names: someNames, before: "accountadmin, x", keys: "a c c space enter", want: "X"},
		{names: someNames, paste: "finance,\nnew_one\naccountadmin", keys: "enter", want: "FINANCE, NEW_ONE"},
		{names: someNames, paste: "a, b;c", keys: "enter ctrl+f enter", want: "A, B, C"},
		{names: someNames, before: "x", paste: "-----BEGIN PRIVATE KEY-----\nAAAA\n-----END PRIVATE KEY-----", keys: "enter", want: "X"},
		{names: loading, keys: "x enter z enter enter", want: "X, Z"},
		{names: accountNames{connected: true}, keys: "x enter enter", want: "X"},
		{keys: "a n , b enter", want: "AN, B"},
	} {
		w := blocking(t, c.names, c.before)
		if c.paste != "" {
			w.Paste(c.paste)
		}
		w.keys(c.keys).shows(t, "Which roles can users sign in with?")
		in := w.wizard.draft.result()
		if got := in.Roles(model.BlockedRoles).String(); got != c.want {
			t.Errorf("%q, then %q blocked %q, want %q", c.paste, c.keys, got, c.want)
		}
	}
}

func TestTheChecklistShowsWhatIsTickedAndWhatCannotBe(t *testing.T) {
	w := blocking(t, someNames, "finance").shows(t, "[✓] FINANCE", "enter done", "!commas")
	w.keys("a c c o").shows(t, "1 ticked: FINANCE", "ACCOUNTADMIN  already blocked", "[+] ACCO", "not in the account's list")
	w.keys("space").shows(t, "1 ticked: FINANCE", "ACCOUNTADMIN cannot be ticked")
}

func TestOneNetworkPolicyIsTicked(t *testing.T) {
	w := knowing(t, someNames).openMenuItem("more", "network-policy").shows(t, "network policy applies")
	w.keys("v enter o f f enter").shows(t, "1 ticked: OFFICE_ONLY").keys("enter")
	in := w.wizard.draft.result()
	if got := in.Value(model.NetworkPolicy); got != model.Ident("OFFICE_ONLY") {
		t.Errorf("the policy is %v", got)
	}
}

func TestATakenNameIsSaidAtOnce(t *testing.T) {
	w := knowing(t, accountNames{connected: true, integrations: []account.Listing{
		{Name: "A", Type: "OAUTH - CUSTOM"}, {Name: "AB", Type: "SAML2"}, {Name: "MY_APP_OAUTH", Type: "SAML2"},
	}})
	w.backTo("name").shows(t, "be called?", "!already exists").keys("ctrl+u").shows(t, "MY_APP_OAUTH already exists")
	w.keys("a").shows(t, "A already exists", "change the existing").keys("b").shows(t, "type SAML2", "Choose another name").keys("c").shows(t, "!already exists")
}

func TestATakenNameIsSaidOfTheOneMadeFromTheSearch(t *testing.T) {
	w := open(t, 80, 24)
	w.wizard.form.names = func() accountNames {
		return accountNames{connected: true, integrations: []account.Listing{{Name: "OUR_PORTAL_OAUTH", Type: "SAML2"}}}
	}
	w.Paste("our portal")
	w.keys("enter").shows(t, "OUR_PORTAL_OAUTH already exists")
}

func TestTheSmallestWindowShowsAChecklistsProblemWhole(t *testing.T) {
	w := knowing(t, someNames, testkit.Typed{model.AllowedRoles: "finance"}).openMenuItem("roles", "blocked-roles").keys("f i enter")
	w.Resize(40, 14)
	w.shows(t, "[✓] FINANCE", "cannot be both", "Keep the role in the blocked list", "only.")
}

func TestSpaceIsOfferedOnlyWhereItTicks(t *testing.T) {
	w := blocking(t, someNames, "")
	w.shows(t, "↑↓ choose", "enter done", "!space")
	w.keys("down").shows(t, "space/enter tick")
}
