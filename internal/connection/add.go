package connection

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"unicode/utf8"

	"github.com/BurntSushi/toml"

	"snowauth/internal/fault"
	"snowauth/internal/snowhost"
	"snowauth/internal/text"
	"snowauth/internal/userfile"
)

// Add appends a connection, without its secrets, to the file in use. It writes nothing that would not read back.
func (saved *Saved) Add(name string, s Settings) error {
	now, err := Load() // The files may have changed while the user was signing in.
	if err != nil {
		return err
	}
	if now.Path == "" {
		return fault.New("there is no home folder to save the connection in", setHome)
	}
	if err := now.CheckName(name); err != nil {
		return err
	}
	if err := now.add(name, s); err != nil {
		return fmt.Errorf("could not save the connection in %s: %w", text.Safe(now.Path), err)
	}
	*saved = *now
	return nil
}

// A WriteError is a connection that is valid, but could not be written. Lines is what to add to the file.
type WriteError struct {
	error
	Lines string
}

func (e *WriteError) Unwrap() error { return e.error }

func (saved *Saved) add(name string, s Settings) error {
	old, err := os.ReadFile(saved.Path)
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return fault.Wrap(userfile.Cause(err), "Check the file's permissions.")
	}
	e, err := newEntry(s)
	if err != nil {
		return err
	}
	addition, err := saved.addition(string(old), name, e)
	if err != nil {
		return err
	}
	keys, err := saved.readBack(string(old)+addition, name)
	if err != nil {
		return err
	}
	if !leadsTo(newSource(name, keys), s) {
		return fault.New("it would not read back as the same account and user",
			"Unset any of SNOWFLAKE_HOST, SNOWFLAKE_REGION, SNOWFLAKE_PORT, SNOWFLAKE_PROTOCOL and "+strings.ToUpper(ownPrefix+name)+"_*, which would change it.")
	}
	// This is the folder that Load falls back on. Making ~/.snowflake instead would hide it.
	if err := userfile.AppendPrivate(saved.Path, addition); err != nil {
		lines := strings.TrimSpace(strings.ReplaceAll(addition, "\r", ""))
		return &WriteError{error: fault.Wrap(userfile.Cause(err), "To save it yourself, add these lines to the end of that file."), Lines: lines}
	}
	saved.sections[name] = keys
	return nil
}

// An entry is all that is ever saved of a connection. It has no place for a secret.
type entry struct {
	Account       string `toml:"account"`
	Host          string `toml:"host,omitempty"`
	Port          int    `toml:"port,omitzero"`
	Protocol      string `toml:"protocol,omitempty"`
	User          string `toml:"user,omitempty"`
	Role          string `toml:"role,omitempty"`
	Authenticator string `toml:"authenticator,omitempty"`
	KeyFile       string `toml:"private_key_file,omitempty"`
}

func newEntry(s Settings) (entry, error) {
	e := entry{Account: s.Account, Host: s.Host, Port: s.Port, User: s.User, Role: s.Role, Authenticator: string(s.Method)}
	id, usualDomain := strings.CutSuffix(s.Host, snowhost.Domain)
	if usualDomain && accountAddress(id) == (Address{Account: s.Account, Host: s.Host}) {
		e.Account, e.Host = id, ""
	}
	if s.Plain {
		e.Protocol = "http"
	}
	switch s.Method {
	case Okta:
		e.Authenticator = s.OktaURL
	case KeyPair: // Snowflake CLI takes a key only with this one in capitals
		e.Authenticator = strings.ToUpper(e.Authenticator)
	}
	if s.Method != KeyPair || s.KeyFile == "" {
		return e, nil
	}
	path, err := filepath.Abs(userfile.ExpandHome(s.KeyFile))
	if err != nil {
		return e, err
	}
	if _, err := os.Stat(path); err != nil { // The "path" may be a pasted key, which must not be saved.
		return e, fault.New("the private key's file is not there", "Give the path of the file that holds the key.")
	}
	e.KeyFile = path
	return e, nil
}

// addition is the text to put after the old content, with the file's own line ends.
func (saved *Saved) addition(old, name string, e entry) (string, error) {
	if strings.Contains(old, "\x00") || strings.HasPrefix(old, "\xff\xfe") || strings.HasPrefix(old, "\xfe\xff") {
		return "", fault.New("the file is in UTF-16, and a TOML file must be in UTF-8", "Save it as UTF-8 in an editor, and try again.")
	}
	if saved.inConfig() {
		if hasInlineParent(old) {
			return "", fault.New("its connections are one inline table, which cannot be added to", "Give each a [connections.name] table of its own, and try again.")
		}
		name = parentTable + "." + name
	}
	keys, err := toml.Marshal(e)
	if err != nil {
		return "", err
	}
	table := "[" + name + "]\n" + escapeNonASCII(string(keys))
	switch {
	case old == "":
	case strings.HasSuffix(old, "\n"):
		table = "\n" + table
	default:
		table = "\n\n" + table
	}
	if strings.Contains(old, "\r\n") {
		table = strings.ReplaceAll(table, "\n", "\r\n")
	}
	return table, nil
}

// escapeNonASCII is for Snowflake CLI, which reads the file in the system's code page on Windows.
// One byte that it cannot decode would cost it every connection.
func escapeNonASCII(basicStrings string) string {
	var b strings.Builder
	for _, r := range basicStrings {
		switch {
		case r < utf8.RuneSelf:
			b.WriteRune(r)
		case r <= 0xffff:
			fmt.Fprintf(&b, `\u%04X`, r)
		default:
			fmt.Fprintf(&b, `\U%08X`, r)
		}
	}
	return b.String()
}

// hasInlineParent finds `connections = …`. Our parser would let a table extend it, but TOML does not.
func hasInlineParent(content string) bool {
	for line := range strings.Lines(content) {
		key, _, assigns := strings.Cut(line, "=")
		if assigns && strings.Trim(key, "\ufeff \t\"'") == parentTable {
			return true
		}
	}
	return false
}

// readBack gives the named section as Load would find it in content.
func (saved *Saved) readBack(content, name string) (section, error) {
	decoded, err := userfile.Read(strings.NewReader(content), "the file", userfile.ConnectionLimit)
	if err != nil {
		return nil, err
	}
	tables, err := parse(saved.Path, decoded)
	if err != nil {
		return nil, fault.New("the file would no longer be valid TOML", "Choose another name, or add the connection in an editor.")
	}
	return saved.sectionsIn(tables)[name], nil
}

func leadsTo(src source, s Settings) bool {
	address, err := src.address()
	sameUser := s.User == "" || src.user() == s.User
	return err == nil && address == s.Address && sameUser
}
