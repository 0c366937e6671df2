package cli

import (
	"os"
	"runtime"
	"runtime/debug"

	"chiaro/internal/memory"
)

const (
	// largeInput is the size of file from which the heap's settings matter.
	largeInput = 2 << 20
	// heapPerByte is the heap that a byte of a compressed file can take.
	heapPerByte  = 24
	maxHugePages = 8 << 30
	// Graphs hold no pointers, so collecting often costs little.
	garbagePercent = 25
	// While the heap is small there is nothing to collect, so the first collection waits for about 24 MB.
	firstGarbagePercent = 600
)

// prepareHeap readies memory for inputs that are large enough for it to matter.
func prepareHeap(inputs []string) {
	total := int64(0)
	for _, path := range inputs {
		if info, err := os.Stat(path); err == nil {
			total += info.Size()
		}
	}
	if total < largeInput {
		return
	}
	tunes := os.Getenv("GOGC") == ""
	if tunes {
		debug.SetGCPercent(firstGarbagePercent)
	}
	// Marked pages are mapped ahead, which would use up such a limit.
	if !memory.MappingIsLimited() {
		preferHugePages(min(total*heapPerByte, maxHugePages, memory.Available()/2))
	}
	if tunes {
		// This is due after the next collection. The block holds a pointer so that it shares its memory with nothing.
		runtime.AddCleanup(new(*byte), func(percent int) { debug.SetGCPercent(percent) }, garbagePercent)
	}
}
