package verify

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"

	"snowauth/internal/account"
	"snowauth/internal/report"
	"snowauth/internal/text"
	"snowauth/model"
)

// maxTeamStatements is what checking a team may cost. Only finding who is in the team goes on past it.
const maxTeamStatements = 40

// NotCheckedInTeams are the checks that would cost a statement for each user.
var NotCheckedInTeams = []string{"authentication policy", "own network policy", "ALLOWED_INTERFACES"}

// A Team is the result for every user who holds a role.
type Team struct {
	Integration, Role model.Ident
	Members           []*Result
	// Groups has each problem once, the failures first.
	Groups []Group
}

// A Group is the users who have one problem. For several, the finding says "the user", and its SQL has <user>.
type Group struct {
	Finding
	Users model.Idents
	key   [3]string
}

// RunTeam checks each user who holds the role, by the rules of Run. The number of statements does not depend on how many there are.
func RunTeam(ctx context.Context, a *account.Account, request Request, role model.Ident) (*Team, error) {
	sentBefore := a.Sent()
	shared, err := gatherIntegration(ctx, a, request)
	if err != nil {
		return nil, err
	}
	if unread := shared.facts.Unread; unread != nil {
		return nil, unread
	}
	memory := newMemory(a)
	members, err := memory.holdersOf(ctx, role)
	if err != nil {
		return nil, err
	}
	memory.isSpent = func() bool { return loginStatements+a.Sent()-sentBefore >= maxTeamStatements }

	// Every verdict is read before any advice, which may spend the rest of the statements.
	hierarchies := make([]*hierarchy, len(members))
	for i, name := range members {
		g := newGatherer(new(*shared.facts), memory)
		g.statementsLeft = func() int { return 1 } // The memory keeps the count, since most answers cost nothing.
		g.readUser(ctx, name)
		hierarchies[i] = g.readHierarchy(ctx)
		hierarchies[i].holds(ctx, model.Idents{theUser}, model.Idents{role})
		if g.facts.needsRole() {
			hierarchies[i].readCurrent(ctx)
		}
	}
	team := &Team{Integration: shared.facts.Integration, Role: role}
	for _, h := range hierarchies {
		if h.facts.needsRole() {
			h.readCandidates(ctx)
		}
		team.add(h.facts)
	}
	slices.SortStableFunc(team.Groups, func(a, b Group) int {
		return cmp.Or(slices.Index(gravestFirst, a.Outcome)-slices.Index(gravestFirst, b.Outcome), len(b.Users)-len(a.Users))
	})
	return team, cmp.Or(memory.expired, ctx.Err())
}

var gravestFirst = []Outcome{Failed, Unchecked, Note}

// anyUser takes a user's place, so that two users with one problem have the same finding.
const anyUser = "ANY$USER"

func (t *Team) add(facts *Facts) {
	result := Judge(facts)
	t.Members = append(t.Members, result)
	nameless := *facts
	nameless.Subject.Name = anyUser
	named := result.Problems()
	for i, finding := range Judge(&nameless).Problems() {
		if finding.Fix == solvedAbove {
			continue
		}
		finding = forAnyUser(finding)
		at := slices.IndexFunc(t.Groups, func(g Group) bool { return g.key == keyOf(finding) })
		if at < 0 {
			t.Groups = append(t.Groups, Group{Finding: named[i], Users: model.Idents{result.User}, key: keyOf(finding)})
			continue
		}
		t.Groups[at].Finding = finding
		t.Groups[at].Users = append(t.Groups[at].Users, result.User)
	}
}

func keyOf(f Finding) [3]string { return [3]string{f.Message, f.Fix, f.SQL + f.Undo} }

func forAnyUser(f Finding) Finding {
	inProse := strings.NewReplacer("user "+anyUser, "user", anyUser, "the user").Replace
	inSQL := strings.NewReplacer(anyUser, "<user>").Replace
	f.Message, f.Fix, f.SideEffect = text.Capitalize(inProse(f.Message)), inProse(f.Fix), text.Capitalize(inProse(f.SideEffect))
	f.SQL, f.Undo = inSQL(f.SQL), inSQL(f.Undo)
	return f
}

func (t *Team) count(verdict Verdict) int {
	return len(slices.DeleteFunc(slices.Clone(t.Members), func(r *Result) bool { return r.Verdict() != verdict }))
}

// Verdict is No if any user cannot sign in, and Yes only if all can.
func (t *Team) Verdict() Verdict {
	switch {
	case t.count(No) > 0:
		return No
	case t.count(Unknown) > 0 || len(t.Members) == 0:
		return Unknown
	}
	return Yes
}

// Blocks gives the verdict, and then each problem with its users.
func (t *Team) Blocks() []report.Block {
	const mostNamed = 100
	if len(t.Members) == 0 {
		return []report.Block{report.Say(report.Heading, "No user holds the role "+t.Role.String()+", as far as your role can see.")}
	}
	tally := fmt.Sprintf("%d of %s with the role %s can sign in through %s.", t.count(Yes), text.Count(len(t.Members), "user"), t.Role, t.Integration)
	if n := t.count(No); n > 0 {
		tally += fmt.Sprintf(" %d cannot.", n)
	}
	if n := t.count(Unknown); n > 0 {
		tally += fmt.Sprintf(" For %d, snowauth cannot tell.", n)
	}
	blocks := []report.Block{report.Say(map[Verdict]report.Kind{Yes: report.Done, No: report.Denied, Unknown: report.Heading}[t.Verdict()], tally)}
	for _, group := range t.Groups {
		names := group.Users[:min(len(group.Users), mostNamed)].String()
		if len(group.Users) > mostNamed {
			names += ", and more in --format json"
		}
		blocks = slices.Concat(blocks, []report.Block{report.Gap, report.Say(report.Heading, text.Count(len(group.Users), "user")+": "+names)}, Render([]Finding{group.Finding}))
	}
	return report.Section(blocks, report.Paragraph("Not checked for each user: their "+text.List(NotCheckedInTeams, "and")+"."))
}
