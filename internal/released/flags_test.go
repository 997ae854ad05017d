package released

import (
	"io"
	"strings"
	"testing"

	"snowauth/internal/cli"
)

// Each line of flags.list is a command and one flag, with "=" after it if it takes a value.
// With --help a command reads its flags and does nothing else.
func TestFlagsRemain(t *testing.T) {
	accepts := func(line string) bool {
		args := strings.Fields(line)[1:]
		last := len(args) - 1
		args = append(args[:last:last], "--help", args[last])
		return cli.Run(t.Context(), args, strings.NewReader(""), io.Discard, io.Discard) == 0
	}
	if accepts("snowauth sql --no-such-flag") {
		t.Fatal("an unknown flag is accepted, so this test proves nothing")
	}
	for _, line := range recorded(t, "flags.list") {
		bare, takesValue := strings.CutSuffix(line, "=")
		switch {
		case takesValue && !accepts(bare+"=text"):
			t.Errorf("%s is gone, or takes no value", bare)
		case takesValue && accepts(bare):
			t.Errorf("%s no longer needs a value", bare)
		case !takesValue && !accepts(bare):
			t.Errorf("%s is gone, or needs a value", bare)
		}
	}
}
