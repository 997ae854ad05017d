package task

import (
	"os"
	"os/exec"
	"strings"
	"testing"
)

// The test runs itself in a second process, which the panic ends.
func TestAPanicInTheBackgroundRestoresTheTerminal(t *testing.T) {
	const variable = "SNOWAUTH_TEST_PANIC"
	if os.Getenv(variable) != "" {
		OnAbort(func() { _, _ = os.Stdout.WriteString("restored\n") })
		Go(func() { panic("injected") })
		select {}
	}
	self := exec.Command(os.Args[0], "-test.run="+t.Name())
	self.Env = append(os.Environ(), variable+"=1")
	output, err := self.CombinedOutput()
	if err == nil || !strings.HasPrefix(string(output), "restored\npanic: injected") {
		t.Errorf("got %v, and:\n%s", err, output)
	}
}
