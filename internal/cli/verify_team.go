package cli

import (
	"context"

	"snowauth/internal/fault"
	"snowauth/internal/report"
	"snowauth/internal/verify"
	"snowauth/model"
)

// A teamJSON is the output of verify --users-of.
type teamJSON struct {
	Integration model.Ident    `json:"integration"`
	UsersOf     model.Ident    `json:"users_of"`
	Verdict     verify.Verdict `json:"verdict"`
	Users       []memberJSON   `json:"users"`
	Problems    []problemJSON  `json:"problems"`
	NotChecked  []string       `json:"not_checked"`
}

type memberJSON struct {
	User    model.Ident    `json:"user"`
	Role    model.Ident    `json:"role"`
	Verdict verify.Verdict `json:"verdict"`
	// Checks has only the user's problems.
	Checks []checkJSON `json:"checks"`
}

type problemJSON struct {
	checkJSON
	Users model.Idents `json:"users"`
}

func (e *env) verifyTeam(ctx context.Context, f *verifyFlags, request verify.Request) error {
	if request.Integration == "" {
		return f.lacksName("--users-of needs the NAME of an integration")
	}
	role, err := verify.Ident(f.usersOf)
	if err != nil {
		return err
	}
	a, err := f.connect(ctx, e)
	if err != nil {
		return err
	}
	e.progress("Checking the users of " + role.String())
	team, err := verify.RunTeam(ctx, a, request, role)
	if err != nil {
		return err
	}
	if f.format == formatJSON {
		err = printJSON(e, newTeamJSON(team))
	} else {
		oneUser := f.via().Command("verify", team.Integration) + request.RoleAndApp() + " --user USER"
		err = e.printBlocks(report.Section(team.Blocks(), report.Paragraph("To check one user in full:"), report.Command(oneUser))...)
	}
	if err == nil && team.Verdict() == verify.No {
		return fault.ErrReported
	}
	return err
}

func newTeamJSON(team *verify.Team) teamJSON {
	t := teamJSON{Integration: team.Integration, UsersOf: team.Role, Verdict: team.Verdict(), Users: []memberJSON{}, Problems: []problemJSON{}, NotChecked: verify.NotCheckedInTeams}
	for _, member := range team.Members {
		t.Users = append(t.Users, memberJSON{User: member.User, Role: member.Role, Verdict: member.Verdict(), Checks: newChecksJSON(member.Problems())})
	}
	for _, group := range team.Groups {
		t.Problems = append(t.Problems, problemJSON{checkJSON: newChecksJSON([]verify.Finding{group.Finding})[0], Users: group.Users})
	}
	return t
}
