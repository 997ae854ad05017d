package account

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"

	"snowauth/internal/connection"
	"snowauth/internal/fault"
	"snowauth/model"
	"snowauth/sqlgen"
)

// Secrets are an integration's two client secrets. Snowflake accepts either.
type Secrets struct {
	First  connection.Secret `json:"OAUTH_CLIENT_SECRET"`
	Second connection.Secret `json:"OAUTH_CLIENT_SECRET_2"`
}

// A SecretNumber picks one of the two client secrets.
type SecretNumber int

// The two client secrets.
const (
	Secret1 SecretNumber = 1
	Secret2 SecretNumber = 2
)

// Get returns one of the secrets.
func (s Secrets) Get(number SecretNumber) connection.Secret {
	if number == Secret2 {
		return s.Second
	}
	return s.First
}

// Secrets fetches the integration's client secrets.
func (a *Account) Secrets(ctx context.Context, name model.Ident) (Secrets, error) {
	var secrets Secrets
	rows, err := a.query(ctx, hintTimeout, sqlgen.Secrets(name))
	if len(rows) > 0 && len(rows[0].Cells) > 0 {
		_ = json.Unmarshal([]byte(rows[0].Cells[0]), &secrets) // The error is dropped because it could quote a secret.
	}
	if err == nil && secrets.First == "" {
		err = errors.New("the reply held none")
	}
	if err != nil {
		return Secrets{}, fault.Wrap(fmt.Errorf("could not read the client secret: %w", err), "As the role that owns the integration, run: "+sqlgen.Secrets(name))
	}
	return secrets, nil
}

// PlanRefresh plans to replace client secrets, in the order given.
func PlanRefresh(live *Integration, numbers ...SecretNumber) (*Plan, error) {
	name := live.Settings.Name()
	if live.BuiltIn() {
		return nil, ErrBuiltIn
	}
	if !UsesSecret(live.Settings) {
		return nil, fault.New(name.String()+" does not use a client secret, so there is none to replace",
			"To stop its sign-ins, turn the integration off with snowauth edit.")
	}
	plan := &Plan{Action: Refresh, Live: live, Refreshes: numbers}
	plan.Want.Set(model.Name, name)
	for _, number := range numbers {
		plan.Statements = append(plan.Statements, sqlgen.RefreshSecret(name, number == Secret2))
	}
	return plan, nil
}

// effectOfRefresh compares a secret with what it was. Sending the statement again would lock out whoever has the new one.
func (a *Account) effectOfRefresh(ctx context.Context, name model.Ident, number SecretNumber, before Secrets) Effect {
	now, err := a.Secrets(ctx, name)
	if err != nil || before.Get(number) == "" {
		return Unknown
	}
	return effectOf(now.Get(number) != before.Get(number))
}

// UsesSecret reports whether the application must be given a client secret.
func UsesSecret(in model.Integration) bool {
	return !in.IsTableau() && in.Value(model.ClientType) != model.Public
}
