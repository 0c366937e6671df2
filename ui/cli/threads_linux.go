//go:build cgo

package cli

import (
	"os"
	"slices"
	"syscall"

	"chiaro/internal/memory"
)

// threadStack is ample, since Go code runs on stacks of its own.
const threadStack = 512 << 10

// shrinkThreads starts the program anew with small threads, if ulimit counts
// addresses. Where a C compiler is installed, Go links the C library for a
// dependency's sake. That gives each thread 8 MB of stack and a 64 MB arena, and
// aborts when a new thread does not fit. Both sizes are fixed at a program's start.
func shrinkThreads() {
	var stack syscall.Rlimit
	if syscall.Getrlimit(syscall.RLIMIT_STACK, &stack) != nil || stack.Cur <= threadStack {
		return
	}
	program, err := os.Executable()
	if err != nil || !memory.MappingIsLimited() {
		return
	}
	if syscall.Setrlimit(syscall.RLIMIT_STACK, &syscall.Rlimit{Cur: threadStack, Max: stack.Max}) != nil {
		return
	}
	// Exec returns only if it fails, as with more arguments than a small stack holds.
	_ = syscall.Exec(program, os.Args, slices.Concat(os.Environ(), []string{"MALLOC_ARENA_MAX=1"}))
	_ = syscall.Setrlimit(syscall.RLIMIT_STACK, &stack)
}
