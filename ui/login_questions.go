package ui

import (
	"cmp"
	"errors"
	"slices"
	"strings"

	"snowauth/internal/cmdline"
	"snowauth/internal/connection"
	"snowauth/internal/fault"
	"snowauth/internal/report"
	"snowauth/internal/task"
	"snowauth/internal/userfile"
	"snowauth/ui/internal/screen"
)

const defaultRole = "ACCOUNTADMIN"

// An accountChoice is a saved connection's name, or else an account as it was typed.
type accountChoice struct{ saved, account string }

// signInAnswers belong to one account, and are kept for the next try. They hold no secret.
type signInAnswers struct {
	accountChoice
	user, role, keyFile string
	method              connection.Method
	// retry is set after a failure or a change of mind: everything is asked, the role too.
	retry bool
	// worked says that they have led to a login.
	worked        bool
	offeredToSave bool
}

// useAccount puts the answers aside if they are for another account, and takes up that account's own.
func (c *connector) useAccount(choice accountChoice) {
	previous := c.answers
	if choice.isSameAs(previous.accountChoice) {
		c.answers.accountChoice = choice
		return
	}
	c.earlier[previous.accountChoice] = previous
	next, found := c.earlier[choice]
	if !found {
		next = signInAnswers{accountChoice: choice, role: c.config.Role}
	}
	// An account that was typed, and never worked, was probably misspelt. The user and how they sign in are still right.
	if !found && !previous.worked && !previous.useSaved() && choice.saved == "" {
		next.user, next.method, next.keyFile = previous.user, previous.method, previous.keyFile
	}
	next.retry = previous.retry
	c.answers, c.refusal = next, nil
}

func (a accountChoice) isSameAs(b accountChoice) bool {
	if a.saved != "" || b.saved != "" {
		return a.saved == b.saved
	}
	first, errA := connection.ParseAddress(a.account)
	second, errB := connection.ParseAddress(b.account)
	return a == b || errA == nil && errB == nil && first == second
}

func (in *signInAnswers) useSaved() bool { return in.saved != "" }

// savedConnections is all that the questions need from the user's files, read in one go.
type savedConnections struct {
	*connection.Saved // nil if loadErr is set
	loadErr           error
	settings          map[string]connection.Settings
	problems          map[string]error
}

func readSavedConnections() (savedConnections, error) {
	all := savedConnections{settings: map[string]connection.Settings{}, problems: map[string]error{}}
	all.Saved, all.loadErr = connection.Load()
	if all.loadErr == nil {
		for _, name := range append(all.Names(), all.InEnvironment()...) {
			all.settings[name], all.problems[name] = all.Settings(name)
		}
	}
	return all, nil
}

func (in *signInAnswers) settings(saved savedConnections) (connection.Settings, error) {
	if in.useSaved() {
		settings := saved.settings[in.saved]
		settings.WorkAs(in.role)
		return settings, saved.problems[in.saved]
	}
	address, err := connection.ParseAddress(in.account)
	return connection.Settings{Address: address, User: in.user, Role: cmp.Or(in.role, defaultRole), Method: in.method, KeyFile: userfile.Unquote(in.keyFile)}, err
}

// A signInQuestion is a place in the order of the questions.
type signInQuestion int

const (
	savedQuestion signInQuestion = iota
	accountQuestion
	userQuestion
	roleQuestion
	methodQuestion
	keyFileQuestion
	secretQuestions
)

var questionAbout = map[connection.Suspect]signInQuestion{
	connection.SuspectAccount: accountQuestion,
	connection.SuspectRole:    roleQuestion,
	connection.SuspectMethod:  methodQuestion,
}

// askSettings asks for a saved connection or for all that makes one, and then for its secrets.
func (c *connector) askSettings(from signInQuestion) (connection.Settings, error) {
	if c.config.Demo {
		return *c.config.Connection, nil
	}
	var settings connection.Settings
	saved, err := task.Await(c.waitQuietly, "Reading your saved connections", readSavedConnections)
	if err != nil {
		return settings, err
	}
	steps := []func() error{
		savedQuestion:   func() error { return c.askSaved(saved) },
		accountQuestion: c.unlessSaved(func() error { return c.askAccount(saved.loadErr) }),
		userQuestion:    c.unlessSaved(c.askUser),
		roleQuestion:    c.askRole,
		methodQuestion:  c.unlessSaved(c.askMethod),
		keyFileQuestion: c.unlessSaved(c.askKeyFile),
		secretQuestions: func() (err error) {
			settings, err = c.answers.settings(saved)
			if err != nil {
				return err
			}
			return settings.AskSecrets(c.waitQuietly, c.askSecret)
		},
	}
	err = walk(steps, int(from), forward, func(step func() error, _ direction) error { return step() })
	return settings, err
}

// explainRefusal returns why the last login failed, once.
func (c *connector) explainRefusal() []report.Block {
	if c.refusal == nil {
		return nil
	}
	failure := report.Failure(c.refusal)
	c.refusal = nil
	return []report.Block{failure}
}

func (c *connector) unlessSaved(ask func() error) func() error {
	return func() error {
		if c.answers.useSaved() {
			return errSkip
		}
		return ask()
	}
}

func (c *connector) askSaved(saved savedConnections) error {
	in := &c.answers
	var names []string
	if saved.loadErr == nil && c.config.Account == "" {
		names = saved.Names()
		if c.listsEnvironment() {
			names = append(names, saved.InEnvironment()...)
		}
	}
	if in.useSaved() && !slices.Contains(names, in.saved) { // It may have gone from the file.
		c.useAccount(accountChoice{account: c.typedAccount})
	}
	if len(names) == 0 {
		return errSkip
	}
	p := &screen.Prompt{ID: "login/saved", Title: "Which account?", Help: "This connection comes from your environment variables."}
	if len(saved.Names()) > 0 {
		p.Help = "These connections are saved in " + saved.Path + "."
	}
	for _, warning := range saved.Warnings {
		p.Intro = append(p.Intro, report.WarningOf(warning))
	}
	for i, name := range names {
		option := screen.Option{Value: name, Label: name, Aside: userAtAccount(saved.settings[name])}
		if i >= len(saved.Names()) {
			option.Aside += ", from environment variables"
		}
		p.Options = append(p.Options, option)
	}
	p.Options = append(p.Options, screen.Option{Label: "Another account"})
	p.Validate = func(name string) screen.Feedback { return refuse(saved.problems[name]) }
	name := in.saved
	if firstTime := name == "" && in.account == ""; firstTime {
		name = names[0]
	}
	if err := c.askInto(&name, p); err != nil {
		return err
	}
	if name == "" {
		c.useAccount(accountChoice{account: c.typedAccount})
	} else {
		c.useAccount(accountChoice{saved: name})
	}
	return nil
}

func userAtAccount(s connection.Settings) string {
	if s.User == "" || s.Account == "" {
		return s.User + s.Account
	}
	return s.User + " at " + s.Account
}

func (c *connector) askAccount(loadErr error) error {
	p := &screen.Prompt{
		ID: "login/account", Title: "Which Snowflake account?", Example: "myorg-myaccount", Kind: screen.URIText, Intro: c.explainRefusal(),
		Help:       "Enter the account identifier. Or paste from Snowsight: the URL in your browser, or the Config File under Account details.",
		Validate:   validateAccount,
		Unfinished: func(typed string) bool { return connection.IsSnippet(typed) && !connection.SnippetIsWhole(typed) },
	}
	if loadErr != nil {
		p.Intro = append(p.Intro, report.Failure(fault.After(loadErr, "Your saved connections are not used.")))
	}
	typed := c.typedAccount
	err := c.askInto(&typed, p)
	pasted, unread := readAccount(typed)
	_, wasUnread := readAccount(c.typedAccount)
	if unread != nil && wasUnread == nil { // Going back keeps the valid answer from before.
		return err
	}
	isSnippet := unread == nil && connection.IsSnippet(typed)
	if isSnippet {
		typed = cmdline.AccountID(pasted.Address)
	}
	c.typedAccount = typed
	c.useAccount(accountChoice{account: typed})
	if in := &c.answers; isSnippet { // The next questions start on what it says.
		in.user = cmp.Or(pasted.User, in.user)
		in.role = cmp.Or(c.config.Role, pasted.Role, in.role)
		in.method = cmp.Or(pasted.Method, in.method)
	}
	return err
}

func readAccount(typed string) (connection.Settings, error) {
	if connection.IsSnippet(typed) {
		return connection.ParseSnippet(typed)
	}
	address, err := connection.ParseAddress(typed)
	return connection.Settings{Address: address}, err
}

func validateAccount(typed string) screen.Feedback {
	settings, err := readAccount(typed)
	if err != nil {
		return refuse(err)
	}
	return screen.Feedback{Note: "snowauth will connect to " + settings.Authority() + "."}
}

func (c *connector) askUser() error {
	return c.askInto(&c.answers.user, &screen.Prompt{
		ID: "login/user", Title: "What is your Snowflake user?", Help: "Enter the login name that you use for Snowsight.", Validate: required("Type your login name."),
	})
}

func (c *connector) askRole() error {
	in := &c.answers
	p := &screen.Prompt{
		ID: "login/role", Title: "Which role should snowauth use?", Fallback: defaultRole, Intro: c.explainRefusal(),
		Help: "The role needs the CREATE INTEGRATION privilege, or must own the integration. By default, that is ACCOUNTADMIN.",
	}
	if in.useSaved() {
		if !in.retry {
			return errSkip
		}
		p.Fallback = "the connection's role"
	}
	return c.askInto(&in.role, p)
}

var (
	singleSignOn = screen.Option{
		Value: string(connection.Browser), Label: "Browser (single sign-on)",
		Detail: "Choose this if Snowsight sends you to your company's sign-in page, such as Okta or Microsoft Entra.",
	}
	snowflakePage = screen.Option{
		Value: string(connection.AuthorizationCode), Label: "Snowflake's own page", Aside: "password or passkey, in the browser",
		Detail: "Opens in your browser, for a Snowflake password or passkey. The page may refuse ACCOUNTADMIN; if so, use Password and MFA code.",
	}
	credentials = []screen.Option{
		{Value: string(connection.KeyPair), Label: "Key pair", Detail: "A private key file, encrypted or not."},
		{Value: string(connection.AccessToken), Label: "Programmatic access token", Detail: "Made for your user in Snowsight."},
		{Value: string(connection.PasswordMFA), Label: "Password and MFA code", Aside: "typed here", Detail: "You can leave the code empty if MFA is off, or sends a push to your phone."},
	}
	copyInstead = screen.Option{Value: "none", Label: "None of these works", Detail: "Copy the Snowsight script instead, which needs no login here."}
)

// errCopyInstead gives up on signing in.
var errCopyInstead = errors.New("copy the statement instead")

func (c *connector) askMethod() error {
	p := &screen.Prompt{
		ID: "login/method", Title: "How do you sign in?", Help: "Choose the way that you sign in to Snowsight. snowauth saves no password or token.",
		Options: slices.Concat([]screen.Option{singleSignOn, snowflakePage}, credentials),
		Intro:   c.explainRefusal(),
	}
	if p.Intro != nil && c.canCopy {
		p.Options = append(p.Options, copyInstead)
	}
	method := string(c.answers.method)
	err := c.askInto(&method, p)
	if err == nil && method == copyInstead.Value {
		return errCopyInstead
	}
	c.answers.method = connection.Method(method)
	return err
}

func (c *connector) askKeyFile() error {
	if c.answers.method != connection.KeyPair {
		return errSkip
	}
	p := &screen.Prompt{
		ID: "login/key-file", Title: "Where is your private key?", Help: "Enter the path of the key file.", Example: "~/.ssh/rsa_key.p8", Kind: screen.KeyText, Validate: validateKeyFile,
	}
	for {
		if err := c.askInto(&c.answers.keyFile, p); err != nil {
			return err
		}
		settings := connection.Settings{KeyFile: userfile.Unquote(c.answers.keyFile)}
		err := c.run("Reading the key file", settings.CheckKey)
		if err == nil || errors.Is(err, errStopped) {
			return err
		}
		if userfile.LooksLikeKey(settings.KeyFile) {
			c.answers.keyFile = ""
		}
		_ = c.reportFailure(err) // This turns the error into a notice.
		p.Intro = c.takeNotice()
	}
}

// validateKeyFile opens nothing, since it runs on every key press.
func validateKeyFile(path string) screen.Feedback {
	if !strings.Contains(path, "-----BEGIN") {
		return required("Type the path of the file.")(path)
	}
	feedback := refuse(connection.ErrKeyForPath)
	feedback.HoldsSecret = !screen.UnfinishedKey(path)
	return feedback
}

func (c *connector) askSecret(need connection.Need) (string, error) {
	p := &screen.Prompt{ID: "login/secret", Title: need.Title, Help: cmp.Or(need.Help, "It is used for this sign-in only, and never saved."), Kind: screen.SecretText}
	if !need.Optional {
		p.Validate = required("Type or paste it.")
	}
	return c.ask(p)
}
