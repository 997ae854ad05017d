package ui

import (
	"slices"

	"snowauth/internal/connection"
	"snowauth/internal/preset"
	"snowauth/model"
	"snowauth/ui/internal/screen"
)

// This file has all that piped answers were promised. A script gives its answers blind, by number or
// by label, so it must meet the screens of the release that it was written for, and no others.
// The promise is frozen: add nothing here. A new question has a default and a flag, and a pipe does not meet it.

// A releasedOption is an option's value or an action's key, with its labels, oldest first.
type releasedOption struct {
	value  string
	labels []string
	// later says that it came after its neighbours, so it never changes what a word picks among them.
	later bool
}

// released has every screen that a pipe meets, with its options in their order. A screen has none here if it takes text, or lists data.
var released = map[screen.ID][]releasedOption{
	// The questions.
	"app":                    nil,
	"variant":                nil,
	"statement":              nil,
	"name":                   nil,
	"app-host":               nil,
	"redirect-uri":           nil,
	"refresh-token-validity": nil,
	"client-type": {
		{value: "CONFIDENTIAL", labels: []string{"Yes, on a server"}},
		{value: "PUBLIC", labels: []string{"No, on people's devices", "No, on users' devices"}},
	},
	"allow-non-tls-redirect-uri": {{value: answerYes, labels: []string{"Yes, allow it"}}, {value: answerNo, labels: []string{"No, change the address", "No, change the URI"}}},
	"enforce-pkce": {
		{value: answerYes, labels: []string{"Yes, require it"}},
		{value: answerNo, labels: []string{"No, leave it to the application", "No, make it optional"}},
	},
	"issue-refresh-tokens": {{value: answerYes, labels: []string{"Yes, issue refresh tokens"}}, {value: answerNo, labels: []string{"No, sign in again each time"}}},
	"roles": {
		{value: "", labels: []string{"Any role but the admin ones", "Any role, except the four that Snowflake always blocks"}},
		{value: withTheseRoles, labels: []string{"Go on with these roles", "Continue with these roles"}},
		{value: "blocked-roles", labels: []string{"Blocked roles"}},
		{value: "allowed-roles", labels: []string{"Allowed roles"}},
		{value: "pre-authorized-roles", labels: []string{"Pre-authorized roles"}},
		{value: "use-secondary-roles", labels: []string{"Secondary roles"}},
	},
	"more": {
		{value: "", labels: []string{"No, go to Review"}},
		{value: "comment", labels: []string{"Comment"}},
		{value: "enabled", labels: []string{"Enabled"}},
		{value: "or-replace", labels: []string{"If the name is taken"}},
		{value: "network-policy", labels: []string{"Network policy"}},
		{value: "alternate-redirect-uris", labels: []string{"Other redirect URIs", "Alternate redirect URIs"}},
		{value: "allow-non-tls-redirect-uri", labels: []string{"Redirect without TLS"}},
		{value: "access-token-validity", labels: []string{"Access token lifetime"}},
		{value: "single-use-refresh-tokens-required", labels: []string{"Single-use tokens"}},
		{value: "use-privatelink-for-authorization-endpoint", labels: []string{"Private sign-in page"}},
		{value: "client-rsa-public-key", labels: []string{"Public key"}},
		{value: "client-rsa-public-key-2", labels: []string{"Second public key"}},
		{value: "is-agentic", labels: []string{"AI agent"}},
		{value: "enable-role-selection", labels: []string{"Role selection"}},
		{value: "any-role-mode", labels: []string{"Role switching"}},
	},

	// The questions inside the two menus.
	"menu/blocked-roles":           nil,
	"menu/allowed-roles":           nil,
	"menu/pre-authorized-roles":    nil,
	"menu/comment":                 nil,
	"menu/network-policy":          nil,
	"menu/alternate-redirect-uris": nil,
	"menu/access-token-validity":   nil,
	"menu/client-rsa-public-key":   nil,
	"menu/client-rsa-public-key-2": nil,
	"menu/use-secondary-roles":     {{value: "NONE", labels: []string{"No, only the sign-in role"}}, {value: "IMPLICIT", labels: []string{"Yes, their default ones"}}},
	"menu/enabled": {
		{value: answerYes, labels: []string{"Yes, people can sign in", "Yes, users can sign in"}},
		{value: answerNo, labels: []string{"No, keep it disabled", "No, disable it"}},
	},
	"menu/or-replace": {
		{value: "", labels: []string{"Stop with an error"}},
		{value: "IF NOT EXISTS", labels: []string{"Leave it alone"}},
		{value: "OR REPLACE", labels: []string{"Replace it"}},
	},
	"menu/allow-non-tls-redirect-uri":                 {{value: answerYes, labels: []string{"Yes, allow them"}}, {value: answerNo, labels: []string{"No, https only"}}},
	"menu/single-use-refresh-tokens-required":         {{value: answerYes, labels: []string{"Yes, only once"}}, {value: answerNo, labels: []string{"No, until it expires"}}},
	"menu/use-privatelink-for-authorization-endpoint": {{value: answerYes, labels: []string{"Yes, use the private sign-in page"}}, {value: answerNo, labels: []string{"No, use the public one"}}},
	"menu/is-agentic":                                 {{value: answerYes, labels: []string{"Yes, an agent"}}, {value: answerNo, labels: []string{"No"}}},
	"menu/enable-role-selection":                      {{value: answerYes, labels: []string{"Yes, let them pick"}}, {value: answerNo, labels: []string{"No, use their default role"}}},
	"menu/any-role-mode": {
		{value: "DISABLE", labels: []string{"No"}},
		{value: "ENABLE", labels: []string{"Yes, for everyone"}},
		{value: "ENABLE_FOR_PRIVILEGE", labels: []string{"Only with the USE_ANY_ROLE privilege"}},
	},

	// Review, and what it leads to.
	"review": {
		{value: "r", labels: []string{"run", "Run it now"}},
		{value: "i", labels: []string{"script", "Copy the Snowsight script"}},
		{value: "c", labels: []string{"copy", "Copy only the statement", "Copy the statement"}},
		{value: "e", labels: []string{"edit", "Change an answer"}},
		{value: "a", labels: []string{"take the ALTER", "add the ALTER's changes"}},
		{value: "f", labels: []string{"fix"}},
		{value: "s", labels: []string{"save"}},
		{value: "p", labels: []string{"print"}},
		{value: "w", labels: []string{"worksheet", "view script"}},
		{value: "t", labels: []string{"terraform"}},
	},
	"step": {
		{value: "Application", labels: []string{"Application"}},
		{value: "Name", labels: []string{"Name"}},
		{value: "Client type", labels: []string{"Client type"}},
		{value: "Redirect URI", labels: []string{"Redirect URI"}},
		{value: "PKCE", labels: []string{"PKCE"}},
		{value: "Tokens", labels: []string{"Tokens"}},
		{value: "Roles", labels: []string{"Roles"}},
		{value: "More", labels: []string{"More"}},
		{value: clientSecretStep, labels: []string{"Client secret"}, later: true},
		{value: onOffStep, later: true},
	},
	"output":    {{value: "c", labels: []string{"copy"}}, {value: "s", labels: []string{"save"}}, {value: "p", labels: []string{"print"}}},
	"save-as":   nil,
	"overwrite": {{value: answerYes, labels: []string{"Yes, overwrite it"}}, {value: answerNo, labels: []string{"No, choose another name"}}},
	"confirm": {
		{value: "y", labels: []string{"yes, run it", "yes, alter it", "yes, keep it"}},
		{value: "x", labels: []string{"replace it"}},
		{value: "o", labels: []string{"other role or account", "use another role or account"}},
		{value: "n", labels: []string{"no, go back"}},
	},
	"type-name":   nil,
	"integration": nil,
	"hand-over": {
		{value: "a", labels: []string{"copy any value", "Copy a value"}},
		{value: "v", labels: []string{"verify", "Check a sign-in"}},
		{value: "n", labels: []string{"save a note"}},
		{value: "c", labels: []string{"copy secret"}},
		{value: "i", labels: []string{"copy id", "copy client ID"}},
	},
	"copy-value":      nil,
	"checks":          {{value: "u", labels: []string{"someone else", "check another user"}}},
	"check-user":      nil,
	"check-role":      nil,
	"sign-in":         nil,
	"rotation-reason": {{value: plannedChange, labels: []string{"It is a planned change"}}, {value: leak, labels: []string{"The secret has leaked"}}},
	"secret":          nil,
	"rotation-end":    nil,

	// Logging in.
	"login/saved":    nil,
	"login/account":  nil,
	"login/user":     nil,
	"login/role":     nil,
	"login/key-file": nil,
	"login/secret":   nil,
	"login/method": {
		{value: string(connection.Browser), labels: []string{"Browser (single sign-on)"}},
		{value: string(connection.KeyPair), labels: []string{"Key pair"}},
		{value: string(connection.AccessToken), labels: []string{"Programmatic access token"}},
		{value: string(connection.PasswordMFA), labels: []string{"Password and MFA code"}},
		{value: string(connection.AuthorizationCode), labels: []string{"Snowflake's own page"}},
	},
}

// meets reports whether whoever is answering is shown this screen.
func (d *dialog) meets(id screen.ID) bool {
	_, wasReleased := released[id]
	return wasReleased || !d.piped
}

// forPipe makes a screen what it was when it was released. It reports false for a screen
// that a pipe does not meet, which then has its default as its response.
func forPipe(s screen.Screen) (meets bool) {
	switch s := s.(type) {
	case *screen.Prompt:
		options, wasReleased := released[s.ID]
		if options != nil {
			s.Options = asReleased(s.Options, options)
		}
		return wasReleased
	case *screen.Page:
		actions, wasReleased := released[s.ID]
		if !wasReleased {
			s.Chosen = s.Fallback
		}
		s.Selected = ""
		s.Choices = slices.DeleteFunc(s.Choices, func(a screen.Action) bool { return placeOf(a.Key, actions) < 0 })
		slices.SortFunc(s.Choices, func(a, b screen.Action) int { return placeOf(a.Key, actions) - placeOf(b.Key, actions) })
		restoreLabels(s.Choices, actions)
		restoreLabels(s.Actions, actions)
		return wasReleased
	}
	return true
}

func placeOf(value string, among []releasedOption) int {
	return slices.IndexFunc(among, func(r releasedOption) bool { return r.value == value })
}

// asReleased keeps the options that were released, in their order and with their labels.
func asReleased(options []screen.Option, were []releasedOption) []screen.Option {
	var kept []screen.Option
	if options[0].Label == leaveAsItIs { // This one has always led any question whose answer Snowflake does not report.
		kept = append(kept, options[0])
	}
	for _, was := range were {
		if i := slices.IndexFunc(options, func(o screen.Option) bool { return o.Value == was.value }); i >= 0 {
			option := options[i]
			option.Formerly, option.Later = was.labels, was.later
			kept = append(kept, option)
		}
	}
	return kept
}

func restoreLabels(actions []screen.Action, were []releasedOption) {
	for i, a := range actions {
		if place := placeOf(a.Key, were); place >= 0 {
			actions[i].Formerly = were[place].labels
		}
	}
}

// The rest of the promise is about the flow and the defaults. Each method answers false for a pipe.

// groupsApplications says that the list shows a group in place of its variants, and that any search can choose preset.Other.
func (d *dialog) groupsApplications() bool { return !d.piped }

// skipsWhatAFileAnswered says that only the questions that a file left open are asked.
func (d *dialog) skipsWhatAFileAnswered() bool { return !d.piped }

// asksRestOfFix says that a fix which needs a second answer still leads to that question.
func (d *dialog) asksRestOfFix() bool { return !d.piped }

// leadsWithMCPAdvice says that an MCP client's Roles menu starts on the allowed roles.
func (d *dialog) leadsWithMCPAdvice() bool { return !d.piped }

// opensEditOnSteps says that an edit starts at the list of steps, and that going back can return to Review.
func (d *dialog) opensEditOnSteps() bool { return !d.piped }

// reviewsAnotherAccount says that an edit returns to Review when it moves to another account.
func (d *dialog) reviewsAnotherAccount() bool { return !d.piped }

// asksLoginAgain says that a login which was typed is asked about again when it fails.
func (d *dialog) asksLoginAgain() bool { return !d.piped }

// listsEnvironment says that connections from environment variables are offered too.
func (d *dialog) listsEnvironment() bool { return !d.piped }

// guardsSecrets says that a secret must be copied or revealed before the other one is replaced.
func (d *dialog) guardsSecrets() bool { return !d.piped }

// preselect returns the option that a question starts on when nothing is stated.
func (d *dialog) preselect(q *question) string {
	if d.piped && q.property == model.EnforcePKCE {
		return answerYes
	}
	return q.preselect
}

// carriedOver returns what stays when the draft changes to app, although it belongs to the
// previous application. Without it, a pipe would be asked a question that it has no answer for.
func (d *dialog) carriedOver(from *draft, app *preset.App) model.Integration {
	var carried model.Integration
	if !d.piped || from.app == nil {
		return carried
	}
	in, settings := from.given.With(from.answers), app.Settings()
	if app == preset.Other {
		carried.Set(model.ClientType, in.Stated(model.ClientType))
	}
	if from.app == preset.Other && settings.Requires(model.RedirectURI) && settings.Stated(model.RedirectURI) == nil {
		carried.Set(model.RedirectURI, from.given.Stated(model.RedirectURI))
		carried.Set(model.AllowNonTLSRedirectURI, from.given.Stated(model.AllowNonTLSRedirectURI))
	}
	return carried
}
