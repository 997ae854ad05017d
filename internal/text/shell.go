package text

import (
	"runtime"
	"strings"
)

// ShellWord quotes s as one argument for this system's usual shell.
func ShellWord(s string) string {
	if runtime.GOOS == "windows" {
		return powerShellWord(s)
	}
	return posixWord(s)
}

func posixWord(s string) string {
	switch {
	case isBareWord(s, "_-./:,@+"):
		return s
	case strings.ContainsFunc(s, IsControl):
		return "$'" + Safe(strings.NewReplacer(`\`, `\\`, `'`, `\'`).Replace(s)) + "'"
	}
	return "'" + strings.ReplaceAll(s, "'", `'\''`) + "'"
}

func powerShellWord(s string) string {
	if isBareWord(s, "_-./:") {
		return s
	}
	// PowerShell ends a string at a curly quote too.
	return "'" + strings.NewReplacer("'", "''", "‘", "‘‘", "’", "’’", "‚", "‚‚", "‛", "‛‛").Replace(Safe(s)) + "'"
}

func isBareWord(s, punctuation string) bool {
	needsQuotes := func(r rune) bool { return !IsAlphanumeric(r) && !strings.ContainsRune(punctuation, r) }
	return s != "" && !strings.ContainsFunc(s, needsQuotes)
}
