package verify

// An ID says what a finding is about. Messages change; these do not.
type ID string

const (
	idSettings ID = "integration.settings"
	idEnabled  ID = "integration.enabled"

	idApplication ID = "integration.application"
	idConsents    ID = "integration.approvals"

	idUnderscore  ID = "host.underscore"
	idPrivateHost ID = "host.private"

	idHost         ID = "address.host"
	idPath         ID = "address.path"
	idClientID     ID = "address.client_id"
	idResponseType ID = "address.response_type"
	idRedirect     ID = "address.redirect_uri"
	idAlternates   ID = "address.alternate_uris"
	idPKCE         ID = "address.pkce"
	idState        ID = "address.state"
	idScope        ID = "address.scope"

	idUser           ID = "user.status"
	idLeftConsent    ID = "user.consent"
	idLoginName      ID = "user.login_name"
	idInterfaces     ID = "user.interfaces"
	idAuthentication ID = "user.authentication_policy"
	idWarehouse      ID = "user.warehouse"

	idRole        ID = "role.choice"
	idGranted     ID = "role.granted"
	idBlocked     ID = "role.blocked"
	idAllowed     ID = "role.allowed"
	idAlternative ID = "role.alternative"
	idSecondary   ID = "role.secondary"

	idServer      ID = "mcp.server"
	idServerOAuth ID = "mcp.authorization_server"

	idApplicationPolicy ID = "network.application"
	idBrowserPolicy     ID = "network.browser"
	idPeriod            ID = "tokens.period"
)

// The steps of a trial sign-in, which package trial reports.
const (
	TrialCode    ID = "trial.code"
	TrialToken   ID = "trial.token"
	TrialLogin   ID = "trial.login"
	TrialUser    ID = "trial.user"
	TrialRefresh ID = "trial.refresh"
)

// The ways in which a check can fail, where the table of errors tells them apart.
const (
	disabled  = "disabled"
	lockedOut = "locked_out"
	singleUse = "single_use"
	noRefresh = "no_refresh"
	noDefault = "no_default"
	required  = "required"
	missing   = "missing"
)
