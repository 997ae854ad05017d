package verify_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	. "snowauth/internal/testkit"
	"snowauth/internal/verify"
	"snowauth/model"
)

// team sets the scene for users who hold TEAM in different ways, with different defaults.
func team(users int) []string {
	scene := []string{
		"CREATE ROLE TEAM", "CREATE ROLE LEADS", "CREATE ROLE HEADS", "GRANT ROLE TEAM TO ROLE LEADS", "GRANT ROLE LEADS TO ROLE HEADS", "GRANT ROLE ANALYST TO ROLE LEADS",
		"CREATE WAREHOUSE SMALL", "CREATE WAREHOUSE LARGE", "GRANT USAGE ON WAREHOUSE SMALL TO ROLE ANALYST",
	}
	r := rand.New(rand.NewPCG(29, 2))
	pick := func(choices ...string) string { return choices[r.IntN(len(choices))] }
	for i := range users {
		scene = append(scene,
			fmt.Sprintf("CREATE USER U%d %s %s %s", i,
				pick("", "DEFAULT_ROLE = ANALYST", "DEFAULT_ROLE = ANALYST", "DEFAULT_ROLE = REPORTER", "DEFAULT_ROLE = TEAM", "DEFAULT_ROLE = SYSADMIN", "DEFAULT_ROLE = GONE"),
				pick("", "DEFAULT_WAREHOUSE = SMALL", "DEFAULT_WAREHOUSE = LARGE", "DEFAULT_WAREHOUSE = COMPUTE_WH"),
				pick("", "", "", "", "DISABLED = TRUE")),
			fmt.Sprintf("GRANT ROLE %s TO USER U%d", pick("TEAM", "LEADS", "HEADS"), i))
	}
	return scene
}

func TestATeamIsJudgedAsEachOfItsUsersIs(t *testing.T) {
	for _, integration := range []model.Ident{"DEMO_APP", "DEMO_CLAUDE"} {
		_, a := Account(t, team(200)...)
		request := verify.Request{Integration: integration}
		all, err := verify.RunTeam(t.Context(), a, request, "TEAM")
		NoError(t, err)
		if len(all.Members) != 200 || a.Sent() > 40 {
			t.Fatalf("%d users took %d statements", len(all.Members), a.Sent())
		}
		_, larger := Account(t, team(600)...)
		_, err = verify.RunTeam(t.Context(), larger, request, "TEAM")
		NoError(t, err)
		if larger.Sent() != a.Sent() {
			t.Errorf("600 users took %d statements, and 200 took %d", larger.Sent(), a.Sent())
		}
		t.Logf("%s: %d statements", integration, a.Sent())

		for _, member := range all.Members {
			request.User = member.User
			alone, err := verify.Run(t.Context(), a, request)
			NoError(t, err)
			ids := func(r *verify.Result) (ids []verify.ID) {
				for _, f := range r.Problems() {
					ids = append(ids, f.ID)
				}
				return ids
			}
			if member.Verdict() != alone.Verdict() || !slices.Equal(ids(member), ids(alone)) {
				t.Errorf("%s in the team: %s %v; alone: %s %v", member.User, member.Verdict(), ids(member), alone.Verdict(), ids(alone))
			}
			isListed := slices.ContainsFunc(all.Groups, func(g verify.Group) bool { return slices.Contains(g.Users, member.User) })
			if isListed != (len(member.Problems()) > 0) {
				t.Errorf("%s has the problems %v, and is in a group: %t", member.User, ids(member), isListed)
			}
		}
	}
}
