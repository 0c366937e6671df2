package parallel

import (
	"runtime"
	"testing"
)

func TestScreensAddThreadsButNoWorkers(t *testing.T) {
	before := runtime.GOMAXPROCS(0)
	first, second := PutScreenFirst(), PutScreenFirst()
	first()
	if Workers() != before || runtime.GOMAXPROCS(0) != before+spare {
		t.Errorf("with a screen, %d cores have %d workers and %d threads", before, Workers(), runtime.GOMAXPROCS(0))
	}
	second()
	if Workers() != before || runtime.GOMAXPROCS(0) != before {
		t.Errorf("after it, %d cores have %d workers and %d threads", before, Workers(), runtime.GOMAXPROCS(0))
	}
}
