package cli

import (
	"os"

	"golang.org/x/sys/windows"
)

// understandsCodes asks a console to act on escape codes, and reports whether it will.
func understandsCodes(terminal *os.File) bool {
	console := windows.Handle(terminal.Fd())
	var mode uint32
	return windows.GetConsoleMode(console, &mode) == nil &&
		windows.SetConsoleMode(console, mode|windows.ENABLE_VIRTUAL_TERMINAL_PROCESSING) == nil
}
