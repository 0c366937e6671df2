//go:build unix

package ui

import (
	"context"
	"os"
	"syscall"
	"time"

	"golang.org/x/sys/unix"
)

// hasJobControl reports whether a shell started this process as a job. Such a job
// has a process group of its own, while the program that tmux, ssh or a container
// starts is in that of its session's leader, or a child of init.
func hasJobControl() bool {
	group, groupErr := unix.Getpgid(0)
	session, sessionErr := unix.Getsid(0)
	return groupErr == nil && sessionErr == nil && group != session && os.Getppid() > 1
}

// wakeIfNotStopped keeps sending the signal that Bubble Tea waits for after it
// asks to be stopped, since the system may ignore that request. A process that
// does stop sends nothing until its shell continues it.
func wakeIfNotStopped() (resumed func()) {
	const patience = 500 * time.Millisecond
	ctx, cancel := context.WithCancel(context.Background())
	go func() {
		for {
			select {
			case <-ctx.Done():
				return
			case <-time.After(patience):
				_ = syscall.Kill(os.Getpid(), syscall.SIGCONT)
			}
		}
	}()
	return cancel
}
