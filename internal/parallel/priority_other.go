//go:build !linux

package parallel

// Only Linux has a niceness for each thread.
func lowerPriority() {}
