package verify

import (
	"cmp"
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

// notePolicies follows Snowflake's OAuth overview: the application meets the
// integration's policy, the browser the user's, and either else the account's.
func (j *judge) notePolicies() {
	const consequence = "The application's servers must pass it, or they get invalid_client."
	own, general := j.ownPolicy(), j.AccountPolicy.Value
	switch {
	case j.Live.BuiltIn() && j.UserPolicy.Value != "": // here the user's comes first
		j.note(idApplicationPolicy, "The computer of %s must pass the network policy %s.", j.Person.Name, j.UserPolicy.Value)
		return
	case own != "":
		j.note(idApplicationPolicy, "The integration's network policy %s is in force. %s", own, consequence)
	case !j.AccountPolicy.Known:
		j.unread(idApplicationPolicy, "Whether a network policy limits where the application connects from", j.AccountPolicy.Err,
			"If the account has one, the application's servers must pass it.")
	case general != "":
		j.offerOwnPolicy(j.note(idApplicationPolicy, "The account's network policy %s is in force. %s", general, consequence))
	case j.knows(model.NetworkPolicy):
		j.note(idApplicationPolicy, "No network policy limits where the application connects from.")
	}
	browser := j.UserPolicy.Value
	if browser != "" && browser != cmp.Or(own, general) {
		j.note(idBrowserPolicy, "The browser of %s must pass the network policy %s.", j.Person.Name, browser)
	}
}

// offerOwnPolicy writes what would let the application in without opening the account to it.
func (j *judge) offerOwnPolicy(finding *Finding) {
	if j.Live.BuiltIn() {
		return
	}
	var statements, rules []string
	for _, rule := range j.ManagedRules {
		if strings.HasPrefix(rule, j.Match.App.NetworkRules) {
			rules = append(rules, sqlgen.Literal("SNOWFLAKE.NETWORK_SECURITY."+rule))
		}
	}
	finding.fix("If they do not, give the integration a policy of its own. Snowflake keeps these rules current; keep the one for the application's region.")
	if rules == nil {
		rule := "<database>.<schema>." + sqlgen.Ident(j.Integration+"_SERVERS")
		rules = []string{sqlgen.Literal(rule)}
		statements = []string{"CREATE NETWORK RULE " + rule + " TYPE = IPV4 MODE = INGRESS VALUE_LIST = ('<address>');"}
		finding.fix("If they do not, give the integration a policy of its own, with the addresses that the application's vendor publishes.")
	}
	policy := j.Integration + "_POLICY"
	statements = append(statements,
		"CREATE NETWORK POLICY "+sqlgen.Ident(policy)+" ALLOWED_NETWORK_RULE_LIST = ("+strings.Join(rules, ", ")+");",
		j.set(model.NetworkPolicy, policy))
	finding.try(strings.Join(statements, "\n"))
}

// noteAuthenticationPolicy never fails: Snowflake does not say whether such a policy stops its own OAuth.
func (j *judge) noteAuthenticationPolicy() {
	policy := j.Authentication.Value
	if !j.Authentication.Known && !j.Offline {
		j.unread(idAuthentication, "Whether an authentication policy is in the way", j.Authentication.Err, "That takes APPLY AUTHENTICATION POLICY, which SECURITYADMIN has.")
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
	j.note(idAuthentication, "The authentication policy %s may be in the way: %s.", policy.Name, reason).
		fix("If the sign-in fails with error 390202, that is why.").try("DESC AUTHENTICATION POLICY " + policy.Name + ";")
}
