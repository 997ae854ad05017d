package verify

import (
	"context"
	"fmt"
	"maps"
	"slices"

	"snowauth/internal/account"
	"snowauth/internal/fault"
	"snowauth/model"
)

// A memory is the directory for a team. It asks the account each question once, and none that is about one user.
type memory struct {
	account *account.Account
	// isSpent reports whether no more statements may be sent.
	isSpent func() bool
	// expired is set once the session has ended.
	expired error

	users      map[model.Ident]account.ListedUser
	roles      map[struct{}]LookUp[model.Idents]
	servers    map[struct{}]LookUp[[]account.MCPServer]
	granted    map[model.Ident]LookUp[model.Idents]
	holders    map[model.Ident]LookUp[account.Holders]
	parameters map[account.MCPServer]LookUp[account.ServerParameters]
	grantees   map[account.Object]LookUp[model.Idents]
}

func newMemory(a *account.Account) *memory {
	return &memory{account: a, isSpent: func() bool { return false }, users: map[model.Ident]account.ListedUser{}}
}

// recall answers from what is known, or else asks and remembers.
func recall[K comparable, V any](ctx context.Context, m *memory, known *map[K]LookUp[V], key K, ask func(context.Context, K) (V, error)) (V, error) {
	answer, asked := (*known)[key]
	switch {
	case asked:
		return answer.Value, answer.Err
	case m.isSpent():
		return answer.Value, errTooLarge
	case *known == nil:
		*known = map[K]LookUp[V]{}
	}
	answer.Value, answer.Err = ask(ctx, key)
	(*known)[key] = answer
	if account.Expired(answer.Err) {
		m.expired = answer.Err
	}
	return answer.Value, answer.Err
}

// holdersOf returns the users who hold a role, directly or through others, sorted by name.
func (m *memory) holdersOf(ctx context.Context, role model.Ident) (model.Idents, error) {
	listed, err := m.account.Users(ctx)
	if err != nil {
		return nil, err
	}
	for _, user := range listed {
		m.users[user.Name] = user
	}
	var members model.Idents
	seen := map[model.Ident]bool{role: true}
	for queue := (model.Idents{role}); len(queue) > 0; queue = queue[1:] {
		if queue[0] == public {
			return slices.Sorted(maps.Keys(m.users)), nil
		}
		holders, err := m.HoldersOf(ctx, queue[0])
		if account.Refused(err) {
			err = fault.Wrap(fmt.Errorf("could not list who holds the role %s: %w", queue[0], err), "Check the role's name. "+manageGrants+"role.")
		}
		if err != nil {
			return nil, err
		}
		members = append(members, holders.Users...)
		for _, above := range holders.Roles {
			if !seen[above] {
				seen[above] = true
				queue = append(queue, above)
			}
		}
	}
	slices.Sort(members)
	return slices.Compact(members), nil
}

func (m *memory) FindUser(_ context.Context, name model.Ident) (account.User, error) {
	if user := m.users[name]; user.Detailed {
		return user.User, nil
	}
	return account.User{Name: name}, errUserHidden
}

func (*memory) AuthenticationPolicyOf(context.Context, model.Ident) (*account.AuthenticationPolicy, error) {
	return nil, errNotPerUser
}

func (*memory) UserPolicy(context.Context, model.Ident) (model.Ident, error) {
	return "", errNotPerUser
}

func (*memory) RolesOfUser(context.Context, model.Ident) (model.Idents, error) {
	return nil, errNotPerUser
}

func (m *memory) Roles(ctx context.Context) (model.Idents, error) {
	return recall(ctx, m, &m.roles, struct{}{}, func(ctx context.Context, _ struct{}) (model.Idents, error) { return m.account.Roles(ctx) })
}

func (m *memory) MCPServers(ctx context.Context) ([]account.MCPServer, error) {
	return recall(ctx, m, &m.servers, struct{}{}, func(ctx context.Context, _ struct{}) ([]account.MCPServer, error) { return m.account.MCPServers(ctx) })
}

func (m *memory) RolesOfRole(ctx context.Context, role model.Ident) (model.Idents, error) {
	return recall(ctx, m, &m.granted, role, m.account.RolesOfRole)
}

func (m *memory) HoldersOf(ctx context.Context, role model.Ident) (account.Holders, error) {
	return recall(ctx, m, &m.holders, role, m.account.HoldersOf)
}

func (m *memory) ParametersOf(ctx context.Context, server account.MCPServer) (account.ServerParameters, error) {
	return recall(ctx, m, &m.parameters, server, m.account.ParametersOf)
}

func (m *memory) RolesThatMayUse(ctx context.Context, object account.Object) (model.Idents, error) {
	return recall(ctx, m, &m.grantees, object, m.account.RolesThatMayUse)
}
