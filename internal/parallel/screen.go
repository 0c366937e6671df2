package parallel

import (
	"runtime"
	"sync"
	"sync/atomic"
)

// spare is the number of threads that workers leave free: one for the screen,
// and one for the garbage collector, which holds a thread while it runs.
const spare = 2

var (
	changing sync.Mutex
	screens  int
	// reserved is what Workers was before the first screen, or 0 without one.
	reserved atomic.Int64
)

// Workers is the number of goroutines that keep every core busy.
func Workers() int {
	if n := reserved.Load(); n > 0 {
		return int(n)
	}
	return runtime.GOMAXPROCS(0)
}

// PutScreenFirst makes workers give way until release is called. Otherwise each
// goroutine between a key and its frame would wait out a worker's time slice.
func PutScreenFirst() (release func()) {
	changing.Lock()
	defer changing.Unlock()
	screens++
	if screens == 1 {
		reserved.Store(int64(Workers()))
		runtime.GOMAXPROCS(Workers() + spare)
	}
	return func() {
		changing.Lock()
		defer changing.Unlock()
		screens--
		if screens == 0 {
			runtime.GOMAXPROCS(Workers())
			reserved.Store(0)
		}
	}
}

// giveWay lowers the calling goroutine's priority for the rest of its life, if
// a screen comes first.
func giveWay() {
	if reserved.Load() > 0 {
		lowerPriority()
	}
}
