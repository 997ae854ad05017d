package text

import (
	"fmt"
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
		return printfWord(s)
	}
	return "'" + strings.ReplaceAll(s, "'", `'\''`) + "'"
}

// printfWord keeps a word with control characters on one line. It avoids $'...', which sh can misread in silence.
func printfWord(s string) string {
	// A command's output loses its last line breaks. The shell's own IFS ends in one.
	const lineBreak = "${IFS#??}"
	body := strings.TrimRight(s, "\n")
	var format strings.Builder
	for i, r := range body {
		switch {
		case r == '\n':
			format.WriteString(`\n`)
		case IsControl(r), r == '\\', r == '\'', r == '%', r == '-' && i == 0:
			for _, b := range []byte(string(r)) {
				fmt.Fprintf(&format, `\%03o`, b)
			}
		default:
			format.WriteRune(r)
		}
	}
	return `"$(printf '` + format.String() + `')` + strings.Repeat(lineBreak, len(s)-len(body)) + `"`
}

func powerShellWord(s string) string {
	if isBareWord(s, "_-./:") {
		return s
	}
	if !strings.ContainsFunc(s, IsControl) { // PowerShell ends a string at a curly quote too.
		return "'" + strings.NewReplacer("'", "''", "‘", "‘‘", "’", "’’", "‚", "‚‚", "‛", "‛‛").Replace(s) + "'"
	}
	var word strings.Builder
	for _, r := range s {
		if IsControl(r) || strings.ContainsRune("$`\"“”„", r) {
			fmt.Fprintf(&word, "$([char]0x%x)", r)
		} else {
			word.WriteRune(r)
		}
	}
	return `"` + word.String() + `"`
}

func isBareWord(s, punctuation string) bool {
	needsQuotes := func(r rune) bool { return !IsAlphanumeric(r) && !strings.ContainsRune(punctuation, r) }
	return s != "" && !strings.ContainsFunc(s, needsQuotes)
}
