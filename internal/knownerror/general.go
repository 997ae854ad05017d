package knownerror

// The causes of an MCP client's failures.
var (
	mcpURL = Cause{
		Text:    "The MCP server's URL is incomplete or out of date, or its host has an underscore.",
		Confirm: "Check the URL that the client was given.", ConfirmWith: VerifyURL,
		Fix:    "Give the client the server's whole URL, with hyphens in the host.",
		Checks: []CheckID{"address.path", "address.host", "host.underscore", "mcp.server/missing"},
	}
	mcpGrants = Cause{
		Text:        "The user's default role lacks USAGE on the MCP server, its database or its schema.",
		ConfirmWith: VerifyUser,
		Fix:         "Grant the role that USAGE, or give the user a default role that has it.",
		Checks:      []CheckID{"mcp.server"},
	}
	mcpWarehouse = Cause{
		Text:        "The user has no default warehouse that their role may use.",
		ConfirmWith: VerifyUser,
		Fix:         "Give the user a default warehouse, and grant their role USAGE on it.",
		Checks:      []CheckID{"user.warehouse"},
	}
)

// general has the messages in which a client says only that something failed.
var general = []*Entry{
	{
		ID: "mcp_authorization_failed", Stage: Application, Message: "Authorization with the MCP server failed", Vague: true, From: MCPClient,
		Phrases: []string{"authorization with * failed", "oauth consent or connection fails"},
		Causes: []Cause{policyBlocks, {
			Text:    "The client has a wrong or old client ID or client secret, or none.",
			Confirm: "Compare them with the integration's.", ConfirmWith: wrongSecret.ConfirmWith,
			Fix: "Give the client the client ID and a current client secret.",
		}, mcpURL, {
			Text:        "The user's default role is blocked, is not allowed, or is not granted.",
			ConfirmWith: VerifyUser,
			Fix:         "Give the user an ordinary default role that the integration allows.",
			Checks:      []CheckID{"role.blocked", "role.allowed", "role.granted"},
		}, integrationDisabled},
	},
	{
		ID: "mcp_connection_failed", Stage: Application, Message: "Error connecting to the MCP server", Vague: true, From: MCPClient,
		Phrases: []string{
			"error connecting to * server", "mcpservererror", "integration may not be available right now", "couldn't reach the mcp server",
			"mcp server doesn't connect", "mcp server does not connect", "hostname-related connection failure",
			"session fails to initialize", "failed to initialize session", "tools aren't visible", "tools are not visible", "no tools available",
		},
		Causes: []Cause{mcpURL, mcpWarehouse, mcpGrants, interfacesNarrowed},
	},
	{
		ID: "mcp_tool_failed", Stage: Application, Message: "Error occurred during tool execution", Vague: true, From: MCPClient,
		Phrases: []string{"tool can't be invoked", "tool cannot be invoked", "tool execution failed"},
		Causes: []Cause{{
			Text:    "The user's default role lacks a privilege on what the tool uses, such as an agent, a search service or a function.",
			Confirm: "Use that object in Snowsight, with the same role.",
			Fix:     "Grant the role the privilege that the tool requires.",
		}, mcpWarehouse, mcpGrants},
	},
	{
		ID: "server_error", Stage: Application, Message: "Server error 500", Vague: true,
		Status: 500, Phrases: []string{"server error"},
		Causes: []Cause{policyBlocks, wrongSecret, integrationReplaced},
	},
	{
		ID: "dbt_refresh_failed", Stage: Application, Message: "Authentication has expired", Vague: true, From: "dbt",
		Phrases: []string{"keyerror: 'access_token", `keyerror: "access_token`, "keyerror('access_token", "keyerror: access_token", "reconnect snowflake account"},
		Causes: []Cause{{
			Text:    "The refresh token that dbt stores has expired. It lasts 90 days at most.",
			Confirm: refreshExpired.Confirm, ConfirmWith: refreshExpired.ConfirmWith,
			Fix: "The user chooses Reconnect Snowflake Account in their dbt credentials.",
		}, singleUseTokens},
	},
	{
		ID: "unauthorized", Stage: Application, Message: "401 Unauthorized", Vague: true, Status: 401,
		Causes: []Cause{tokenExpired, interfacesNarrowed, {
			Text: "The MCP server accepts only the tokens of an External OAuth integration.", ConfirmWith: VerifyUser,
			Fix:    "Set the client up with that integration's provider, or use another server.",
			Checks: []CheckID{"mcp.authorization_server"},
		}},
	},
	{
		ID: "page_not_found", Stage: Browser, Message: "404 Not Found", Vague: true,
		Status: 404,
		Causes: []Cause{{
			Text:    "The application asked for a path that Snowflake does not have, such as /authorize or /mcp. An MCP client does so when it has only the account's host.",
			Confirm: "Check the URL that was not found.", ConfirmWith: VerifyURL,
			Fix: "Give the application the endpoints, or the whole MCP server URL.", FixWith: showName,
			Checks: []CheckID{"address.path"},
		}, {
			Text:    "The account identifier is wrong, or is an account locator without its region.",
			Confirm: "Compare the host with the account URL in Snowsight, under Account details.",
			Fix:     "Use that account URL.",
			Checks:  []CheckID{"address.host"},
		}},
	},
}

// symptoms are problems as people describe them.
var symptoms = []*Entry{
	{
		ID: "signs_in_again", Stage: Symptom, Message: "Users must sign in again too often", Vague: true,
		Phrases: []string{
			"sign in again", "sign in every", "log in again", "log in every", "login again", "login every", "signing in again", "logging in again",
			"getting * signed out", "getting * logged out", "signed out every", "logged out every", "signed out after", "logged out after",
			"reauthenticate every", "re-authenticate every", "reconnect every", "keeps asking * to sign in", "keeps asking * to log in", "keeps disconnecting",
		},
		Causes: []Cause{noRefreshToken, singleUseTokens, refreshExpired},
	},
	{
		ID: "secret_leaked", Stage: Symptom, Message: "The client secret has leaked", Vague: true,
		Phrases: []string{"secret * leaked", "secret has been leaked", "leaked * secret", "secret * compromised", "secret * exposed"},
		Causes: []Cause{{
			Text: "Whoever has the secret can act as the application.",
			Fix:  "Replace both client secrets. The application is down until it has a new one.", FixWith: "snowauth apply --name NAME --rotate-secret both",
		}},
	},
	{
		ID: "login_forbidden", Stage: Symptom, Message: "The login gets HTTP 403 or 404", Vague: true,
		Status: 403, Phrases: []string{"403 or 404"},
		Causes: []Cause{{
			Text:    "The account identifier is wrong, or something on the network blocks this computer.",
			Confirm: "Compare the identifier with the one in Snowsight, under Account details.",
			Fix:     "Correct the identifier. If it is right, ask an administrator whether this computer is blocked.",
		}},
	},
	{
		ID: "outcome_unknown", Stage: Symptom, Message: "snowauth says that the outcome is unknown", Vague: true,
		Phrases: []string{"outcome is unknown", "unknown outcome"},
		Causes: []Cause{{
			Text:    "Snowflake did not answer, so the statement may or may not have run.",
			Confirm: "Look at the integration as it is now.", ConfirmWith: showName,
			Fix: "Repeat the change. That is safe, except with --or-replace or --rotate-secret.",
		}},
	},
	{
		ID: "snow_sql_variable", Stage: Symptom, Message: "snow sql reports an undefined variable", Vague: true,
		Phrases: []string{"undefined variable", "sql template rendering error"},
		Causes: []Cause{{
			Text: "Snowflake CLI takes &name for a variable, even inside a string.",
			Fix:  "Add --enable-templating NONE to the snow sql command.",
		}},
	},
}
