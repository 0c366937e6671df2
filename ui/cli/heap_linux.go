package cli

import (
	"runtime/debug"

	"golang.org/x/sys/unix"
)

// preferHugePages has the next size bytes of the heap served in huge pages,
// which most systems give only on request. That saves a page fault for every
// 4 kB of a large graph, and many misses in the address cache.
//
// Go has no setting for it. But it keeps what it has mapped, so a block that is
// marked and freed untouched passes the mark on to the allocations after it.
func preferHugePages(size int64) {
	var system unix.Sysinfo_t
	if unix.Sysinfo(&system) != nil {
		return
	}
	size = min(size, int64(system.Freeram)*int64(system.Unit)/2)
	// Go cannot recover from a refused mapping, so a trial finds any limit first.
	trial, err := unix.Mmap(-1, 0, int(2*size), unix.PROT_READ|unix.PROT_WRITE, unix.MAP_PRIVATE|unix.MAP_ANON)
	if err != nil || unix.Munmap(trial) != nil {
		return
	}
	_ = unix.Madvise(make([]byte, size), unix.MADV_HUGEPAGE) // only advice
	debug.FreeOSMemory()
}
