package connection

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"

	"github.com/BurntSushi/toml"

	"snowauth/internal/fault"
	"snowauth/internal/text"
	"snowauth/internal/userfile"
)

// Saved is the connections that Snowflake CLI would find.
//
// The driver has a loader of its own, but it sends the keys it does not know
// to the server, and a key's passphrase is one of them.
type Saved struct {
	Path     string // the file that holds them, or would; "" with no home folder
	Default  string
	Warnings []error
	// Misencoded says that a file is not plain UTF-8, so that Snowflake CLI cannot parse it.
	Misencoded bool
	sections   map[string]section
}

// A section is one table of a file, with lower-case keys.
type section map[string]string

func (keys section) get(key string) string { return keys[key] }

const (
	configFile  = "config.toml"
	parentTable = "connections" // holds the connections in configFile
)

// Load reads the saved connections. Having none is not an error.
func Load() (*Saved, error) {
	dir := directory()
	saved := &Saved{Path: under(dir, "connections.toml")}
	configPath := under(dir, configFile)
	config, err := saved.read(configPath)
	if err != nil {
		return nil, err
	}
	tables, err := saved.read(saved.Path)
	if err != nil {
		return nil, err
	}
	if tables == nil && config != nil {
		saved.Path, tables = configPath, config
	}
	saved.sections = saved.sectionsIn(tables)
	inConfig, _ := config["default_connection_name"].(string)
	saved.Default = cmp.Or(os.Getenv("SNOWFLAKE_DEFAULT_CONNECTION_NAME"), inConfig, "default")
	return saved, nil
}

func (saved *Saved) inConfig() bool { return filepath.Base(saved.Path) == configFile }

// sectionsIn finds the connections among the tables of the file in use.
func (saved *Saved) sectionsIn(tables map[string]any) map[string]section {
	parent, _ := tables[parentTable].(map[string]any)
	found := sections(parent)
	if saved.inConfig() {
		return found
	}
	// Snowsight's snippet has config.toml's heading, and gets pasted here too.
	top := sections(tables)
	if len(found) > 0 && top[parentTable].get("account") == "" {
		delete(top, parentTable)
	}
	maps.Copy(found, top)
	return found
}

func sections(tables map[string]any) map[string]section {
	found := map[string]section{}
	for name, table := range tables {
		if table, ok := table.(map[string]any); ok {
			found[name] = section{}
			for key, value := range table {
				found[name][strings.ToLower(key)] = fmt.Sprint(value)
			}
		}
	}
	return found
}

// Names lists the connections in the file, the default first.
func (saved *Saved) Names() []string {
	return saved.defaultFirst(slices.Sorted(maps.Keys(saved.sections)))
}

// InEnvironment lists the connections that only variables define, the default first.
func (saved *Saved) InEnvironment() []string {
	candidates := []string{saved.Default, "default"}
	for _, variable := range os.Environ() {
		key, _, _ := strings.Cut(variable, "=")
		rest, isOwn := strings.CutPrefix(key, ownPrefix)
		name, isAccount := strings.CutSuffix(rest, "_ACCOUNT")
		if isOwn && isAccount && name != "" {
			candidates = append(candidates, strings.ToLower(name))
		}
	}
	var names []string
	for _, name := range candidates {
		if inEnvironment(name) && !hasName(append(saved.Names(), names...), name) {
			names = append(names, name)
		}
	}
	slices.Sort(names)
	return saved.defaultFirst(names)
}

func (saved *Saved) defaultFirst(names []string) []string {
	if i := slices.Index(names, saved.Default); i > 0 {
		names = slices.Delete(names, i, i+1)
		names = slices.Insert(names, 0, saved.Default)
	}
	return names
}

// directory returns the folder of the connection files. It is "" with no home folder and no variable
// that names one, because a path relative to the current folder would let a checked-out repository name the host.
func directory() string {
	home, _ := os.UserHomeDir()
	inHome := func(names ...string) string { return under(home, names...) }
	dir := cmp.Or(userfile.ExpandHome(os.Getenv("SNOWFLAKE_HOME")), inHome(".snowflake"))
	needsHome := home == "" && strings.HasPrefix(dir, "~")
	if info, err := os.Stat(dir); err == nil && info.IsDir() && !needsHome {
		return dir
	}
	switch runtime.GOOS {
	case "darwin":
		return inHome("Library", "Application Support", "snowflake")
	case "windows":
		return under(cmp.Or(os.Getenv("LOCALAPPDATA"), inHome("AppData", "Local")), "snowflake")
	}
	return under(cmp.Or(os.Getenv("XDG_CONFIG_HOME"), inHome(".config")), "snowflake")
}

// under is filepath.Join, except that there is no path under no folder.
func under(folder string, names ...string) string {
	if folder == "" {
		return ""
	}
	return filepath.Join(folder, filepath.Join(names...))
}

// read gives nil for a file that does not exist.
func (saved *Saved) read(path string) (map[string]any, error) {
	info, err := os.Stat(path)
	if errors.Is(err, fs.ErrNotExist) {
		return nil, nil
	}
	data, err := userfile.ReadBytes(path, userfile.ConnectionLimit)
	if err != nil {
		return nil, err
	}
	if !userfile.IsPlainUTF8(data) {
		saved.Misencoded = true
	}
	exposed := func(cause string) error {
		return fault.Try(fault.New(cause, "Keep the file to yourself."), "chmod 600 "+text.ShellWord(path))
	}
	switch {
	case runtime.GOOS == "windows" || info == nil: // File modes on Windows say nothing about other users.
	case info.Mode()&0o022 != 0:
		return nil, exposed("others can write to " + path + ", so they could redirect your sign-in")
	case info.Mode()&0o044 != 0:
		saved.Warnings = append(saved.Warnings, exposed("others can read "+path+", and any secret in it"))
	}
	return parse(path, userfile.Decode(data))
}

func parse(path, content string) (map[string]any, error) {
	tables := map[string]any{}
	if _, err := toml.Decode(content, &tables); err != nil {
		// The parser's own message quotes the file, which may hold a password.
		parseErr, _ := errors.AsType[toml.ParseError](err)
		return nil, fault.New(fmt.Sprintf("%s: line %d is not valid TOML", path, max(1, parseErr.Position.Line)),
			"Check that line: text needs straight quotes, a key may appear once, and a Windows path needs single quotes.")
	}
	return tables, nil
}
