// Package repocheck has only tests. They keep the repository true to its own rules.
package repocheck
