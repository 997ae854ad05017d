package practice

import (
	"cmp"
	"crypto/rsa"
	"maps"
	"slices"
	"strconv"
	"strings"
)

// A user's "" is NULL.
type user struct {
	roles                          []string
	owner, loginName, kind         string
	defaultRole, warehouse, policy string
	minsToUnlock, daysToExpiry     string
	interfaces                     []string
	authenticationPolicy           object
	disabled                       bool
	key                            *rsa.PublicKey
}

// canUseLoginPage is false for a user who is disabled, locked or expired, or is a service.
func (u *user) canUseLoginPage() bool {
	locked := u.minsToUnlock != "" && !strings.HasPrefix(u.minsToUnlock, "-")
	expired := strings.HasPrefix(u.daysToExpiry, "-")
	isService := u.kind == "SERVICE" || u.kind == "SERVICE_AGENT"
	return !u.disabled && !locked && !expired && !isService
}

const userColumns = "login_name mins_to_unlock days_to_expiry disabled snowflake_lock default_warehouse default_role type"

// details has a cell for each of userColumns.
func (u *user) details(name string) []string {
	return []string{cmp.Or(u.loginName, name), u.minsToUnlock, u.daysToExpiry, strconv.FormatBool(u.disabled), "false", u.warehouse, u.defaultRole, u.kind}
}

// showUsers names every user, but says more only to those who manage grants.
func (s *Server) showUsers(who session, p *parser) (table, *sqlError) {
	matches := p.like()
	limit, after := len(s.users), ""
	if p.eat("LIMIT") {
		limit, _ = strconv.Atoi(p.scalar())
		if p.eat("FROM") {
			after = p.text()
		}
	}
	seesDetails := s.managesGrants(who)
	result := newTable("name " + userColumns)
	for _, name := range slices.Sorted(maps.Keys(s.users)) {
		if !matches(name) || name <= after || len(result.rows) == limit {
			continue
		}
		details := s.users[name].details(name)
		if !seesDetails {
			clear(details)
		}
		result.add(append([]string{name}, details...)...)
	}
	return result, nil
}

// visibleUser finds the session's own user, or any for those who manage grants.
func (st *state) visibleUser(who session, name string) (*user, *sqlError) {
	u := st.users[name]
	visible := name == who.user || st.managesGrants(who)
	if u != nil && visible {
		return u, nil
	}
	return nil, missing("User", name)
}

// describeUser requires OWNERSHIP of any user but the session's own. MANAGE GRANTS is not enough.
func (s *Server) describeUser(who session, p *parser) (table, *sqlError) {
	result := newTable("property value")
	name := p.name()
	u, err := s.visibleUser(who, name)
	if err != nil {
		return result, err
	}
	if name != who.user && !s.reach(who.role)[u.owner] {
		return result, denied("user", name)
	}
	details := u.details(name)
	for i, column := range strings.Fields(userColumns) {
		result.add(strings.ToUpper(column), cmp.Or(details[i], "null"))
	}
	result.add("ALLOWED_INTERFACES", bracketed(u.interfaces))
	return result, nil
}

func (s *Server) alterUser(who session, p *parser) (table, *sqlError) {
	name := p.name()
	u, err := s.visibleUser(who, name)
	switch {
	case err != nil:
	case p.eat("REMOVE DELEGATED AUTHORIZATIONS FROM SECURITY INTEGRATION"):
		var in *integration
		if in, err = s.owned(who, p.name()); err == nil {
			in.consents = slices.DeleteFunc(in.consents, func(consent session) bool { return consent.user == name })
		}
	case p.eat("SET AUTHENTICATION POLICY"):
		err = s.attachAuthenticationPolicy(&u.authenticationPolicy, p.object())
	default:
		p.expect("SET")
		u.set(p)
	}
	return executed(), err
}

// set takes properties to the end of the statement. Like Snowflake, it does not check that the defaults exist.
func (u *user) set(p *parser) {
	for len(p.tokens) > 0 {
		switch {
		case p.eat("DEFAULT_ROLE ="):
			u.defaultRole = p.nameOrString()
		case p.eat("DEFAULT_WAREHOUSE ="):
			u.warehouse = p.nameOrString()
		case p.eat("NETWORK_POLICY ="):
			u.policy = p.nameOrString()
		case p.eat("LOGIN_NAME ="):
			u.loginName = strings.ToUpper(p.nameOrString())
		case p.eat("TYPE ="):
			u.kind = p.nameOrString()
		case p.eat("MINS_TO_UNLOCK ="):
			u.minsToUnlock = p.countdown()
		case p.eat("DAYS_TO_EXPIRY ="):
			u.daysToExpiry = p.countdown()
		case p.eat("ALLOWED_INTERFACES ="):
			u.interfaces = p.list(p.text)
		case p.eat("DISABLED ="):
			u.disabled = p.name() == "TRUE"
		case p.eat("RSA_PUBLIC_KEY ="):
			u.key, _ = readKey(p.text())
		default:
			p.fail()
		}
		p.eat(",")
	}
}

// countdown takes a number, of which zero is as good as NULL. One below zero stands for time that has passed.
func (p *parser) countdown() string {
	if p.eat("NULL") {
		return ""
	}
	number := ""
	if p.eat("-") {
		number = "-"
	}
	number += p.scalar()
	if p.eat(".") {
		number += "." + p.scalar()
	}
	n, err := strconv.ParseFloat(number, 64)
	if err != nil {
		p.fail()
	}
	if n == 0 {
		return ""
	}
	return number
}
