//go:build unix

package stories

import (
	"regexp"
	"strings"
	"testing"

	"github.com/charmbracelet/x/ansi"

	. "snowauth/internal/testkit"
)

func TestCommandsAreColouredOnATerminalAlone(t *testing.T) {
	const tableau = " --name t --client tableau-desktop"
	for command, coloured := range map[string]string{
		"sql" + tableau:                                 "OAUTH_CLIENT",
		"sql --worksheet" + tableau:                     "OAUTH_CLIENT",
		"terraform" + tableau:                           "resource",
		"apply --demo --dry-run" + tableau:              "OAUTH_CLIENT",
		"check bad.sql":                                 "error: ",
		"show --demo":                                   "CLIENT",
		"show --demo DEMO_CLI":                          "CUSTOM",
		"show --demo DEMO_CLI --format sql":             "OAUTH_CLIENT",
		"verify --demo DEMO_CLI --as-role accountadmin": "failed: ",
	} {
		t.Run(command, func(t *testing.T) {
			s := newStory(t)
			s.write("bad.sql", "create security integration x type = oauth oauth_client = custom comment = '\x1b[2J'")
			shown := func(variable string) string {
				term := s.shell(variable + " snowauth " + command + " >/dev/tty; true")
				term.exits(0)
				return strings.TrimSuffix(term.output(), endMark)
			}
			inColour := shown("")
			Contains(t, inColour, "m"+coloured+"\x1b[")
			for _, variable := range []string{"NO_COLOR=yes", "TERM=dumb"} {
				if plain := shown(variable); sameAccount(plain) != sameAccount(ansi.Strip(inColour)) {
					t.Errorf("with %s:\n%q\nin colour:\n%q", variable, plain, inColour)
				}
			}
			if piped := s.shell("CLICOLOR_FORCE=1 snowauth " + command + "; true").exits(0); strings.Contains(piped, "\x1b") {
				t.Errorf("a pipe got %q", piped)
			}
		})
	}
}

var practicePort = regexp.MustCompile(`127\.0\.0\.1:\d+`)

// sameAccount hides the port, which each run's practice account picks anew.
func sameAccount(output string) string { return practicePort.ReplaceAllString(output, "127.0.0.1") }

func TestTheListOfExternalApplicationsBreaksBetweenWords(t *testing.T) {
	term := newStory(t).run("apps")
	term.exits(0)
	term.see("Power BI, ")
}
