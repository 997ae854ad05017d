package verify

import (
	"cmp"
	"strings"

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
