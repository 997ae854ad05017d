package practice

// seedStatements make what --demo shows, on top of the first users and roles.
var seedStatements = []string{
	`CREATE SECURITY INTEGRATION DEMO_APP TYPE = OAUTH OAUTH_CLIENT = CUSTOM OAUTH_CLIENT_TYPE = 'CONFIDENTIAL'
		OAUTH_REDIRECT_URI = 'https://app.example.com/oauth/callback' OAUTH_ENFORCE_PKCE = TRUE
		BLOCKED_ROLES_LIST = ('SYSADMIN') COMMENT = 'A web application, for practice'`,
	`CREATE SECURITY INTEGRATION DEMO_CLI TYPE = OAUTH OAUTH_CLIENT = CUSTOM OAUTH_CLIENT_TYPE = 'PUBLIC'
		OAUTH_REDIRECT_URI = 'http://127.0.0.1:8765/callback' OAUTH_ALLOW_NON_TLS_REDIRECT_URI = TRUE OAUTH_ENFORCE_PKCE = TRUE
		ALLOWED_ROLES_LIST = ('ANALYST', 'REPORTER') COMMENT = 'A desktop tool, for practice'`,
	`CREATE SECURITY INTEGRATION DEMO_CLAUDE TYPE = OAUTH OAUTH_CLIENT = CUSTOM OAUTH_CLIENT_TYPE = 'CONFIDENTIAL'
		OAUTH_REDIRECT_URI = 'https://claude.ai/api/mcp/auth_callback'
		ALLOWED_ROLES_LIST = ('ANALYST', 'REPORTER') COMMENT = 'An MCP client, for practice'`,
	`CREATE SECURITY INTEGRATION DEMO_DBT TYPE = OAUTH OAUTH_CLIENT = CUSTOM OAUTH_CLIENT_TYPE = 'CONFIDENTIAL'
		OAUTH_REDIRECT_URI = 'https://ab123.us1.dbt.com/complete/snowflake'
		OAUTH_SINGLE_USE_REFRESH_TOKENS_REQUIRED = TRUE COMMENT = 'Set up wrongly, for practice'`,
	`CREATE AUTHENTICATION POLICY SECURITY.POLICIES.PASSWORD_OR_SSO AUTHENTICATION_METHODS = ('PASSWORD', 'SAML')`,
	`ALTER USER POLICY_USER SET AUTHENTICATION POLICY SECURITY.POLICIES.PASSWORD_OR_SSO`,
	`CREATE MCP SERVER ANALYTICS.AGENTS.SALES_MCP`,
	`GRANT USAGE ON DATABASE ANALYTICS TO ROLE ANALYST`,
	`GRANT USAGE ON SCHEMA ANALYTICS.AGENTS TO ROLE ANALYST`,
	`GRANT USAGE ON MCP SERVER ANALYTICS.AGENTS.SALES_MCP TO ROLE ANALYST`,
	`CREATE WAREHOUSE COMPUTE_WH`,
	`GRANT USAGE ON WAREHOUSE COMPUTE_WH TO ROLE REPORTER`,
	`CREATE CONNECTION PROD`,
}

// Snowflake's page gives the names for dbt. It gives none for Tableau, so that one is made up after them.
var managedRules = []string{"DBT_APAC_AWS", "DBT_EMEA_AWS", "TABLEAU_EMEA_AWS"}

func seedUsers() map[string]*user {
	return map[string]*user{
		demoUser:       {roles: []string{accountAdmin, "ANALYST"}, defaultRole: "ANALYST", warehouse: demoWarehouse},
		"ADMIN_USER":   {roles: []string{accountAdmin, "DATA_ENGINEER"}, defaultRole: accountAdmin, warehouse: demoWarehouse},
		"REPORT_USER":  {roles: []string{"REPORTER"}, defaultRole: "REPORTER", loginName: "RITA@EXAMPLE.COM"},
		"FORMER_USER":  {roles: []string{"ANALYST"}, defaultRole: "ANALYST", disabled: true},
		"LOCKED_USER":  {roles: []string{"ANALYST"}, defaultRole: "ANALYST", warehouse: demoWarehouse, minsToUnlock: "14"},
		"EXPIRED_USER": {roles: []string{"ANALYST"}, defaultRole: "ANALYST", warehouse: demoWarehouse, daysToExpiry: "-0.5"},
		"SERVICE_USER": {roles: []string{"ANALYST"}, defaultRole: "ANALYST", warehouse: demoWarehouse, kind: "SERVICE"},
		"POLICY_USER":  {roles: []string{"ANALYST"}, defaultRole: "ANALYST", warehouse: demoWarehouse},
		"TEAM_USER_1":  {roles: []string{"ANALYST"}, defaultRole: "ANALYST", warehouse: demoWarehouse},
		"TEAM_USER_2":  {roles: []string{"DATA_ENGINEER"}, defaultRole: "ANALYST", warehouse: demoWarehouse},
		"TEAM_USER_3":  {roles: []string{"ANALYST"}, defaultRole: "ANALYST"},
		"TEAM_USER_4":  {roles: []string{"ANALYST"}, defaultRole: "ANALYST"},
		"NO_ROLE_USER": {roles: []string{"ANALYST"}, warehouse: demoWarehouse},
	}
}

func (s *Server) seed() {
	s.state = state{
		roles: map[string][]string{
			accountAdmin: {"SECURITYADMIN", "SYSADMIN"}, "SECURITYADMIN": {"USERADMIN"}, "SYSADMIN": nil, "USERADMIN": nil, public: nil,
			"ANALYST": {"REPORTER"}, "DATA_ENGINEER": {"ANALYST"}, "FINANCE": nil, "REPORTER": nil,
		},
		creators: []string{accountAdmin},
		users:    seedUsers(),
		policies: []string{"OFFICE_ONLY", "VENDOR_SERVERS"},
		integrations: map[string]*integration{
			"CORP_SSO":   {kind: "SAML2", owner: accountAdmin},
			"S3_LANDING": {kind: "EXTERNAL_STAGE", owner: accountAdmin},
			builtInName:  newBuiltIn(),
		},
		containers:             map[container]*securable{},
		warehouses:             map[string]*securable{},
		servers:                map[object]*securable{},
		parameters:             map[parameter]string{},
		authenticationPolicies: map[object]*authenticationPolicy{},

		codes: map[string]grant{}, accessTokens: map[string]grant{}, refreshTokens: map[string]grant{},
	}
	for _, u := range s.users {
		u.owner = "USERADMIN"
	}
	s.addSchema(managedSchema)
	for _, name := range managedRules {
		s.rules = append(s.rules, object{container: managedSchema, name: name})
	}
	for _, statement := range seedStatements {
		if _, err := execute(s.forms(), administrator, statement); err != nil {
			panic(err) // The seed is constant, so every test would show this.
		}
	}
	app := s.integrations["DEMO_APP"]
	app.approve(session{user: demoUser, role: "ANALYST"})
	app.approve(session{user: demoUser, role: "REPORTER"})
	app.approve(session{user: "REPORT_USER", role: "REPORTER"})
	app.approve(session{user: "FORMER_USER", role: "ANALYST"})
	for _, name := range []string{"FORMER_USER", "TEAM_USER_1", "TEAM_USER_2"} {
		s.integrations["DEMO_CLAUDE"].approve(session{user: name, role: "ANALYST"})
	}
}
