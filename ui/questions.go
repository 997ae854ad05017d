package ui

import (
	"strings"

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
	// commands end the help.
	commands []string
	when     func(*draft, *model.Integration) bool
	kind     questionKind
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

// name is how --resume-at refers to the question.
func (q *question) name() string {
	switch q.kind {
	case applicationQuestion:
		return "app"
	case hostQuestion:
		return "app-host"
	case menuQuestion:
		return strings.ToLower(railSteps[q.step].Name)
	}
	return q.property.Flag()
}

// id tells a question inside a menu from a main question on the same property.
func (q *question) id() screen.ID {
	if q.step == noStep {
		return screen.ID("menu/" + q.name())
	}
	return screen.ID(q.name())
}

// The values of yesNo's options, as model.Bool spells them.
const answerYes, answerNo = "true", "false"

func yesNo(yes, no string) []screen.Option {
	return []screen.Option{{Value: answerYes, Label: yes, Means: screen.Yes}, {Value: answerNo, Label: no, Means: screen.No}}
}

func creating(d *draft, _ *model.Integration) bool { return !d.editing() }

var questions = []*question{
	{
		step: stepApplication, property: model.Client, kind: applicationQuestion, when: creating,
		title: "Which application needs to sign in to Snowflake?",
		help:  "With OAuth, each user signs in as themselves, and the application never sees their password. If the vendor gave you SQL or a set-up page, paste it here.",
	},
	{
		step: stepName, property: model.Name, when: creating,
		title: "What should the integration be called?",
		help:  "The integration is the object in Snowflake that holds these OAuth settings. Its name cannot be changed later.",
	},
	{
		step: stepClientType, property: model.ClientType, when: creating, preselect: string(model.Confidential),
		title: "Does the application run on a server that can keep a secret?",
		help:  "An application on a server proves who it is with a client secret, which is like a password. This answer cannot be changed later.",
		options: []screen.Option{
			{Value: string(model.Confidential), Label: "Yes, on a server", Means: screen.Yes, Aside: "confidential", Detail: "Web applications and hosted services."},
			{Value: string(model.Public), Label: "No, on users' devices", Means: screen.No, Aside: "public", Detail: "Desktop, mobile, command-line and browser-only applications."},
		},
	},
	{
		step: stepRedirect, property: model.RedirectURI, kind: hostQuestion,
		when: func(d *draft, _ *model.Integration) bool { return d.fromPreset() && d.app.AsksHost() },
		help: "Paste the URL of any page of the application. snowauth uses it to build the redirect URI, where Snowflake sends users after they sign in.",
	},
	{
		step: stepRedirect, property: model.RedirectURI, example: "https://app.example.com/oauth/callback",
		when: func(d *draft, in *model.Integration) bool {
			given := in.Stated(model.RedirectURI) != nil && !d.editing()
			return given || !in.IsTableau()
		},
		title: "What is the application's redirect URI?",
		help:  "Snowflake sends users there after they sign in. Vendors also call it the callback URL. Copy it exactly from the application's settings.",
	},
	{
		step: stepRedirect, property: model.AllowNonTLSRedirectURI, kind: tlsQuestion,
		when:    func(d *draft, _ *model.Integration) bool { return lacksTLS(d.typedURIs()) },
		title:   "Allow a redirect URI that is not https?",
		help:    "Choose Yes if the URI is on localhost, or opens a desktop or mobile application. For any other URI, use https: without it, someone on the network could capture a sign-in.",
		options: []screen.Option{{Value: answerYes, Label: "Yes, allow it", Means: screen.Yes}, {Value: answerNo, Label: "No, change the URI", Means: screen.No}},
	},
	{
		step: stepPKCE, property: model.EnforcePKCE, preselect: answerNo,
		title:   "Require PKCE?",
		help:    "PKCE is an extra check that stops anyone else from using a captured sign-in. Choose Yes only if you know that the application supports PKCE. If it does not, nobody can sign in.",
		options: []screen.Option{{Value: answerYes, Label: "Yes, require it", Means: screen.Yes, Aside: "if the application supports PKCE"}, {Value: answerNo, Label: "No, make it optional", Means: screen.No, Aside: "works with any application"}},
	},
	{
		step: stepTokens, property: model.IssueRefreshTokens,
		title:   "Should users stay signed in?",
		help:    "Refresh tokens let the application keep users signed in. Without refresh tokens, users must sign in again every 10 minutes.",
		options: yesNo("Yes, issue refresh tokens", "No, sign in again each time"),
	},
	{
		step: stepTokens, property: model.RefreshTokenValidity,
		when: func(d *draft, in *model.Integration) bool {
			return in.Is(model.IssueRefreshTokens) || !model.IsEmpty(d.given.Stated(model.RefreshTokenValidity))
		},
		title: "How often should users sign in again?",
		help:  "A shorter time is safer, and a longer time interrupts users less. Enter a time such as 30d or 10h. The maximum is 90 days.",
	},
	{
		step: stepRoles, kind: menuQuestion, menu: roleQuestions,
		title: "Which roles can users sign in with?",
		help:  "Snowflake always blocks ACCOUNTADMIN, SECURITYADMIN, ORGADMIN and GLOBALORGADMIN. If your default role is one of these, test with another role.",
	},
	{
		step: stepMore, kind: menuQuestion, menu: moreQuestions,
		title: "Change any other setting?",
		help:  "Most integrations need none of these settings.",
	},
}

var roleQuestions = []*question{
	{
		property: model.BlockedRoles, example: "SYSADMIN, FINANCE",
		title:    "Which roles should be blocked?",
		help:     "Nobody can sign in to the application with a blocked role. Separate roles with commas or spaces. Snowflake already blocks ACCOUNTADMIN, SECURITYADMIN, ORGADMIN and GLOBALORGADMIN.",
		tickHelp: "Nobody can sign in with a blocked role. Snowflake already blocks ACCOUNTADMIN, SECURITYADMIN, ORGADMIN and GLOBALORGADMIN.",
	},
	{
		property: model.AllowedRoles, example: "ANALYST, REPORTER",
		title:    "Limit sign-in to which roles?",
		help:     "Separate roles with commas or spaces. With no roles here, every role that is not blocked is allowed.",
		tickHelp: "Move to a role and press space to select it. If you select none, every role that is not blocked is allowed.",
	},
	{
		property: model.PreAuthorizedRoles, example: "ANALYST",
		when: func(_ *draft, in *model.Integration) bool {
			return in.Value(model.ClientType) != model.Public || !model.IsEmpty(in.Stated(model.PreAuthorizedRoles))
		},
		title:    "Which roles should skip the consent page?",
		help:     "Snowflake normally asks each user for consent before the application can use a role. With a pre-authorized role, it does not ask. Separate roles with commas or spaces.",
		tickHelp: "Snowflake normally asks each user for consent. With a pre-authorized role, it does not.",
	},
	{
		property: model.UseSecondaryRoles,
		title:    "Should users get their secondary roles too?",
		help:     "Secondary roles give a session the privileges of the user's other roles too, even blocked ones. You cannot combine them with a list of allowed roles.",
		options: []screen.Option{
			{Value: string(model.None), Label: "No, only the sign-in role", Means: screen.No, Aside: "NONE"},
			{Value: string(model.Implicit), Label: "Yes, their default ones", Means: screen.Yes, Aside: "IMPLICIT"},
		},
	},
}

var moreQuestions = []*question{
	{
		property: model.Comment,
		title:    "What should other administrators know?",
		help:     "Say what the integration is for. Snowflake stores the comment as metadata, so leave out personal or sensitive data.",
	},
	{
		property: model.Enabled,
		title:    "Should the integration be enabled?",
		help:     "Nobody can sign in through a disabled integration.",
		options:  []screen.Option{{Value: answerYes, Label: "Yes, users can sign in", Means: screen.Yes}, {Value: answerNo, Label: "No, disable it", Means: screen.No}},
	},
	{
		property: model.OrReplace, kind: existingQuestion, when: creating,
		title: "What if the name is already taken?",
		help:  "This matters only if you run the statement yourself. If snowauth runs it and the name is taken, snowauth offers to change only the settings that differ.",
		options: []screen.Option{
			{Value: "", Label: "Stop with an error", Aside: "plain CREATE"},
			{Value: model.IfNotExists.Keyword(), Label: "Leave it alone", Aside: "IF NOT EXISTS"},
			{Value: model.OrReplace.Keyword(), Label: "Replace it", Aside: "OR REPLACE"},
		},
	},
	{
		property: model.NetworkPolicy, example: "VENDOR_SERVERS",
		title:    "Which network policy applies to the application?",
		help:     "The policy limits where the application can connect from, in place of the account's policy. A desktop application connects from each user's computer. With no policy here, the account's policy applies.",
		tickHelp: "The policy limits where the application can connect from. If you select none, the account's policy applies.",
	},
	{
		property: model.AlternateRedirectURIs, example: "https://staging.example.com/oauth/callback",
		title: "What are the alternate redirect URIs?",
		help:  "These are for an application that has more than one redirect URI. Separate them with commas or spaces.",
	},
	{
		property: model.AllowNonTLSRedirectURI,
		when: func(_ *draft, in *model.Integration) bool {
			return in.Is(model.AllowNonTLSRedirectURI) || lacksTLS(in.RedirectURIs())
		},
		title:   "Allow redirect URIs that are not https?",
		help:    "Without https, someone on the network could capture a sign-in.",
		options: yesNo("Yes, allow them", "No, https only"),
	},
	{
		property: model.AccessTokenValidity,
		title:    "How long should one access token last?",
		help:     "Enter a time from 1 minute to 1 hour. With refresh tokens, users do not notice when an access token expires.",
	},
	{
		property: model.SingleUseRefreshTokens,
		title:    "Should each refresh token work only once?",
		help:     "Single use limits what a stolen token can do. The application must store each new token, or it stops working.",
		options:  yesNo("Yes, only once", "No, until it expires"),
	},
	{
		property: model.UsePrivateLink,
		title:    "Do users reach Snowflake over private connectivity?",
		help:     "If so, their browsers open the private sign-in page, and the application still uses the public URL.",
		options:  yesNo("Yes, use the private sign-in page", "No, use the public one"),
	},
	{
		property: model.RSAPublicKey, example: "rsa_key.pub",
		title:    "What is the application's public key?",
		help:     "Only for an application that proves who it is with a key pair. Paste the RSA public key, or give the path of its file. These commands make a pair; only the application gets rsa_key.pem:",
		commands: []string{"openssl genrsa -out rsa_key.pem 2048", "openssl rsa -in rsa_key.pem -pubout -out rsa_key.pub"},
	},
	{
		property: model.RSAPublicKey2, example: "rsa_key_2.pub",
		title: "What is the application's second public key?",
		help:  "A second key lets you rotate keys with no downtime. Paste it, or give the path of its file.",
	},
	{
		property: model.IsAgentic,
		title:    "Is the application an AI agent?",
		help:     "Snowflake then marks its sessions as agent sessions, and your policies can check for that.",
		options:  yesNo("Yes, an agent", "No"),
	},
	{
		property: model.EnableRoleSelection,
		title:    "Should users pick their roles when they consent?",
		help:     "This applies when the application asks for no role. The user's choice then overrides the setting for secondary roles.",
		options:  yesNo("Yes, let them pick", "No, use their default role"),
	},
	{
		property: model.AnyRoleMode,
		title:    "May a session switch to another role?",
		help:     "The application must also ask for the scope session:role-any.",
		options: []screen.Option{
			{Value: "DISABLE", Label: "No", Means: screen.No},
			{Value: "ENABLE", Label: "Yes, for everyone", Means: screen.Yes},
			{Value: "ENABLE_FOR_PRIVILEGE", Label: "Only with the USE_ANY_ROLE privilege"},
		},
	},
}
