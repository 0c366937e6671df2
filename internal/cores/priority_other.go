//go:build !linux

package cores

// Only Linux has a niceness for each thread.
func lowerPriority() {}
