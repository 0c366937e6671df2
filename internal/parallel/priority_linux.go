package parallel

import (
	"runtime"
	"syscall"
)

// niceness gives a worker a third of a normal thread's share: enough to go on
// when other programs are busy too.
const niceness = 5

// lowerPriority never unlocks the thread, so it ends with the goroutine and
// nothing else runs at its priority.
func lowerPriority() {
	runtime.LockOSThread()
	_ = syscall.Setpriority(syscall.PRIO_PROCESS, 0, niceOfThread()+niceness) // a refusal costs only some latency
}

// niceOfThread undoes the system call's encoding, which is 20 less the niceness.
func niceOfThread() int {
	encoded, err := syscall.Getpriority(syscall.PRIO_PROCESS, 0)
	if err != nil {
		return 0
	}
	return 20 - encoded
}
