//go:build !linux && !darwin && !windows

package memory

// systemBounds knows no limit on this system, so nothing is refused.
func systemBounds(heap) []bound { return nil }
