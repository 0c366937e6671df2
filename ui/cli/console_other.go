//go:build !windows

package cli

import "os"

// understandsCodes reports whether a terminal acts on escape codes.
func understandsCodes(*os.File) bool { return os.Getenv("TERM") != "dumb" }
