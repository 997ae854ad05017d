// Package released holds only tests. They pin what release d2959b6 promised:
// exported names, flags, JSON fields, presets, piped answers and saved files.
//
// The files in testdata were recorded from that release. When a test fails,
// change the program, not the record. Additions pass.
package released
