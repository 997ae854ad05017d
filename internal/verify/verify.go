// Package verify says whether a sign-in will work, and why one did not. It
// only reads: a fix is printed, never run. Start at Run.
package verify

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"snowauth/internal/account"
	"snowauth/internal/fault"
	"snowauth/internal/report"
	"snowauth/internal/text"
	"snowauth/internal/words"
	"snowauth/model"
	"snowauth/sqlgen"
)

// A Request is what to verify. All but Integration may be empty.
type Request struct {
	Integration model.Ident
	User, Role  model.Ident
	// Address is that of a sign-in that failed. It is never fetched.
	Address string
}

// A Result is a checklist.
type Result struct {
	Checks []report.Block
	// Live is nil if the integration could not be seen.
	Live *account.Integration
	// Asked is the role that the request or its address named, if any.
	Asked  model.Ident
	unread bool // the integration's settings were refused
	// Alternative is a role that would work, when the one that was checked does not.
	Alternative model.Ident
}

func (r *Result) count(tone report.Tone) int {
	n := 0
	for _, check := range r.Checks {
		if check.Tone == tone {
			n++
		}
	}
	return n
}

// OK reports whether nothing failed. An integration that could not be read has not been verified.
func (r *Result) OK() bool {
	return !r.unread && r.count(report.Failed) == 0 && r.count(report.Passed) > 0
}

// Summary counts the checks.
func (r *Result) Summary() string {
	s := fmt.Sprintf("%d passed, %d failed", r.count(report.Passed), r.count(report.Failed))
	if n := r.count(report.Unchecked); n > 0 {
		s += fmt.Sprintf(", %d could not be checked", n)
	}
	return s + "."
}

type checker struct {
	Result
	Request
	ctx     context.Context
	stop    context.CancelFunc
	account *account.Account
	admins  account.AdminRoles
	// broken is the first look-up that got no answer at all, which ends the run.
	broken error
}

// Run goes through the checklist.
func Run(ctx context.Context, a *account.Account, request Request) (*Result, error) {
	ctx, stop := context.WithCancel(ctx)
	defer stop()
	c := &checker{Request: request, ctx: ctx, stop: stop, account: a}
	var err error
	c.Live, c.admins, err = a.Find(ctx, request.Integration)
	if c.unread = account.Refused(err); c.unread {
		c.add(report.Block{Tone: report.Unchecked, Text: "The settings of " + request.Integration.String() + ". " + err.Error(), Fix: fault.Fix(err)})
	} else if err != nil {
		return nil, err
	}
	switch {
	case c.Live == nil:
	case c.Live.Settings.Is(model.Enabled):
		c.pass("The integration %s is enabled.", request.Integration)
	default:
		c.fail(fmt.Sprintf("The integration %s is disabled.", request.Integration), "Enable it.", c.alter(model.Change{Property: model.Enabled, To: model.Bool(true)}))
	}
	if request.Address != "" && c.Live != nil {
		if err := c.checkAddress(); err != nil {
			return nil, err
		}
	}
	c.Asked = c.Role
	if user, exists := c.checkUser(); exists {
		c.checkRole(user)
		c.addNotes(user)
	}
	return &c.Result, c.broken
}

func (c *checker) add(block report.Block) { c.Checks = append(c.Checks, block) }

func (c *checker) pass(format string, args ...any) {
	c.add(report.Say(report.Passed, fmt.Sprintf(format, args...)))
}

func (c *checker) note(format string, args ...any) {
	c.add(report.Say(report.Note, fmt.Sprintf(format, args...)))
}

func (c *checker) fail(message, fix, try string) {
	c.add(report.Block{Tone: report.Failed, Text: message, Fix: fix, Try: try})
}

// answered reports whether a look-up succeeded. One that Snowflake did not even refuse stops the rest.
func (c *checker) answered(err error) bool {
	if err != nil && !account.Refused(err) && c.broken == nil {
		c.broken = err
		c.stop()
	}
	return err == nil
}

// alter gives the statements for the changes, on one line.
func (c *checker) alter(changes ...model.Change) string {
	var parts []string
	for _, statement := range sqlgen.Alter(c.Integration, changes) {
		for _, line := range statement {
			parts = append(parts, strings.TrimSpace(line.String()))
		}
	}
	return strings.Join(parts, " ")
}

const manageGrants = "That takes MANAGE GRANTS, which SECURITYADMIN has, or OWNERSHIP of the "

// checkUser returns a user with only a name if nothing more could be read.
func (c *checker) checkUser() (user person, exists bool) {
	found, err := c.account.FindUser(c.ctx, cmp.Or(c.User, c.account.User))
	user = person{found, err == nil}
	switch name := user.Name; {
	case errors.Is(err, account.ErrNoSuchUser):
		c.fail(fmt.Sprintf("The user %s does not exist.", name), "Give the user's name, which may differ from their login name. SHOW USERS has both.", "")
		return user, false
	case !c.answered(err):
		c.add(report.Block{Tone: report.Unchecked, Text: fmt.Sprintf("Whether the user %s can sign in.", name), Fix: manageGrants + "user."})
	case user.Disabled:
		c.fail(fmt.Sprintf("The user %s is disabled.", name), "Enable the user, if they should have access.", "ALTER USER "+sqlgen.Ident(name)+" SET DISABLED = FALSE;")
	case user.Locked:
		c.fail(fmt.Sprintf("Snowflake has locked the user %s.", name), "Ask Snowflake Support to lift the lock.", "")
	default:
		c.pass("The user %s exists and is not disabled.", name)
	}
	return user, true
}

type person struct {
	account.User
	read bool
}

// knows reports whether DESC returned p. A missing row is no evidence of a default.
func (c *checker) knows(p model.Property) bool { return c.Live.Settings.Stated(p) != nil }

func (c *checker) unknown(what string) {
	c.add(report.Block{Tone: report.Unchecked, Text: what + ": DESC did not say.", Fix: "With OWNERSHIP of the integration it usually does. A real sign-in settles it."})
}

func (c *checker) addNotes(user person) {
	if c.Live != nil {
		c.notePolicies(user)
	}
	if c.Live != nil && c.knows(model.IssueRefreshTokens) && (c.knows(model.RefreshTokenValidity) || !c.Live.Settings.Is(model.IssueRefreshTokens)) {
		c.note("%s", words.SignInPeriod(&c.Live.Settings))
	}
	if user.read && user.Warehouse == "" {
		c.add(report.Block{
			Tone: report.Note, Text: fmt.Sprintf("%s has no default warehouse, so queries fail unless the application names one.", user.Name),
			Try: "ALTER USER " + sqlgen.Ident(user.Name) + " SET DEFAULT_WAREHOUSE = <warehouse>;",
		})
	}
}

// notePolicies follows Snowflake's OAuth overview: the application meets the
// integration's policy, the browser the user's, and either else the account's.
func (c *checker) notePolicies(user person) {
	const consequence = "The application's servers must pass it, or they get invalid_client."
	policy, _ := c.Live.Settings.Value(model.NetworkPolicy).(model.Ident)
	var err error
	if policy != "" {
		c.note("The integration's network policy %s is in force. %s", policy, consequence)
	} else if policy, err = c.account.AccountPolicy(c.ctx); !c.answered(err) {
		c.note("The account's network policy could not be read. If there is one, the application's servers must pass it.")
	} else if policy != "" {
		c.note("The account's network policy %s is in force. %s", policy, consequence)
	} else if c.knows(model.NetworkPolicy) {
		c.note("No network policy limits where the application connects from.")
	}
	if own, err := c.account.UserPolicy(c.ctx, user.Name); c.answered(err) && own != "" && own != policy {
		c.note("The browser of %s must pass the network policy %s.", user.Name, own)
	}
}

// Ident reads a user or role as typed. One that SQL would refuse, such as an e-mail address, is taken as it stands.
func Ident(typed string) (model.Ident, error) {
	switch v := model.Name.Parse(typed).(type) {
	case model.Ident:
		return v, nil
	case model.Invalid:
		if strings.ContainsFunc(typed, text.IsControl) || len(typed) > 255 {
			return "", fault.New(v.Message, v.Fix)
		}
	}
	return model.Ident(strings.TrimSpace(typed)), nil
}

func without(roles model.Idents, role model.Ident) model.Idents {
	return slices.DeleteFunc(slices.Clone(roles), func(r model.Ident) bool { return r == role })
}
