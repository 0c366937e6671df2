package memory

import (
	"os"
	"sync"

	"golang.org/x/sys/unix"
)

// arenaSize is the step in which Go reserves addresses for its heap.
const arenaSize = 64 << 20

var ownGroups = sync.OnceValue(func() []cgroup { return limitedGroups(os.DirFS("/")) })

func systemBounds(heap) []bound {
	root := os.DirFS("/")
	bounds := resourceBounds()
	for _, group := range ownGroups() {
		bounds = append(bounds, group.bound(root))
	}
	info := readFile(root, "proc/meminfo")
	if available, known := entry(info, "MemAvailable:"); known {
		swap, _ := entry(info, "SwapFree:")
		bounds = append(bounds, machineBound((available+swap)<<10))
	}
	return bounds
}

// resourceBounds are those that ulimit sets.
func resourceBounds() (bounds []bound) {
	data, addresses := resourceLimit(unix.RLIMIT_DATA), resourceLimit(unix.RLIMIT_AS)
	if data == unlimited && addresses == unlimited {
		return nil
	}
	status := readFile(os.DirFS("/"), "proc/self/status")
	if data < unlimited {
		used, _ := entry(status, "VmData:")
		bounds = append(bounds, bound{data - used<<10, "under ulimit -d", "raise that limit", true})
	}
	if addresses < unlimited {
		used, _ := entry(status, "VmSize:")
		arenas := (addresses - used<<10 - minReserve/2) / arenaSize
		bounds = append(bounds, bound{arenas*arenaSize + minReserve, "under ulimit -v", "raise that limit", true})
	}
	return bounds
}

func resourceLimit(resource int) int64 {
	var limit unix.Rlimit
	if unix.Getrlimit(resource, &limit) != nil {
		return unlimited
	}
	return int64(min(limit.Cur, unlimited))
}
