package memory

import "golang.org/x/sys/unix"

// systemBounds allows the process all physical memory, since macOS compresses
// and swaps other programs out of the way.
func systemBounds(h heap) []bound {
	size, err := unix.SysctlUint64("hw.memsize")
	if err != nil {
		return nil
	}
	return []bound{machineBound(int64(size) - h.used - h.idle)}
}
