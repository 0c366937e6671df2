package cli

import (
	"os"
	"runtime/debug"
)

// prepareHeap readies memory for inputs that are large enough for it to matter.
func prepareHeap(inputs []string) {
	const (
		large      = 2 << 20
		perByte    = 24 // the heap that a byte of a compressed file can take
		mostMarked = 8 << 30
		// Graphs hold no pointers, so collecting often costs little.
		garbage = 50
	)
	total := int64(0)
	for _, path := range inputs {
		if info, err := os.Stat(path); err == nil {
			total += info.Size()
		}
	}
	if total < large {
		return
	}
	if os.Getenv("GOGC") == "" {
		debug.SetGCPercent(garbage)
	}
	preferHugePages(min(total*perByte, mostMarked))
}
