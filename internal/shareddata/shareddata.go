// Package shareddata finds, for tests, the real data that may not be distributed with the project.
package shareddata

import (
	"os"
	"path/filepath"
	"testing"
)

// Root is the folder that CHIARO_SHARED names. Without one, it skips the test.
func Root(t testing.TB) string {
	t.Helper()
	root := os.Getenv("CHIARO_SHARED")
	if root == "" {
		t.Skip("CHIARO_SHARED is not set")
	}
	return root
}

// Path is a place among the data sets of Root.
func Path(t testing.TB, parts ...string) string {
	t.Helper()
	return filepath.Join(Root(t), "data", filepath.Join(parts...))
}
