package snowflake

import (
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
)

// launcher starts the program of its own name that is further along PATH. It
// passes on a failure within a second, and otherwise leaves the program running.
const launcher = `#!/bin/sh
PATH=${PATH#*:}
"${0##*/}" "$1" &
for _ in 1 2 3 4 5 6 7 8 9 10; do
	command -p sleep 0.1
	kill -0 $! || { wait $!; exit; }
done
`

// detachBrowser puts launcher first on PATH until undo is called. The driver
// reads the browser's answer only after the opener has exited, and has no hook
// for another opener; outside the big Linux desktops, the opener lasts as long
// as the browser. If this cannot be set up, the driver opens the browser its own way.
func detachBrowser() (undo func()) {
	if runtime.GOOS != "linux" {
		return func() {}
	}
	dir, err := os.MkdirTemp("", "snowauth-")
	if err != nil {
		return func() {}
	}
	for _, opener := range []string{"xdg-open", "x-www-browser"} {
		if _, err := exec.LookPath(opener); err == nil {
			_ = os.WriteFile(filepath.Join(dir, opener), []byte(launcher), 0o700) //nolint:gosec // The script must be executable.
		}
	}
	path := os.Getenv("PATH")
	_ = os.Setenv("PATH", dir+":"+path)
	return func() {
		_ = os.Setenv("PATH", path)
		_ = os.RemoveAll(dir)
	}
}
