package verify

import (
	"errors"

	"snowauth/internal/account"
	"snowauth/internal/knownerror"
	"snowauth/internal/preset"
	"snowauth/model"
)

// Facts are everything that Judge needs from the account.
type Facts struct {
	Request

	// Live is nil if the integration could not be seen. Unread is why it, or its settings, could not.
	Live   *account.Integration
	Unread error
	Admins account.AdminRoles
	// Offline says that Live is a statement, and that nothing else could be read.
	Offline  bool
	Match    preset.Match
	Consents LookUp[account.Consents]

	// Host is where the account was reached.
	Host, Locator string
	RedirectHosts LookUp[[]string]
	Practice      bool

	// Subject is the user who is being checked, and has at least a name. SubjectErr is account.ErrNoSuchUser, or why there is no more.
	Subject    account.User
	SubjectErr error
	// HasConsent says that the user was seen to have given the integration consent.
	HasConsent     bool
	Authentication LookUp[*account.AuthenticationPolicy]

	// Roles are the account's, or nil if they were not read.
	Roles model.Idents
	// UserRoles are the roles that the user was seen to hold. There may be more.
	UserRoles model.Idents
	// Current is the sign-in's own role. Others are read only if it does not work.
	Current Candidate
	Others  []Candidate

	// Servers has only the server that the request's URL names, if it names one. OtherServers has the rest.
	Servers                   LookUp[[]Server]
	OtherServers              []account.MCPServer
	AccountPolicy, UserPolicy LookUp[model.Ident]
	ManagedRules              []string
}

// A LookUp is a value that may not have been read. Err says why not, if it was tried.
type LookUp[T any] struct {
	Value T
	Known bool
	Err   error
}

func known[T any](value T) LookUp[T] { return LookUp[T]{Value: value, Known: true} }

var (
	errNoIntegration = errors.New("no integration was named")
	errOffline       = errors.New("there is no connection")
	errTooLarge      = errors.New("there are too many roles between the two")
	errNotPerUser    = errors.New("a team is not looked up user by user")
	errUserHidden    = errors.New("the role sees only the user's name")
	errSkipped       = errors.New("the MCP server was not looked at")
)

// unanswered is account.Unanswered for a look-up, some of whose errors are answers.
func unanswered(err error) bool {
	for _, answer := range []error{account.ErrNoSuchUser, account.ErrLoginNamesHidden, account.ErrOtherGrantees, errTooLarge, errNotPerUser, errUserHidden} {
		if errors.Is(err, answer) {
			return false
		}
	}
	return account.Unanswered(err)
}

func (f *Facts) noSuchUser() bool { return errors.Is(f.SubjectErr, account.ErrNoSuchUser) }

func (f *Facts) recognise() {
	switch {
	case f.App != nil && f.App != preset.Other:
		f.Match = preset.Match{App: f.App, Sure: true}
	case f.Live != nil:
		f.Match = preset.Recognise(f.Live.Settings)
	default:
		f.Match = preset.Match{App: preset.Other}
	}
	isMCPClient := f.Match.Sure && f.Match.App.MCP
	saysItIsOne := f.Reported.Client() == knownerror.MCPClient && !f.Match.Sure
	if (f.Server != nil || saysItIsOne) && !isMCPClient {
		f.Match = preset.Match{App: &preset.App{Name: "the MCP client", MCP: true}, Sure: true}
	}
}

// defaultRoleOnly reports whether the application is known to be unable to name a role.
func (f *Facts) defaultRoleOnly() bool { return f.Match.Sure && f.Match.App.DefaultRoleOnly }

// canNameARole reports whether there is any use in advising a role or a scope to enter in the application.
func (f *Facts) canNameARole() bool {
	hasNoPlace := f.Match.Sure && f.Match.App.HasNoPlaceForARole()
	return !hasNoPlace || f.askedRole() != ""
}

func (f *Facts) secondaryRolesOn() bool {
	return f.Live != nil && f.Live.Settings.Value(model.UseSecondaryRoles) == model.Implicit
}

// knows reports whether DESC returned p. A missing row is no evidence of a default.
func (f *Facts) knows(p model.Property) bool { return f.Live.Settings.Stated(p) != nil }
