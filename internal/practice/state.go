package practice

const (
	accountAdmin  = "ACCOUNTADMIN"
	public        = "PUBLIC"
	demoUser      = "DEMO_USER"
	demoWarehouse = "COMPUTE_WH"
)

var privilegedRoles = []string{accountAdmin, "GLOBALORGADMIN", "ORGADMIN", "SECURITYADMIN"}

type state struct {
	roles        map[string][]string // each role, and the roles granted to it
	creators     []string            // the roles with CREATE INTEGRATION
	users        map[string]*user
	policies     []string
	policy       string // the account's
	admitsAdmins bool   // OAUTH_ADD_PRIVILEGED_ROLES_TO_BLOCKED_LIST is FALSE
	lacksSSO     bool   // there is no identity provider
	integrations map[string]*integration
	created      int

	containers             map[container]*securable
	warehouses             map[string]*securable
	servers                map[object]*securable
	parameters             map[parameter]string
	authenticationPolicies map[object]*authenticationPolicy
	authenticationPolicy   object // the account's
	rules                  []object
	connections            []string // Client Redirect's

	codes, accessTokens, refreshTokens map[string]grant
}

// reach returns the roles, all that they inherit, and PUBLIC.
func (st *state) reach(roles ...string) map[string]bool {
	reached := map[string]bool{}
	for queue := append([]string{public}, roles...); len(queue) > 0; queue = queue[1:] {
		if !reached[queue[0]] {
			reached[queue[0]] = true
			queue = append(queue, st.roles[queue[0]]...)
		}
	}
	return reached
}

type session struct{ user, role string }

var administrator = session{user: demoUser, role: accountAdmin}

func (s *Server) useRole(who session, p *parser) (table, *sqlError) {
	role := p.name()
	if err := p.end(); err != nil {
		return table{}, err
	}
	if u := s.users[who.user]; u == nil || !s.reach(u.roles...)[role] {
		return table{}, noObject()
	}
	result := executed()
	result.role = role
	return result, nil
}

func (s *Server) useWarehouse(_ session, p *parser) (table, *sqlError) {
	name := p.nameOrString()
	p.expect(")")
	if s.warehouses[name] == nil {
		return table{}, noObject()
	}
	return executed(), nil
}

func whoAmI(who session, _ *parser) (table, *sqlError) {
	result := newTable("CURRENT_ACCOUNT() CURRENT_USER() CURRENT_ROLE()")
	result.add(accountName, who.user, who.role)
	return result, nil
}
