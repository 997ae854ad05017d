package sqlread_test

import (
	"fmt"
	"strings"
	"testing"

	"snowauth/internal/sqlread"
	. "snowauth/internal/testkit"
	"snowauth/model"
)

const alter = ";\nALTER SECURITY INTEGRATION app "

func TestReadKeepsAltersApart(t *testing.T) {
	file := sqlread.ReadScript(alter+"SET ENABLED = FALSE;\n"+named("b")+";\n"+sound+alter+"SET COMMENT = 'x', BLOCKED_ROLES_LIST = ('r');\n"+
		"alter integration if exists B unset comment, enabled", "")
	var got []string
	for _, a := range file.Alters {
		got = append(got, fmt.Sprintf("%d %d %s %#v", a.Line, a.CreateIndex, a.Sets.Name(), a.Sets.Stated(model.Comment)))
	}
	Contains(t, fmt.Sprint(file.Lines, got, file.OtherStatements, len(file.List)), `[3 4] [2 -1 APP <nil> 5 1 APP "x" 6 0 B model.Cleared{}] 0 0`)
	if file.Integrations[1].Stated(model.Comment) != nil {
		t.Error("an ALTER was folded in")
	}
}

func TestAnUnreadableAlterStopsOnlyAFileWithNoCreate(t *testing.T) {
	for _, rest := range []string{"SET OAUTH_TYPO = 1", "SET COMMENT = 'a", "SET ENABLED = TRUE SELECT 1", "UNSET OAUTH_REDIRECT_URI"} {
		with, alone := sqlread.ReadScript(sound+alter+rest, ""), sqlread.ReadScript(alter+rest, "")
		if with.Errors != 0 || with.Fatal != 0 || with.Warnings != 1 || alone.Fatal != 1 {
			t.Errorf("%s: %+v with a CREATE, %+v alone", rest, with.Diagnostics, alone.Diagnostics)
		}
	}
	if sqlread.ReadScript(sound+alter+"SET COMMENT = 'a;"+partner, "").Fatal == 0 {
		t.Error("a CREATE was lost in an open quote")
	}
}

func TestOtherAltersAreLeftAlone(t *testing.T) {
	for _, src := range []string{
		alter + "RENAME TO b", alter + "SET TAG a = 'b'", alter + "UNSET TAG a", alter + "REFRESH OAUTH_CLIENT_SECRET",
		alter + "SET ENABLED = TRUE SAML2_ISSUER = 'x'",
		alter + "SET OAUTH_REFRESH_TOKEN_VALIDITY = 1 OAUTH_CLIENT_ID = 'x'",
		alter + "SET STORAGE_ALLOWED_LOCATIONS = ('s3://a/')",
		alter + "UNSET SYNC_PASSWORD",
		"CREATE SECURITY INTEGRATION app TYPE = SCIM" + alter + "SET ENABLED = maybe",
		"CREATE STORAGE INTEGRATION IF NOT EXISTS App TYPE = X; ALTER INTEGRATION app SET ENABLED = maybe",
	} {
		r, file := sqlread.Check(src, sqlread.Options{}), sqlread.ReadScript(src, "")
		if r.Checked+r.Errors+len(file.Alters) > 0 || file.OtherStatements == 0 {
			t.Errorf("%s\nchecked %d, with %d others:\n%s", src, r.Checked, file.OtherStatements, diagnostics(r))
		}
	}
}

func TestAltersAreJudged(t *testing.T) {
	const plain = "SET OAUTH_REDIRECT_URI = 'http://a.example/cb' "
	check(t,
		gives(sound+alter+"SET ALLOWED_ROLES_LIST = ('<role>')", "is a placeholder"),
		gives(sound+alter+"SET OAUTH_REFRESH_TOKEN_VALIDITY = 31536000", "outside Snowflake's range"),
		gives(sound+"OAUTH_REFRESH_TOKEN_VALIDITY = 1"+alter+"SET ENABLED = TRUE", "outside Snowflake's range"),
		gives(sound+alter+plain, "http"),
		gives(sound+alter+"SET OAUTH_ALLOW_NON_TLS_REDIRECT_URI = TRUE"+alter+"SET OAUTH_REDIRECT_URI = 'http://localhost:1/'"),
		gives(sound+"OAUTH_ALLOW_NON_TLS_REDIRECT_URI = $x"+alter+plain, "from a variable"),
		gives(partner+alter+"SET OAUTH_ENFORCE_PKCE = TRUE", "Only a custom client"),
		gives(partner+"NETWORK_POLICY = 'p'"+alter+"UNSET NETWORK_POLICY", "of a partner client"),
		gives(sound+"NETWORK_POLICY = 'p'"+alter+"UNSET NETWORK_POLICY"),
		gives(sound+alter+"SET SAML2_ISSUER = 'x'", "not a property"),
		gives(alter+plain, "could capture"),
		gives(alter+plain+"OAUTH_ALLOW_NON_TLS_REDIRECT_URI = FALSE", "http"),
		gives(alter+"SET PRE_AUTHORIZED_ROLES_LIST = ('r') OAUTH_ENFORCE_PKCE = TRUE"),
		gives(alter+"SET PRE_AUTHORIZED_ROLES_LIST = ('ACCOUNTADMIN')", "ACCOUNTADMIN"),
		gives(alter+"SET OAUTH_REDIRECT_URI = 'https://a.example/#top'", "#"),
		gives(alter+"SET ENABLED = yes", "does not understand"),
		gives(alter+"SET BLOCKED_ROLES = ('r')", "Did you mean"),
		gives(alter+"SET OAUTH_CLIENT_TYPE = 'PUBLIC'", "cannot set OAUTH_CLIENT_TYPE"),
		gives(alter+"SET TYPE = OAUTH", "cannot set TYPE"),
		gives(alter+"SET", "No property"),
		gives(alter+"SET ENABLED = TRUE; COMMENT = 'x'", "ends too early"),
		gives(alter+"UNSET OAUTH_CLIENT, BLOCKED_ROLES_LIST", "create the integration again", "to empty a list"),
		gives(alter+"UNSET COMMENT = 'x'", "takes no values"),
		gives(alter+"UNSET COMMENT ENABLED,", "comma is missing", "no property beside it"),
		gives(alter+"UNSET COMMENT\n"+partner, "End the ALTER"),
		gives("BEGIN ALTER INTEGRATION a SET ENABLED = yes; END", "does not understand"),
		gives("GRANT a TO b\nALTER INTEGRATION a SET ENABLED = TRUE", "missing before this ALTER"),
		gives("ALTER INTEGRATION SET ENABLED = TRUE", "names no integration"),
	)
	if r := sqlread.Check(sound+alter+"SET OAUTH_REFRESH_TOKEN_VALIDITY = 31536000", sqlread.Options{AllowAnyValidity: true}); r.Checked != 2 || r.Errors > 0 {
		t.Errorf("checked %d:\n%s", r.Checked, diagnostics(r))
	}
}

func TestALongListIsNotJudgedAgainWithoutEnd(t *testing.T) {
	src := sound + "BLOCKED_ROLES_LIST = (" + strings.Repeat("a,", 5000) + "b) COMMENT = '" + strings.Repeat("x", 100_000) + "'" + strings.Repeat(alter+"SET ENABLED = TRUE", 30)
	Contains(t, diagnostics(sqlread.Check(src, sqlread.Options{})), "too many ALTERs")
}
