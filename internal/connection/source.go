package connection

import (
	"os"
	"strings"
)

// noneSelected is what Snowsight's snippet has in place of a value.
const noneSelected = "<none selected>"

const ownPrefix = "SNOWFLAKE_CONNECTIONS_"

// A place gives a key's value, or "".
type place func(key string) string

// A source finds a connection's keys. Only the keys that settings asks for are
// ever read, which makes settings the allow-list.
type source struct {
	name   string
	places []place // the first that has a key wins
}

// newSource follows Snowflake CLI: the connection's own variable, then the file, and last the generic variable.
func newSource(name string, keys section) source {
	return source{name: name, places: []place{variables(ownPrefix + name + "_"), keys.get, variables("SNOWFLAKE_")}}
}

func variables(prefix string) place {
	return func(key string) string { return os.Getenv(strings.ToUpper(prefix + key)) }
}

// get takes the spellings of one setting.
func (src source) get(keys ...string) string {
	for _, find := range src.places {
		for _, key := range keys {
			if value := find(key); value != "" && value != noneSelected {
				return value
			}
		}
	}
	return ""
}

func (src source) account() string { return src.get("account") }
func (src source) user() string    { return src.get("user", "username") }
func (src source) role() string    { return src.get("role") }

// inEnvironment reports whether variables define a connection. The generic ones can define only the default.
func inEnvironment(name string) bool {
	if variables(ownPrefix+name+"_")("account") != "" {
		return true
	}
	return name == "default" && os.Getenv("SNOWFLAKE_ACCOUNT") != ""
}
