package sqlread_test

import (
	"testing"

	"snowauth/internal/sqlread"
	"snowauth/model"
)

func TestJinjaAroundAStatementIsNothing(t *testing.T) {
	for _, src := range []string{
		"{# it's\n \"live; only #}\n" + partner,
		"{{ log('it\\'s }}; \"', {'a': {'b': 1}}) }} " + partner + "; {{ done() }}",
		"{%- if a == \"it's %}\"\n  and b -%}" + partner + ";{%- endif %}",
		"{% macro m() %}{% set ddl %}\n" + partner + "\n{% endset %}{% do run_query(ddl) %}{% endmacro %}",
		"{# " + named("old") + "; #}" + partner + "{# isn't on #} ENABLED = FALSE",
		"-- {% if a %}\n" + partner + "\n-- {% endif %}",
	} {
		r, file := sqlread.Check(src, sqlread.Options{}), sqlread.ReadScript(src, "")
		if r.Checked != 1 || len(r.List)+len(file.List)+file.OtherStatements > 0 {
			t.Errorf("%s\nchecked %d, beside %q:\n%s", src, r.Checked, file.OtherIntegrations, diagnostics(r))
		}
	}
	check(t,
		gives("{% set q %} SELECT 1 {% endset %}\n"+partner),
		gives("{% if a %} SELECT 1 {% else %}\n"+partner+"{% endif %};"),
		gives("GRANT a TO b {{ log('x') }}\n"+partner, "semicolon is missing"),
		gives("{% do run_query('"+partner+"') %}", "inside this Jinja is not checked"),
	)
}

func TestJinjaInsideAStatementLosesNothing(t *testing.T) {
	const decides = "Jinja decides"
	for _, v := range []verdict{
		gives(partner+"{% if a %} ENABLED = TRUE {% else %} ENABLED = FALSE {% endif %};", decides),
		gives(partner+"\n-- {% if a %}\nENABLED = TRUE\n-- {% endif %}\n;", decides),
		gives(partner+"ENABLED = {% if a %}TRUE{% else %}FALSE{% endif %} COMMENT = 'x';", decides),
		gives(partner+"BLOCKED_ROLES_LIST = ('a' {% for r in rs %}, '{{ r }}'{% endfor %});", decides),
		gives(partner+"{{ more_clauses }};", decides),
		gives("{% if a %}"+partner+"{% endif %} ENABLED = TRUE;", "outside any statement"),
		gives("{% if a %}"+partner+"{% endif %} TYPO = TRUE;", "outside any statement"),
		gives(partner+"; {% if a %} ENABLED = TRUE {% endif %}", "ends too early"),
	} {
		check(t, v)
		if sqlread.ReadScript(v.src, "").Fatal == 0 {
			t.Errorf("%s\nwas read", v.src)
		}
	}
	sets := sqlread.ReadScript(partner+alter+"SET COMMENT = 'x' {% if a %} ENABLED = TRUE {% endif %}", "").Alters[0].Sets
	if _, isOpen := sets.Stated(model.Enabled).(model.Invalid); !isOpen {
		t.Errorf("an ALTER's condition was dropped: %v", sets)
	}
}

func TestACallIsAnOpenValue(t *testing.T) {
	for _, value := range []string{"{{ var('u') | trim }}", "{{\n f(a=\"b\",\n c='}}') }}", "'{{ env_var('URI', 'x') }}'", "'https://{{ hosts['a'] }}/cb'", "{{ app's uri }}"} {
		src := custom + "OAUTH_REDIRECT_URI = " + value + " ENABLED = FALSE COMMENT = 'for {{ a }}'"
		check(t, gives(src, "placeholder"))
		if file := sqlread.ReadScript(src, ""); file.Fatal > 0 || file.Integrations[0].Stated(model.Enabled) == nil {
			t.Errorf("%s: %+v", src, file)
		}
	}
}

func TestNoSemicolonIsBlamedWhereThereIsNone(t *testing.T) {
	for _, tag := range []string{"{% endif %}", "-- {% endif %}"} {
		check(t, gives("{% if x %}\n"+partner+"\n"+tag+"\nENABLED = TRUE", "outside any statement"))
	}
}
