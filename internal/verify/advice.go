package verify

import (
	"slices"
	"strings"

	"snowauth/internal/account"
	"snowauth/internal/text"
	"snowauth/model"
)

// A change is what it takes to make a role work. The constants run from the smallest to the largest.
type change uint8

const (
	completeHeldRole change = iota // nothing, or a grant on the database, schema or warehouse
	grantServerToOwnRole
	grantOwnRole
	grantOtherRole
	grantServerToOtherRole
	grantOtherRoleAndServer
	allowOwnRole
	noSafeChange
)

// changeFor never grants a system role, grants nothing to one, and unblocks no role.
func (f *Facts) changeFor(c Candidate) change {
	own, held, lacksServer := c.Role == f.role(), c.Held.Value, c.Access.lacksServer()
	switch {
	case isSystemRole(c.Role), f.blocks(c.Role), c.Access.Err != nil, !held && !c.Grantable:
		return noSafeChange
	case !f.admits(c.Role):
		return allowOwnRole // Other candidates are read only if the integration admits them.
	case held && !lacksServer:
		return completeHeldRole
	case held && own:
		return grantServerToOwnRole
	case own:
		return grantOwnRole
	case held:
		return grantServerToOtherRole
	case !lacksServer:
		return grantOtherRole
	}
	return grantOtherRoleAndServer
}

// bestCandidate needs the smallest change. In a tie, the sign-in keeps its own role.
func (f *Facts) bestCandidate() Candidate {
	best := f.Current
	for _, c := range f.Others {
		needs, bestNeeds := f.changeFor(c), f.changeFor(best)
		fewerGrants := best.Role != f.role() && len(c.Access.Missing) < len(best.Access.Missing)
		if needs < bestNeeds || needs == bestNeeds && fewerGrants {
			best = c
		}
	}
	return best
}

// workingRoles are the other roles that the user could sign in with today. System
// roles give too little or too much, so they count only when there is no other.
func (f *Facts) workingRoles() model.Idents {
	var roles model.Idents
	for _, c := range f.Others {
		if f.works(c) {
			roles = append(roles, c.Role)
		}
	}
	if len(f.openServers()) > 0 {
		return roles // the grants of the user's other roles were not read
	}
	var system model.Idents
	listed := setOf(roles)
	for _, role := range f.UserRoles {
		switch {
		case !f.admits(role), listed[role]:
		case isSystemRole(role):
			system = append(system, role)
		default:
			roles = append(roles, role)
		}
	}
	if roles == nil {
		return system
	}
	return roles
}

const solvedAbove = "The fix above also solves this problem."

// adviseRole gives all the role's problems one fix, because fixing each apart would change more than is needed.
func (j *judge) adviseRole() {
	working := j.workingRoles()
	if len(working) > 0 {
		j.alternative = working[0]
	}
	// The fix goes under the first failure, if there is one among the problems.
	first := max(0, slices.IndexFunc(j.roleProblems, (*Finding).failed))
	j.fixRole(j.roleProblems[first])
	for _, finding := range j.roleProblems[first+1:] {
		finding.fix(solvedAbove)
	}

	if len(working) > 0 {
		j.routine(idAlternative, "%s could sign in with %s.", j.Subject.Name, text.List(working, "or"))
	} else {
		j.routine(idAlternative, "snowauth found no other role that %s can use with this integration.", j.Subject.Name)
	}
}

func (j *judge) fixRole(finding *Finding) {
	sentences := []string{finding.Fix}
	best := j.bestCandidate()
	ready := j.alternative
	canSwitch := ready != "" && !isSystemRole(ready) && j.canNameARole()
	if canSwitch {
		sentences = append(sentences, "Use the role "+ready.String()+", which needs no change in Snowflake: "+j.howToAskFor(ready))
	}
	namesRole := j.askedRole() != ""
	if namesRole && j.works(best) && j.changeFor(j.Current) == grantOwnRole {
		best = j.Current // The user may well need the role that was asked for.
	}
	switch {
	case j.changeFor(best) == noSafeChange:
		if !canSwitch {
			sentences = append(sentences, j.chooseARole())
			if j.Match.App.MCP && j.isMissing(j.role()) && j.admits(j.role()) {
				sentences[len(sentences)-1] = "If the name is right, create the role for the MCP server."
				finding.try(j.newMCPRole(j.role()), j.setDefaultRole(j.role()))
			}
		}
	case namesRole && j.works(best):
	default:
		advice, statements := j.stepsFor(best)
		if canSwitch {
			sentences = append(sentences, "If you cannot do that, "+advice)
		} else {
			sentences = append(sentences, text.Capitalize(advice))
		}
		if namesRole && best.Role != j.role() {
			finding.AskFor = best.Role
			sentences = append(sentences, "Then "+j.howToAskFor(best.Role))
		}
		finding.try(statements...)
	}
	finding.fix(joinSentences(sentences))
}

// stepsFor returns the statements that make a candidate work, and the advice to run them.
func (j *judge) stepsFor(c Candidate) (advice string, statements []statement) {
	role, user := c.Role.String(), j.Subject.Name.String()
	var steps []string
	if !c.Held.Value {
		steps = append(steps, "grant "+role+" to "+user)
		statements = append(statements, j.grantRole(c.Role))
	}
	if missing := c.Access.Missing; c.Access.lacksServer() && len(j.openServers()) > 1 {
		steps = append(steps, "grant "+role+" the MCP server that you mean")
		warehouse := slices.DeleteFunc(slices.Clone(missing), func(o account.Object) bool { return o.Kind != account.Warehouse })
		statements = append(statements, grantUsage(slices.Concat(account.MCPServer{}.Objects(), warehouse), c.Role))
	} else if len(missing) > 0 {
		steps = append(steps, "grant "+role+" USAGE on "+describeObjects(missing))
		statements = append(statements, grantUsage(missing, c.Role))
	}
	if j.askedRole() == "" && c.Role != j.Subject.DefaultRole {
		steps = append(steps, "make "+role+" the default role of "+user)
		statements = append(statements, j.setDefaultRole(c.Role))
	}
	if !j.admits(c.Role) {
		steps = append(steps, "add "+role+" to the allowed roles")
		allowed := append(slices.Clone(j.Live.Settings.Roles(model.AllowedRoles)), c.Role)
		statements = append(statements, j.set(model.AllowedRoles, allowed, "Every user who holds "+role+" can use it in this application."))
	}
	advice = strings.Join(steps, ", and ")
	if !c.Held.Value || c.Access.lacksServer() || !j.admits(c.Role) {
		advice += ", if " + user + " should have this access"
	}
	return advice + ".", statements
}

func (j *judge) howToAskFor(role model.Ident) string {
	if j.Live.Settings.IsTableau() {
		return "enter " + role.String() + " in Tableau's Role field."
	}
	return "enter " + role.String() + " as the role in the application, or use the scope " + account.RoleScope(role) + "."
}

// chooseARole is for when only the administrator can know which role is right.
func (j *judge) chooseARole() string {
	needs := "that has the data which the application needs"
	if j.Match.App.MCP {
		needs = "that may use the MCP server"
	}
	if allowed := j.Live.Settings.Roles(model.AllowedRoles); len(allowed) > 0 {
		needs += ", and that the integration allows"
	}
	then := "have the application ask for that role"
	if j.askedRole() == "" {
		then = "make that role the user's default role"
	}
	return "Choose an ordinary role (not an admin role) " + needs + ". Grant it to " + j.Subject.Name.String() + ", and " + then + "."
}

// NotTried stands in for a trial sign-in that the failed checks made pointless.
func NotTried() Finding {
	return Finding{ID: TrialCode, Outcome: Failed, Message: "The sign-in was not tried.", Fix: solvedAbove, Reason: "the integration could not be checked"}
}
