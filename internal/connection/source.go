package connection

import (
	"os"
	"slices"
	"strings"
)

// noneSelected is what Snowsight's snippet has in place of a value.
const noneSelected = "<none selected>"

const ownPrefix = "SNOWFLAKE_CONNECTIONS_"

// A place is somewhere that keys are set.
type place struct {
	get     func(key string) string
	generic bool // it is shared by every connection
}

// A source finds a connection's keys. Only the keys that settings asks for are
// ever read, which makes settings the allow-list.
type source struct {
	name   string
	places []place // the nearest first
}

// newSource follows Snowflake CLI: the connection's own variable, then the file, and last the generic variable.
func newSource(name string, keys section) source {
	return source{name: name, places: []place{
		{get: variables(ownPrefix + name + "_")},
		{get: keys.get},
		{get: variables("SNOWFLAKE_"), generic: true},
	}}
}

func variables(prefix string) func(key string) string {
	return func(key string) string { return os.Getenv(strings.ToUpper(prefix + key)) }
}

// A setting is a key that was found. The zero one is none.
type setting struct {
	key, value string
	generic    bool
}

// find takes keys that stand in for each other. The nearest place that has any of them decides.
func (src source) find(keys ...string) setting {
	for _, p := range src.places {
		for _, key := range keys {
			if value := p.get(key); value != "" && value != noneSelected {
				return setting{key: key, value: value, generic: p.generic}
			}
		}
	}
	return setting{}
}

func (src source) get(keys ...string) string { return src.find(keys...).value }

// The second spellings are SnowSQL's.
func (src source) account() string   { return src.get("account", "accountname") }
func (src source) user() string      { return src.get("user", "username") }
func (src source) role() string      { return src.get("role", "rolename") }
func (src source) warehouse() string { return src.get("warehouse", "warehousename") }

// isOn reports whether a switch is stated, and on.
func (src source) isOn(key string) bool {
	return slices.Contains([]string{"true", "1", "yes", "on"}, strings.ToLower(src.get(key)))
}

// switchedOn gives nil for a switch that is not stated.
func (src source) switchedOn(key string) *bool {
	if src.get(key) == "" {
		return nil
	}
	return new(src.isOn(key))
}

// inEnvironment reports whether variables define a connection. The generic ones can define only the default.
func inEnvironment(name string) bool {
	if variables(ownPrefix+name+"_")("account") != "" {
		return true
	}
	return name == "default" && os.Getenv("SNOWFLAKE_ACCOUNT") != ""
}
