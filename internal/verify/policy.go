package verify

import (
	"cmp"
	"net/url"
	"slices"
	"strings"

	"snowauth/internal/text"
	"snowauth/model"
	"snowauth/sqlgen"
)

func (f *Facts) ownPolicy() model.Ident {
	policy, _ := f.Live.Settings.Value(model.NetworkPolicy).(model.Ident)
	return policy
}

// applicationPolicy is the network policy that the application was seen to be under, or "".
func (f *Facts) applicationPolicy() model.Ident {
	if f.Live == nil {
		return ""
	}
	return cmp.Or(f.ownPolicy(), f.AccountPolicy.Value)
}

// notePolicies follows Snowflake's OAuth overview: the application meets the
// integration's policy, the browser the user's, and either else the account's.
func (j *judge) notePolicies() {
	consequence := "The policy must allow the application's servers, or they get invalid_client."
	if j.runsOnUsersComputers() {
		consequence = "The application connects from each user's computer, so the policy must allow those computers."
	}
	if j.mayHavePrivateLink() {
		consequence += " Over a private link, it must allow the vendor's VPC endpoint ID instead of IP addresses."
	}
	own, general := j.ownPolicy(), j.AccountPolicy.Value
	switch {
	case j.Live.BuiltIn() && j.UserPolicy.Value != "": // For the built-in integration, the user's policy overrides the others.
		j.note(idApplicationPolicy, "The computer of %s must be allowed by the network policy %s.", j.Subject.Name, j.UserPolicy.Value)
		return
	case own != "":
		j.note(idApplicationPolicy, "The integration's network policy %s is in force. %s", own, consequence)
	case !j.AccountPolicy.Known:
		j.unread(idApplicationPolicy, "Whether a network policy limits where the application connects from", j.AccountPolicy.Err,
			"If the account has a network policy, it must allow the application's servers.")
	case general != "":
		j.offerOwnPolicy(j.note(idApplicationPolicy, "The account's network policy %s is in force. %s", general, consequence))
	case j.knows(model.NetworkPolicy):
		j.routine(idApplicationPolicy, "No network policy limits where the application connects from.")
	}
	browser := j.UserPolicy.Value
	if browser != "" && browser != cmp.Or(own, general) {
		j.note(idBrowserPolicy, "The browser of %s must be allowed by the network policy %s.", j.Subject.Name, browser)
	}
}

// runsOnUsersComputers reports whether the integration serves a desktop program. It may serve others too.
func (f *Facts) runsOnUsersComputers() bool {
	if f.Live.BuiltIn() || f.Match.Sure && f.Match.App.Desktop {
		return true
	}
	return slices.ContainsFunc(f.Live.Settings.RedirectURIs(), func(uri model.URI) bool {
		u, err := url.Parse(string(uri))
		return err != nil || !text.IsWebURL(u) || text.IsLoopback(u.Hostname())
	})
}

// offerOwnPolicy writes what would let the application in without opening the account to it.
// The integration's policy replaces the account's, so a list of servers would shut out every other caller.
func (j *judge) offerOwnPolicy(finding *Finding) {
	if j.runsOnUsersComputers() {
		finding.fix("If a user is refused, have them connect from a network that the policy allows, such as your office or VPN.")
		return
	}
	const advice = "If the policy does not allow those servers, give the integration a policy of its own"
	if j.Live.Settings.IsTableau() && j.App == nil {
		// Tableau Cloud and a company's own Tableau Server share this kind of integration.
		finding.fix(advice + ". For Tableau Cloud, add --app tableau-cloud to see the statements.")
		return
	}
	var statements []statement
	var rules []string
	for _, rule := range j.ManagedRules {
		if strings.HasPrefix(rule, j.Match.App.NetworkRules) {
			rules = append(rules, sqlgen.Literal("SNOWFLAKE.NETWORK_SECURITY."+rule))
		}
	}
	finding.fix(advice + ". Snowflake keeps these rules current. You need only the rule for the application's region.")
	rule := "<database>.<schema>." + sqlgen.Ident(j.Integration+"_SERVERS")
	if j.usesPrivateLink() {
		rules = []string{sqlgen.Literal(rule)}
		statements = []statement{{sql: "CREATE NETWORK RULE " + rule + " TYPE = AWSVPCEID MODE = INGRESS VALUE_LIST = ('<vpc_endpoint_id>');"}}
		finding.fix(advice + ", with the endpoint ID that the vendor gave you. On Azure, the type is AZURELINKID.")
	} else if rules == nil {
		rules = []string{sqlgen.Literal(rule)}
		statements = []statement{{sql: "CREATE NETWORK RULE " + rule + " TYPE = IPV4 MODE = INGRESS VALUE_LIST = ('<address>');"}}
		finding.fix(advice + ", with the IP addresses of the application's servers. A vendor publishes them.")
	}
	policy, general := j.Integration+"_POLICY", j.AccountPolicy.Value
	create := statement{sql: "CREATE NETWORK POLICY " + sqlgen.Ident(policy) + " ALLOWED_NETWORK_RULE_LIST = (" + strings.Join(rules, ", ") + ");"}
	attach := j.set(model.NetworkPolicy, policy, "The new policy replaces "+general.String()+" for this integration, so the application can connect only from those addresses.")
	if j.Live.Settings.Client() != model.Custom { // A partner's policy has no UNSET.
		attach.undo = j.alterSQL(model.Change{Property: model.NetworkPolicy, To: general})
	}
	finding.try(append(statements, create, attach)...)
}

// noteAuthenticationPolicy never fails: Snowflake does not say whether such a policy stops its own OAuth.
func (j *judge) noteAuthenticationPolicy() {
	policy := j.Authentication.Value
	if !j.Authentication.Known && !j.Offline {
		j.unread(idAuthentication, "Whether an authentication policy blocks OAuth", j.Authentication.Err, "This check requires APPLY AUTHENTICATION POLICY, which SECURITYADMIN has.")
	}
	if policy == nil {
		return
	}
	var lacks []string
	need := func(list []string, entry, name string) {
		if list != nil && !slices.Contains(list, "ALL") && !slices.Contains(list, entry) {
			lacks = append(lacks, entry+" in "+name)
		}
	}
	need(policy.Methods, "OAUTH", "AUTHENTICATION_METHODS")
	need(policy.Integrations, string(j.Integration), "SECURITY_INTEGRATIONS")
	need(policy.ClientTypes, "SNOWFLAKE_UI", "CLIENT_TYPES")
	need(policy.ClientTypes, "DRIVERS", "CLIENT_TYPES")
	reason := "it lacks " + text.List(lacks, "and")
	if policy.Methods == nil {
		reason = "its rules could not be read"
	} else if lacks == nil {
		return
	}
	j.note(idAuthentication, "The authentication policy %s may block this sign-in: %s.", policy.Name, reason).
		because("the authentication policy " + policy.Name + " may block the sign-in").
		fix("Look at the policy's rules. When it refuses a sign-in, the error is 390202.").try(statement{sql: "DESC AUTHENTICATION POLICY " + policy.Name + ";"})
}
