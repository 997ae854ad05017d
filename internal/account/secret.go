package account

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"

	"snowauth/internal/connection"
	"snowauth/internal/fault"
	"snowauth/model"
)

// Secret fetches the integration's first client secret.
func (a *Account) Secret(ctx context.Context, name model.Ident) (connection.Secret, error) {
	rows, err := a.query(ctx, glanceTimeout, selectSecrets(name))
	secret := firstSecret(rows)
	if err == nil && secret == "" {
		err = errors.New("the reply held none")
	}
	if err != nil {
		return "", fault.Wrap(fmt.Errorf("could not read the client secret: %w", err), "As the role that owns the integration, run: "+selectSecrets(name))
	}
	return secret, nil
}

func firstSecret(rows []Row) connection.Secret {
	if len(rows) == 0 || len(rows[0].Cells) == 0 {
		return ""
	}
	var secrets struct {
		First connection.Secret `json:"OAUTH_CLIENT_SECRET"`
	}
	_ = json.Unmarshal([]byte(rows[0].Cells[0]), &secrets) // its error could quote the reply
	return secrets.First
}

// UsesSecret reports whether the application must be given a client secret.
func UsesSecret(in model.Integration) bool {
	return !in.IsTableau() && in.Value(model.ClientType) != model.Public
}
