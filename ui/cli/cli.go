// Package cli is chiaro's command line. Every flag is made from a miners.Param,
// and so are its help, its completions and its entry in the manual.
package cli

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"os/signal"
	"runtime"
	"syscall"

	"github.com/spf13/cobra"

	"chiaro/internal/memory"
	"chiaro/loaders"
	"chiaro/miners"
	"chiaro/ui"
	"chiaro/ui/internal/term/textout"
)

const (
	statusDone        = 0
	statusBadInput    = 1
	statusBadUsage    = 2
	statusInterrupted = 130
)

// Main runs the command that os.Args names, and returns its exit status.
func Main() int {
	shrinkThreads()
	memory.LimitHeap()
	ctx, stop := interruptible()
	defer stop()
	cmd := newRoot()
	err := execute(ctx, newRoot())
	status := statusOf(err)
	if status == statusBadInput || status == statusBadUsage {
		page := textout.NewPage(os.Stderr, textStyle(os.Stderr, colorFlags(cmd)))
		page.Failure("chiaro", err)
		_ = page.Flush() // there is nowhere else to report to
	}
	return status
}

// execute reports an interrupt even if it came when the work had all but ended,
// as during the search for a hint.
func execute(ctx context.Context, root *cobra.Command) error {
	err := memory.Catch("this command", "give less data", func() error { return root.ExecuteContext(ctx) })
	return cmp.Or(err, ctx.Err())
}

// interruptible ends at the first signal. A second one kills the process.
func interruptible() (context.Context, context.CancelFunc) {
	// A closed pipe then fails the write, instead of killing the process.
	signal.Notify(make(chan os.Signal, 1), syscall.SIGPIPE)
	signals := []os.Signal{os.Interrupt, syscall.SIGTERM}
	if !signal.Ignored(syscall.SIGHUP) { // as it is under nohup
		signals = append(signals, syscall.SIGHUP)
	}
	ctx, stop := signal.NotifyContext(context.Background(), signals...)
	context.AfterFunc(ctx, stop)
	return ctx, stop
}

func statusOf(err error) int {
	switch {
	case err == nil || closedPipe(err):
		return statusDone
	case errors.Is(err, context.Canceled) || errors.Is(err, ui.ErrInterrupted):
		return statusInterrupted
	case is[usageError](err) || is[*miners.UsageError](err) || is[*loaders.OptionError](err):
		return statusBadUsage
	}
	return statusBadInput
}

func is[E error](err error) bool {
	var target E
	return errors.As(err, &target)
}

// closedPipe reports whether the reader has had enough, as head does.
func closedPipe(err error) bool {
	const (
		brokenPipe  = syscall.Errno(109) // ERROR_BROKEN_PIPE
		closingPipe = syscall.Errno(232) // ERROR_NO_DATA
	)
	return errors.Is(err, syscall.EPIPE) ||
		runtime.GOOS == "windows" && (errors.Is(err, brokenPipe) || errors.Is(err, closingPipe))
}

// usageError is a command line that is wrong whatever the files hold.
type usageError string

func (e usageError) Error() string { return string(e) }

func usagef(format string, args ...any) error { return usageError(fmt.Sprintf(format, args...)) }
