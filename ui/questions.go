package ui

import (
	"snowauth/model"
	"snowauth/ui/internal/screen"
)

// A question is asked when its property suits the client and when says so.
type question struct {
	step        step
	property    model.Property
	title, help string
	// tickHelp, if set, makes the question a checklist of the account's names when connected, and is its help then.
	tickHelp string
	options  []screen.Option
	// preselect is the option to start on when nothing is stated. Snowflake's default otherwise.
	preselect string
	example   string
	when      func(*draft, *model.Integration) bool
	kind      questionKind
	// menu is the questions of a menuQuestion, each optional.
	menu []*question
}

// noProperty is that of a question, or a mark, that is about none.
const noProperty model.Property = 0

// A questionKind picks the prompt for the few that are not simply about their property.
type questionKind uint8

const (
	propertyQuestion questionKind = iota
	menuQuestion
	applicationQuestion
	hostQuestion
	tlsQuestion
	existingQuestion
)

// The values of yesNo's options, as model.Bool spells them.
const answerYes, answerNo = "true", "false"

func yesNo(yes, no string) []screen.Option {
	return []screen.Option{{Value: answerYes, Label: yes}, {Value: answerNo, Label: no}}
}

func creating(d *draft, _ *model.Integration) bool { return !d.editing() }

var questions = []*question{
	{
		step: stepApplication, property: model.Client, kind: applicationQuestion, when: creating,
		title: "Which application needs to sign in to Snowflake?",
		help:  "With OAuth, people use it as themselves and never give it their passwords. If its vendor gave you SQL or a set-up page, paste that here.",
	},
	{
		step: stepName, property: model.Name, when: creating,
		title: "What should the integration be called?",
		help:  "Administrators see this name in Snowflake. It cannot be changed later.",
	},
	{
		step: stepClientType, property: model.ClientType, when: creating, preselect: string(model.Confidential),
		title: "Does the application run on a server that can keep a secret?",
		help:  "If so, it proves who it is with a client secret. This cannot be changed later.",
		options: []screen.Option{
			{Value: string(model.Confidential), Label: "Yes, on a server", Aside: "confidential", Detail: "Web applications and hosted services."},
			{Value: string(model.Public), Label: "No, on people's devices", Aside: "public", Detail: "Desktop, mobile, command-line and browser-only applications."},
		},
	},
	{
		step: stepRedirect, property: model.RedirectURI, kind: hostQuestion,
		when: func(d *draft, _ *model.Integration) bool { return d.fromPreset() && d.app.AsksHost() },
		help: "The redirect URI is made from it. Paste the address of any of its pages, or leave this empty to type the whole URI.",
	},
	{
		step: stepRedirect, property: model.RedirectURI, example: "https://app.example.com/oauth/callback",
		when: func(d *draft, in *model.Integration) bool {
			given := in.Stated(model.RedirectURI) != nil && !d.editing()
			return given || !in.IsTableau()
		},
		title: "Where do people return after signing in?",
		help:  "The application calls this its callback or redirect URL. It must match exactly.",
	},
	{
		step: stepRedirect, property: model.AllowNonTLSRedirectURI, kind: tlsQuestion,
		when: func(_ *draft, in *model.Integration) bool {
			uri, _ := in.Value(model.RedirectURI).(model.URI)
			return uri != "" && !uri.UsesTLS()
		},
		title:   "That address is not https. Allow it?",
		help:    "Without TLS, others on the network, or another program on the device, may catch the sign-in code. It is usual only for localhost and desktop or mobile applications.",
		options: yesNo("Yes, allow it", "No, change the address"),
	},
	{
		step: stepPKCE, property: model.EnforcePKCE, preselect: answerYes,
		title:   "Require PKCE?",
		help:    "PKCE is an extra check at sign-in that makes a stolen code useless. The application must support it, or nobody can sign in; most recent ones do.",
		options: yesNo("Yes, require it", "No, leave it to the application"),
	},
	{
		step: stepTokens, property: model.IssueRefreshTokens,
		title:   "Should people stay signed in?",
		help:    "With refresh tokens they do. Without them, people sign in again every 10 minutes.",
		options: yesNo("Yes, issue refresh tokens", "No, sign in again each time"),
	},
	{
		step: stepTokens, property: model.RefreshTokenValidity,
		when: func(d *draft, in *model.Integration) bool {
			return in.Is(model.IssueRefreshTokens) || !model.IsEmpty(d.given.Stated(model.RefreshTokenValidity))
		},
		title: "How often should people sign in again?",
		help:  "Shorter is safer, and longer interrupts less. Type 30d, 10h or seconds; 90 days is the most.",
	},
	{
		step: stepRoles, kind: menuQuestion, menu: roleQuestions,
		title: "Which roles may people use?",
		help:  "Snowflake blocks ACCOUNTADMIN, SECURITYADMIN, ORGADMIN and GLOBALORGADMIN anyway. Your own role is likely one of them, so test with another.",
	},
	{
		step: stepMore, kind: menuQuestion, menu: moreQuestions,
		title: "Anything else?",
		help:  "Most integrations need none of these. Choose one to change it.",
	},
}

var roleQuestions = []*question{
	{
		property: model.BlockedRoles, example: "SYSADMIN, FINANCE",
		title:    "Which roles should be blocked?",
		help:     "Nobody can sign in to the application with these. Put commas between them. The admin roles need not be named.",
		tickHelp: "Nobody can sign in with these. The admin roles are blocked already.",
	},
	{
		property: model.AllowedRoles, example: "ANALYST, REPORTER",
		title:    "Which roles, and no others, may be used?",
		help:     "Put commas between them. Leave it empty to allow every role that is not blocked.",
		tickHelp: "Tick none to allow every role that is not blocked. Admin roles stay blocked.",
	},
	{
		property: model.PreAuthorizedRoles, example: "ANALYST",
		when: func(_ *draft, in *model.Integration) bool {
			return in.Value(model.ClientType) != model.Public || !model.IsEmpty(in.Stated(model.PreAuthorizedRoles))
		},
		title:    "Which roles should skip the consent page?",
		help:     "People are not asked to let the application use these. Put commas between them.",
		tickHelp: "People are not asked to let the application use these.",
	},
	{
		property: model.UseSecondaryRoles,
		title:    "Should people get their secondary roles too?",
		help:     "Blocking covers only the role they sign in with, so secondary roles can get around it. They also rule out a list of allowed roles.",
		options: []screen.Option{
			{Value: string(model.None), Label: "No, only the sign-in role", Aside: "NONE"},
			{Value: string(model.Implicit), Label: "Yes, their default ones", Aside: "IMPLICIT"},
		},
	},
}

var moreQuestions = []*question{
	{
		property: model.Comment,
		title:    "What should other administrators know?",
		help:     "Say what it is for. Put no personal or sensitive data here: it is stored as metadata.",
	},
	{
		property: model.Enabled,
		title:    "Should it be enabled?",
		help:     "While it is disabled, nobody can sign in through it.",
		options:  yesNo("Yes, people can sign in", "No, keep it disabled"),
	},
	{
		property: model.OrReplace, kind: existingQuestion, when: creating,
		title: "What if the name is already taken?",
		help:  "This matters when you run the statement yourself. When snowauth runs it, it looks first and offers to change only what differs.",
		options: []screen.Option{
			{Value: "", Label: "Stop with an error", Aside: "plain CREATE"},
			{Value: model.IfNotExists.Keyword(), Label: "Leave it alone", Aside: "IF NOT EXISTS"},
			{Value: model.OrReplace.Keyword(), Label: "Replace it", Aside: "OR REPLACE"},
		},
	},
	{
		property: model.NetworkPolicy, example: "VENDOR_SERVERS",
		title:    "Which network policy should the application pass?",
		help:     "It replaces the account's policy for the application's servers, or for each user's computer with a desktop application. Leave it empty to use the account's.",
		tickHelp: "It applies wherever the application runs. Tick none to use the account's.",
	},
	{
		property: model.AlternateRedirectURIs, example: "https://staging.example.com/oauth/callback",
		title: "Where else may people return to?",
		help:  "For an application with several callbacks. Put commas between them.",
	},
	{
		property: model.AllowNonTLSRedirectURI,
		when: func(_ *draft, in *model.Integration) bool {
			return in.Is(model.AllowNonTLSRedirectURI) || lacksTLS(in.RedirectURIs())
		},
		title:   "Allow redirect URIs that are not https?",
		help:    "Without TLS, others may catch the sign-in code on its way back.",
		options: yesNo("Yes, allow them", "No, https only"),
	},
	{
		property: model.AccessTokenValidity,
		title:    "How long should one access token last?",
		help:     "From 1 minute to 1 hour. With refresh tokens, people do not notice when one ends.",
	},
	{
		property: model.SingleUseRefreshTokens,
		title:    "Should each refresh token work only once?",
		help:     "That limits what a stolen one can do, but an application that does not store each new token stops working.",
		options:  yesNo("Yes, only once", "No, until it expires"),
	},
	{
		property: model.UsePrivateLink,
		title:    "Do people reach Snowflake over private connectivity?",
		help:     "Then their browsers go to the private sign-in page, while the application keeps the public address.",
		options:  yesNo("Yes, use the private sign-in page", "No, use the public one"),
	},
	{
		property: model.RSAPublicKey, example: "rsa_key.pub",
		title: "What is the application's public key?",
		help:  "Only for an application that proves who it is with a key pair. Paste the RSA public key, or give the path of its file.",
	},
	{
		property: model.RSAPublicKey2, example: "rsa_key_2.pub",
		title: "What is its second public key?",
		help:  "A second key lets you rotate keys with no downtime. Paste it, or give the path of its file.",
	},
	{
		property: model.IsAgentic,
		title:    "Is the application an AI agent?",
		help:     "Its sessions are then marked as an agent's, which your policies can test for.",
		options:  yesNo("Yes, an agent", "No"),
	},
	{
		property: model.EnableRoleSelection,
		title:    "Should people pick their roles when they consent?",
		help:     "It applies when the application asks for no role, and then overrides the setting for secondary roles.",
		options:  yesNo("Yes, let them pick", "No, use their default role"),
	},
	{
		property: model.AnyRoleMode,
		title:    "May a session switch to another role?",
		help:     "The application must also ask for the scope session:role-any.",
		options: []screen.Option{
			{Value: "DISABLE", Label: "No"},
			{Value: "ENABLE", Label: "Yes, for everyone"},
			{Value: "ENABLE_FOR_PRIVILEGE", Label: "Only with the USE_ANY_ROLE privilege"},
		},
	},
}
