// Package released holds only tests. They pin what releases d2959b6, a9d7efc and 404f36c
// promised: exported names, flags, JSON fields, check IDs, presets, piped
// answers, and saved statements and worksheets. They pin no wording.
//
// The files in testdata were recorded from those releases. When a test fails,
// change the program, not the record. Additions pass.
package released
