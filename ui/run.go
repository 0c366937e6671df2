package ui

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/signal"
	"slices"
	"strings"
	"syscall"
	"time"

	tea "charm.land/bubbletea/v2"
	"github.com/charmbracelet/colorprofile"

	"chiaro/internal/parallel"
	"chiaro/internal/words"
	"chiaro/ui/internal/term/canvas"
)

// framesPerSecond is Bubble Tea's most. A key waits for the next frame, and only changes are sent.
const framesPerSecond = 120

// ErrInterrupted is returned when ctrl+c or the context ended the explorer.
var ErrInterrupted = errors.New("interrupted")

// Run shows the explorer on the terminal until the user quits or ctx ends.
// Standard output must be a terminal; standard input may be an input.
func Run(ctx context.Context, options Options) error {
	ctx, stop := signal.NotifyContext(ctx, os.Interrupt, syscall.SIGTERM, syscall.SIGHUP)
	defer stop()
	defer parallel.PutScreenFirst()()
	// The theme answers to NO_COLOR, so that --theme and t can overrule it.
	profile := canvas.Richest(colorprofile.Detect(os.Stdout, slices.DeleteFunc(os.Environ(), isNoColor)))
	m := newModel(ctx, options, os.Getenv("NO_COLOR") != "" || profile <= colorprofile.ANSI)
	m.look.Indexed = profile == colorprofile.ANSI256
	_, err := tea.NewProgram(m, tea.WithContext(ctx), tea.WithoutSignalHandler(), tea.WithFPS(framesPerSecond),
		tea.WithColorProfile(max(profile, colorprofile.ASCII))).Run()

	m.pool.Close(time.Second)
	if failure := m.keepPins(); failure != nil {
		return failure
	}
	if errors.Is(err, tea.ErrInterrupted) || ctx.Err() != nil {
		return ErrInterrupted
	}
	if err == nil && m.session.Data() == nil {
		return m.neverLoaded
	}
	return err
}

// keepPins saves the pins for the last time, and says so.
func (m *model) keepPins() error {
	if m.pinsDiscarded {
		return nil
	}
	if err := m.pins.Flush(); err != nil {
		return err
	}
	if n := m.pins.Unexported(); n > 0 {
		fmt.Fprintf(os.Stderr, "Kept %s for the next time that you open this data.\n", words.Plural(n, "pin"))
	}
	return nil
}

func isNoColor(variable string) bool { return strings.HasPrefix(variable, "NO_COLOR=") }
