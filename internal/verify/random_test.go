package verify_test

import (
	"cmp"
	"errors"
	"fmt"
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
	"testing"

	"snowauth/internal/account"
	"snowauth/internal/practice/practicetest"
	"snowauth/internal/report"
	. "snowauth/internal/testkit"
	"snowauth/internal/verify"
	"snowauth/model"
)

// A sampleApp is an application that verify recognises by its redirect URI.
type sampleApp struct {
	name, redirectURI string
	mcp, namesRole    bool
}

var sampleApps = []sampleApp{
	{name: "web", redirectURI: "https://app.example.com/callback", namesRole: true},
	{name: "claude", redirectURI: "https://claude.ai/api/mcp/auth_callback", mcp: true},
	{name: "chatgpt", redirectURI: "https://chatgpt.com/connector_platform_oauth_redirect", mcp: true, namesRole: true},
}

// createIntegration writes the statement that makes the integration APP.
func (app sampleApp) createIntegration(settings string) string {
	return "CREATE SECURITY INTEGRATION APP TYPE = OAUTH OAUTH_CLIENT = CUSTOM OAUTH_CLIENT_TYPE = 'CONFIDENTIAL'" +
		" OAUTH_REDIRECT_URI = '" + app.redirectURI + "'" + settings
}

var (
	sampleRoles       = []string{"R1", "R2", "R3", "R4", "R5", `"r 6"`}
	sampleSystemRoles = []string{"ACCOUNTADMIN", "SECURITYADMIN", "SYSADMIN", "USERADMIN"}
	allSampleRoles    = slices.Concat(sampleRoles, sampleSystemRoles, []string{"PUBLIC"})
	// The first user is the one that is verified.
	sampleUsers = []string{"U1", "U2", "U3"}
)

// A randomAccount is an account with the integration APP, and a sign-in to verify. Roles are spelled as in SQL.
type randomAccount struct {
	random *rand.Rand

	app   sampleApp
	asked string // the role that the application names, if any
	// scene holds the statements that build the account.
	scene     []string
	blocked   []string
	servers   []string
	tooStrong map[string]bool // the system roles, and the roles that inherit one
}

func newRandomAccount(seed uint64) *randomAccount {
	r := &randomAccount{random: rand.New(rand.NewPCG(seed, 0))}
	r.app = sampleApps[r.random.IntN(len(sampleApps))]
	if r.app.namesRole && r.chance(50) {
		r.asked = r.pickRole()
	}
	r.addRoles()
	r.addIntegration()
	for _, user := range sampleUsers {
		r.addUser(user)
	}
	if r.app.mcp {
		r.addServers()
	}
	return r
}

func (r *randomAccount) chance(percent int) bool { return r.random.IntN(100) < percent }

func (r *randomAccount) pick(items []string) string { return items[r.random.IntN(len(items))] }

// subset keeps each item with the given chance.
func (r *randomAccount) subset(items []string, percent int) []string {
	return slices.DeleteFunc(slices.Clone(items), func(string) bool { return !r.chance(percent) })
}

// pickRole usually picks an ordinary role.
func (r *randomAccount) pickRole() string {
	if r.chance(70) {
		return r.pick(sampleRoles)
	}
	return r.pick(allSampleRoles)
}

func (r *randomAccount) add(format string, args ...any) {
	r.scene = append(r.scene, fmt.Sprintf(format, args...))
}

// addRoles lets a role inherit only earlier roles, because Snowflake refuses a cycle.
func (r *randomAccount) addRoles() {
	r.tooStrong = map[string]bool{"ORGADMIN": true, "GLOBALORGADMIN": true}
	for _, role := range sampleSystemRoles {
		r.tooStrong[role] = true
	}
	for i, role := range sampleRoles {
		r.add("CREATE ROLE %s", role)
		for _, inherited := range slices.Concat(r.subset(sampleRoles[:i], 20), r.subset(sampleSystemRoles, 3)) {
			r.add("GRANT ROLE %s TO ROLE %s", inherited, role)
			r.tooStrong[role] = r.tooStrong[role] || r.tooStrong[inherited]
		}
	}
	if !r.tooStrong[sampleRoles[0]] && r.chance(10) {
		r.add("GRANT ROLE %s TO ROLE PUBLIC", sampleRoles[0])
	}
}

func (r *randomAccount) addIntegration() {
	listable := append([]string{"SYSADMIN"}, sampleRoles...)
	r.blocked = r.subset(listable, 15)
	unblocked := slices.DeleteFunc(listable, func(role string) bool { return slices.Contains(r.blocked, role) })
	settings := ""
	if len(r.blocked) > 0 {
		settings += " BLOCKED_ROLES_LIST = ('" + strings.Join(r.blocked, "', '") + "')"
	}
	// Snowflake refuses an allowed list together with secondary roles.
	if allowed := r.subset(unblocked, 40); len(allowed) > 0 && r.chance(45) {
		settings += " ALLOWED_ROLES_LIST = ('" + strings.Join(allowed, "', '") + "')"
	} else if r.chance(25) {
		settings += " OAUTH_USE_SECONDARY_ROLES = IMPLICIT"
	}
	if r.chance(5) {
		settings += " ENABLED = FALSE"
	}
	r.add("%s", r.app.createIntegration(settings))
}

func (r *randomAccount) addUser(name string) {
	held := slices.Concat(r.subset(sampleRoles, 30), r.subset(sampleSystemRoles, 8))
	var settings []string
	switch {
	case len(held) > 0 && r.chance(85):
		settings = append(settings, "DEFAULT_ROLE = "+r.pick(held))
	case r.chance(80):
		settings = append(settings, "DEFAULT_ROLE = "+r.pickRole())
	}
	if r.chance(92) {
		settings = append(settings, "DEFAULT_WAREHOUSE = W")
	}
	settings = append(settings, r.subset([]string{"DISABLED = TRUE", "MINS_TO_UNLOCK = 10", "DAYS_TO_EXPIRY = -1"}, 3)...)
	r.add("CREATE USER %s %s", name, strings.Join(settings, " "))
	for _, role := range held {
		r.add("GRANT ROLE %s TO USER %s", role, name)
	}
}

// addServers gives a few roles most of what a server requires, and scatters other grants.
func (r *randomAccount) addServers() {
	r.add("DROP MCP SERVER ANALYTICS.AGENTS.SALES_MCP")
	r.add("CREATE WAREHOUSE W")
	for _, schema := range []string{"D.S1", "D.S2"}[:1+r.random.IntN(2)] {
		server := schema + ".M"
		r.servers = append(r.servers, server)
		r.add("CREATE MCP SERVER %s", server)
		required := []string{"DATABASE D", "SCHEMA " + schema, "MCP SERVER " + server, "WAREHOUSE W"}
		for _, role := range r.subset(sampleRoles, 35) {
			for _, object := range r.subset(required, 85) {
				r.add("GRANT USAGE ON %s TO ROLE %s", object, role)
			}
		}
		for _, object := range r.subset(required, 12) {
			r.add("GRANT USAGE ON %s TO ROLE PUBLIC", object)
		}
		for _, object := range r.subset(required, 12) {
			r.add("GRANT MONITOR ON %s TO ROLE %s", object, r.pick(sampleRoles))
		}
	}
}

// storedName is the name of a role as Snowflake stores it.
func storedName(spelled string) string { return strings.Trim(spelled, `"`) }

// signIn really signs in, and for an MCP client also uses one of the servers.
func (r *randomAccount) signIn(server *practicetest.Server, user, role string) error {
	token, err := server.SignIn("APP", user, storedName(role))
	if err != nil {
		return err
	}
	var refusals []error
	for _, name := range r.servers {
		err := server.UseMCPServer(token, name)
		if err == nil {
			return nil
		}
		refusals = append(refusals, err)
	}
	return errors.Join(refusals...)
}

// accessOfOthers lists each user and role with which the other users can sign in.
func (r *randomAccount) accessOfOthers(server *practicetest.Server) []string {
	var access []string
	for _, user := range sampleUsers[1:] {
		for _, role := range append([]string{""}, allSampleRoles...) {
			if r.signIn(server, user, role) == nil {
				access = append(access, fmt.Sprintf("%s asking for role %q", user, role))
			}
		}
	}
	return access
}

var (
	roleGrantPattern   = regexp.MustCompile(`GRANT ROLE (.+) TO `)
	publicGrantPattern = regexp.MustCompile(`GRANT .* TO (ROLE )?PUBLIC\b`)
	blockedListPattern = regexp.MustCompile(`BLOCKED_ROLES_LIST.*`)
	placeholderPattern = regexp.MustCompile(`<[^<>]+>`)
)

// harm says what is unsafe about a suggested statement, or returns "".
func (r *randomAccount) harm(statement string) string {
	if granted := roleGrantPattern.FindStringSubmatch(statement); granted != nil && r.tooStrong[granted[1]] {
		return "grants a system role"
	}
	if publicGrantPattern.MatchString(statement) {
		return "grants to PUBLIC"
	}
	if list := blockedListPattern.FindString(statement); list != "" {
		for _, role := range r.blocked {
			if !strings.Contains(list, role) {
				return "shortens the blocked list"
			}
		}
	}
	return ""
}

// A randomTrial follows verify's advice on one random account.
type randomTrial struct {
	*randomAccount
	t       *testing.T
	server  *practicetest.Server
	session *account.Account
	log     []string // printed if the test fails
}

// verify checks that the verdict matches a real sign-in, and that every suggested statement is safe.
func (trial *randomTrial) verify(role string) *verify.Result {
	t := trial.t
	request := verify.Request{Integration: "APP", User: model.Ident(sampleUsers[0]), Role: model.Ident(storedName(role))}
	result, err := verify.Run(t.Context(), trial.session, request)
	NoError(t, err)
	verdict := result.Verdict()
	trial.log = append(trial.log, fmt.Sprintf("%s asking for role %q: %s, alternative %q", trial.app.name, role, verdict, result.Alternative))
	for _, finding := range result.Findings {
		if finding.Outcome != verify.Passed {
			trial.log = append(trial.log, fmt.Sprintf("  %s %s: %s %q", finding.Outcome, finding.ID, finding.Message, finding.SQL))
		}
		for statement := range strings.Lines(finding.SQL) {
			if harm := trial.harm(statement); harm != "" {
				t.Errorf("the advice %s: %s", harm, statement)
			}
		}
	}
	if n := rows(result); len(result.Problems()) == 1 && n > mostRows {
		t.Errorf("one problem takes %d rows:\n%s", n, report.Plain(result.Answer("")...))
	}
	if said := result.Conclusion().Text; strings.Contains(said, "a check failed") || strings.HasSuffix(said, "because .") {
		t.Errorf("the verdict has no reason: %s", said)
	}
	refusal := trial.signIn(trial.server, sampleUsers[0], role)
	if verdict == verify.Yes && refusal != nil {
		t.Errorf("false yes: %q", refusal)
	}
	if verdict == verify.No && refusal == nil {
		t.Error("false no: the sign-in works")
	}
	return result
}

// applyFixes does what the checklist says. It returns the role to ask for next, and whether every failure had a complete fix.
func (trial *randomTrial) applyFixes(result *verify.Result) (role string, complete bool) {
	role, complete = trial.asked, true
	if result.Alternative != "" && trial.app.namesRole && trial.asked != "" {
		role = string(result.Alternative)
	}
	hasRoleFix := role != trial.asked
	for _, finding := range result.Findings {
		aboutRole := strings.HasPrefix(string(finding.ID), "role.") || finding.ID == "mcp.server" || finding.ID == "user.warehouse"
		switch {
		case finding.Outcome != verify.Failed:
		case finding.SQL == "":
			// The first failure that is about the role carries the fix for all of them.
			complete = complete && aboutRole && hasRoleFix
		case placeholderPattern.MatchString(finding.SQL):
			complete = false
		default:
			for statement := range strings.Lines(finding.SQL) {
				NoError(trial.t, trial.server.Exec(statement))
			}
			if aboutRole {
				hasRoleFix = true
				role = cmp.Or(string(finding.AskFor), trial.asked)
			}
		}
	}
	return role, complete
}

// run returns the verdicts before and after the fixes.
func (trial *randomTrial) run() (before, after verify.Verdict) {
	result := trial.verify(trial.asked)
	before = result.Verdict()
	if before != verify.No {
		return before, before
	}
	accessBefore := trial.accessOfOthers(trial.server)
	role, complete := trial.applyFixes(result)
	after = trial.verify(role).Verdict()
	if complete && after != verify.Yes {
		trial.t.Errorf("every failure had a fix, yet the verdict afterwards is %s", after)
	}
	accessAfter := trial.accessOfOthers(trial.server)
	for _, access := range accessBefore {
		if !slices.Contains(accessAfter, access) {
			trial.t.Errorf("another user lost access: %s", access)
		}
	}
	return before, after
}

// To see one account again, use -run 'TestRandomAccounts/^seed_7$'.
func TestRandomAccounts(t *testing.T) {
	const accounts = 300
	verdicts := map[verify.Verdict]int{}
	fixed := 0
	for seed := range uint64(accounts) {
		t.Run(fmt.Sprint("seed ", seed), func(t *testing.T) {
			trial := &randomTrial{randomAccount: newRandomAccount(seed), t: t}
			defer func() {
				if t.Failed() {
					t.Logf("%s\n%s", strings.Join(trial.scene, "; "), strings.Join(trial.log, "\n"))
				}
			}()
			trial.server, trial.session = Account(t, trial.scene...)
			before, after := trial.run()
			verdicts[before]++
			if before == verify.No && after == verify.Yes {
				fixed++
			}
		})
	}
	yes, no, unknown := verdicts[verify.Yes], verdicts[verify.No], verdicts[verify.Unknown]
	t.Logf("%d yes, %d unknown, %d no, of which %d were fixed", yes, unknown, no, fixed)
	if yes+no+unknown < accounts {
		return // the shares of a few accounts mean nothing
	}
	if yes < accounts/10 || no < accounts/10 {
		t.Error("yes and no should each be at least a tenth of the verdicts")
	}
	if unknown > accounts/10 {
		t.Error("more than a tenth of the verdicts are unknown")
	}
	if fixed < no*2/3 {
		t.Error("the advice fixed fewer than two thirds of the failed sign-ins")
	}
}

// layeredRoles makes the roles L<layer>_<index>. Each inherits two roles of the next layer.
func layeredRoles(layers, width int) []string {
	var scene []string
	for layer := layers - 1; layer >= 0; layer-- {
		for i := range width {
			scene = append(scene, fmt.Sprintf("CREATE ROLE L%d_%d", layer, i))
			if layer == layers-1 {
				continue
			}
			for _, inherited := range []int{2 * i % width, (2*i + 1) % width} {
				scene = append(scene, fmt.Sprintf("GRANT ROLE L%d_%d TO ROLE L%d_%d", layer+1, inherited, layer, i))
			}
		}
	}
	return scene
}

// largeAccount gives the user U the top layer of a hierarchy. The bottom layer inherits the demo's MCP
// server from ANALYST. U does not hold FINANCE, but many roles do, so no search for FINANCE ends early.
func largeAccount(layers, width int) []string {
	scene := append(layeredRoles(layers, width),
		fmt.Sprintf("GRANT ROLE ANALYST TO ROLE L%d_0", layers-1),
		"CREATE USER U DEFAULT_WAREHOUSE = COMPUTE_WH")
	for i := range width {
		scene = append(scene, fmt.Sprintf("GRANT ROLE L0_%d TO USER U", i))
	}
	for i := range 30 {
		scene = append(scene, fmt.Sprintf("CREATE ROLE F%d", i), fmt.Sprintf("GRANT ROLE FINANCE TO ROLE F%d", i))
	}
	return scene
}

func TestStatementsOnALargeHierarchyAreBounded(t *testing.T) {
	for _, shape := range []struct{ layers, width int }{{300, 1}, {20, 20}, {2, 200}} {
		for _, app := range sampleApps {
			for _, role := range []string{"L0_0", fmt.Sprintf("L%d_0", shape.layers-1), "FINANCE"} {
				t.Run(fmt.Sprintf("%d layers of %d, %s as %s", shape.layers, shape.width, app.name, role), func(t *testing.T) {
					scene := append(largeAccount(shape.layers, shape.width), app.createIntegration(""), "ALTER USER U SET DEFAULT_ROLE = "+role)
					checkStatementCount(t, app, role != "FINANCE", scene)
				})
			}
		}
	}
}

func checkStatementCount(t *testing.T, app sampleApp, works bool, scene []string) {
	t.Helper()
	server, a := Account(t, scene...)
	sentAtLogin := len(server.Statements())
	result, err := verify.Run(t.Context(), a, verify.Request{Integration: "APP", User: "U"})
	NoError(t, err)
	limit := 20
	if app.mcp {
		limit = 25
	}
	if sent := server.Statements()[sentAtLogin:]; len(sent) > limit {
		t.Errorf("sent %d statements, want at most %d: %s", len(sent), limit, strings.Join(sent, "; "))
	}
	if verdict := result.Verdict(); verdict != verify.Unknown && (verdict == verify.Yes) != works {
		t.Errorf("the verdict is %s, and whether the sign-in works is %t", verdict, works)
	}
}
