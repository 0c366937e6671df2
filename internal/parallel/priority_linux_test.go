package parallel

import "testing"

func TestOnlyWorkersBesideAScreenGiveWay(t *testing.T) {
	niceAfter := func(step func()) int {
		nice := make(chan int)
		go func() {
			step()
			nice <- niceOfThread()
		}()
		return <-nice
	}
	normal := niceOfThread()
	if got := niceAfter(giveWay); got != normal {
		t.Errorf("without a screen the niceness went from %d to %d", normal, got)
	}
	defer PutScreenFirst()()
	for range 20 {
		if got, want := niceAfter(giveWay), min(19, normal+niceness); got != want {
			t.Fatalf("a worker has niceness %d, want %d", got, want)
		}
		if got := niceAfter(func() {}); got != normal {
			t.Fatalf("a later goroutine inherited niceness %d", got)
		}
	}
}
