package verify

import (
	"cmp"

	"snowauth/model"
)

// notePolicies follows Snowflake's OAuth overview: the application meets the
// integration's policy, the browser the user's, and either else the account's.
func (j *judge) notePolicies() {
	const consequence = "The application's servers must pass it, or they get invalid_client."
	own, _ := j.Live.Settings.Value(model.NetworkPolicy).(model.Ident)
	switch {
	case own != "":
		j.note(idApplicationPolicy, "The integration's network policy %s is in force. %s", own, consequence)
	case !j.AccountPolicy.Known:
		j.note(idApplicationPolicy, "The account's network policy could not be read. If there is one, the application's servers must pass it.")
	case j.AccountPolicy.Value != "":
		j.note(idApplicationPolicy, "The account's network policy %s is in force. %s", j.AccountPolicy.Value, consequence)
	case j.knows(model.NetworkPolicy):
		j.note(idApplicationPolicy, "No network policy limits where the application connects from.")
	}
	browser := j.UserPolicy.Value
	if browser != "" && browser != cmp.Or(own, j.AccountPolicy.Value) {
		j.note(idBrowserPolicy, "The browser of %s must pass the network policy %s.", j.Person.Name, browser)
	}
}
