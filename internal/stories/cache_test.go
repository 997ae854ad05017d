//go:build unix

package stories

import (
	"fmt"
	"os"
	"strings"
	"sync"
)

// dependOnSources tells go test's cache about the program, which is built
// apart from the tests. The cache notes the folders that a running test reads,
// and runs it again once a file in them changes. It notes nothing in TestMain.
var dependOnSources = sync.OnceValue(func() error {
	const ownFolders = `{{if and .Module .Module.Main}}{{println .Dir}}{{end}}`
	folders, err := goCommand("list", "-deps", "-f", ownFolders, "snowauth").Output()
	if err != nil {
		return fmt.Errorf("cannot list the program's packages: %w", err)
	}
	for folder := range strings.Lines(string(folders)) {
		if _, err := os.ReadDir(strings.TrimSuffix(folder, "\n")); err != nil {
			return err
		}
	}
	return nil
})
