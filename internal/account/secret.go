package account

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"slices"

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

// BothSecrets lists them, in the order in which they are replaced.
func BothSecrets() []SecretNumber { return []SecretNumber{Secret1, Secret2} }

// Other returns the secret that n is not.
func (n SecretNumber) Other() SecretNumber { return Secret1 + Secret2 - n }

// A Purpose is why secrets are replaced. It decides what is left to do afterwards.
type Purpose uint8

// The purposes.
const (
	OnRequest Purpose = iota // a flag named the secrets, and gave no reason
	AfterLeak
	FirstStep // of a planned rotation, which replaces the secret that is not in use
	LastStep  // of a planned rotation, which replaces the secret that was in use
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
	rows, err := a.query(ctx, hintTimeout, selectSecrets(name))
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

// PlanRefresh plans to replace client secrets, in the order given. current is what they are now, if that could be read.
func PlanRefresh(live *Integration, current Secrets, why Purpose, numbers ...SecretNumber) (*Plan, error) {
	name := live.Settings.Name()
	if live.BuiltIn() {
		return nil, ErrBuiltIn
	}
	if !UsesSecret(live.Settings) {
		return nil, fault.New(name.String()+" does not use a client secret, so there is none to replace",
			"To stop its sign-ins, turn the integration off.")
	}
	plan := &Plan{Action: Refresh, Live: live, Refreshes: numbers, Secrets: current, Purpose: why}
	plan.Want.Set(model.Name, name)
	for _, number := range numbers {
		plan.Statements = append(plan.Statements, sqlgen.RefreshSecret(name, number == Secret2))
	}
	return plan, nil
}

// effectOfRefresh compares a secret with what it was. Sending the statement again would lock out whoever has the new one.
func (a *Account) effectOfRefresh(ctx context.Context, plan *Plan, number SecretNumber) Effect {
	before := plan.Secrets.Get(number)
	now, err := a.Secrets(ctx, plan.Want.Name())
	switch {
	case err != nil || before == "":
		return Unknown
	case now.Get(number) == before:
		return NotYet
	}
	return Done
}

// UsesSecret reports whether the application must be given a client secret.
func UsesSecret(in model.Integration) bool {
	return !in.IsTableau() && in.Value(model.ClientType) != model.Public
}

// PublicKeys lists the properties that hold a key, with which a client can sign in and use no secret.
func PublicKeys(in model.Integration) []model.Property {
	keys := []model.Property{model.RSAPublicKey, model.RSAPublicKey2}
	return slices.DeleteFunc(keys, func(p model.Property) bool { return model.IsEmpty(in.Value(p)) })
}
