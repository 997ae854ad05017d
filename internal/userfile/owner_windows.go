package userfile

import "io/fs"

// copyOwner has nothing to do on Windows, where a new file takes its access list from its folder.
func copyOwner(string, fs.FileInfo) error { return nil }
