// Package testhome keeps tests away from the home folder and the Snowflake variables
// of whoever runs them. Importing it is enough; Use gives one test a home of its own.
package testhome

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

// Original is the environment that the tests were started in. Only the go command and the live test need it.
var Original = os.Environ()

func init() {
	// testscript runs the test binary again under other names, with a home that the script has set.
	isTest := strings.HasSuffix(strings.TrimSuffix(os.Args[0], ".exe"), ".test")
	if isTest {
		// go test removes the binary's folder when it has finished.
		isolate(filepath.Join(filepath.Dir(os.Args[0]), "home"), func(name, value string) { _ = os.Setenv(name, value) })
	}
}

// Use gives the test an empty home folder, and returns it.
func Use(t testing.TB) string {
	home := t.TempDir()
	isolate(home, t.Setenv)
	return home
}

func isolate(home string, setenv func(name, value string)) {
	for _, variable := range os.Environ() {
		name, _, _ := strings.Cut(variable, "=")
		if strings.HasPrefix(name, "SNOWFLAKE_") || strings.HasPrefix(name, "XDG_") || name == "PRIVATE_KEY_PASSPHRASE" {
			setenv(name, "")
		}
	}
	setenv("SNOWFLAKE_DISABLE_PLATFORM_DETECTION", "true")
	setenv("HOME", home)
	setenv("USERPROFILE", home)
	setenv("LOCALAPPDATA", filepath.Join(home, "AppData", "Local"))
	setenv("APPDATA", filepath.Join(home, "AppData", "Roaming"))
}
