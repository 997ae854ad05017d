package practice

import "crypto/rsa"

const (
	accountAdmin  = "ACCOUNTADMIN"
	public        = "PUBLIC"
	demoUser      = "DEMO_USER"
	onlyWarehouse = "COMPUTE_WH"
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

	codes, accessTokens, refreshTokens map[string]grant
}

type user struct {
	roles                          []string
	defaultRole, warehouse, policy string
	disabled                       bool
	key                            *rsa.PublicKey
}

func (s *Server) seed() {
	s.state = state{
		roles: map[string][]string{
			accountAdmin: {"SECURITYADMIN", "SYSADMIN"}, "SECURITYADMIN": {"USERADMIN"}, "SYSADMIN": nil, "USERADMIN": nil, public: nil,
			"ANALYST": {"REPORTER"}, "DATA_ENGINEER": {"ANALYST"}, "FINANCE": nil, "REPORTER": nil,
		},
		creators: []string{accountAdmin},
		users: map[string]*user{
			demoUser:      {roles: []string{accountAdmin, "ANALYST"}, defaultRole: "ANALYST", warehouse: onlyWarehouse},
			"ADMIN_USER":  {roles: []string{accountAdmin, "DATA_ENGINEER"}, defaultRole: accountAdmin, warehouse: onlyWarehouse},
			"REPORT_USER": {roles: []string{"REPORTER"}, defaultRole: "REPORTER"},
			"FORMER_USER": {roles: []string{"ANALYST"}, defaultRole: "ANALYST", disabled: true},
		},
		policies: []string{"OFFICE_ONLY", "VENDOR_SERVERS"},
		integrations: map[string]*integration{
			"CORP_SSO":   {kind: "SAML2", owner: accountAdmin},
			"S3_LANDING": {kind: "EXTERNAL_STAGE", owner: accountAdmin},
		},
		codes: map[string]grant{}, accessTokens: map[string]grant{}, refreshTokens: map[string]grant{},
	}
	for _, statement := range []string{
		`CREATE SECURITY INTEGRATION DEMO_APP TYPE = OAUTH OAUTH_CLIENT = CUSTOM OAUTH_CLIENT_TYPE = 'CONFIDENTIAL'
			OAUTH_REDIRECT_URI = 'https://app.example.com/oauth/callback' OAUTH_ENFORCE_PKCE = TRUE
			BLOCKED_ROLES_LIST = ('SYSADMIN') COMMENT = 'A web application, for practice'`,
		`CREATE SECURITY INTEGRATION DEMO_CLI TYPE = OAUTH OAUTH_CLIENT = CUSTOM OAUTH_CLIENT_TYPE = 'PUBLIC'
			OAUTH_REDIRECT_URI = 'http://127.0.0.1:8765/callback' OAUTH_ALLOW_NON_TLS_REDIRECT_URI = TRUE OAUTH_ENFORCE_PKCE = TRUE
			ALLOWED_ROLES_LIST = ('ANALYST', 'REPORTER') COMMENT = 'A desktop tool, for practice'`,
	} {
		if err := s.Exec(statement); err != nil {
			panic(err) // the seed is constant, so every test would show this
		}
	}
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
