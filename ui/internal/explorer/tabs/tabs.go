// Package tabs is the contract between the explorer's root and its tabs, and the
// bar that lists them. Package tabset says which tabs there are.
package tabs

import (
	"errors"
	"slices"

	"chiaro/miners"
	"chiaro/ui/internal/app/finding"
	"chiaro/ui/internal/app/session"
	"chiaro/ui/internal/app/work"
	"chiaro/ui/internal/explorer/dialog"
	"chiaro/ui/internal/explorer/keymap"
	"chiaro/ui/internal/explorer/picker"
	"chiaro/ui/internal/term/canvas"
)

var (
	// ErrNoResult says that a tab has nothing to pin, export or copy, however long one waits.
	ErrNoResult = errors.New("there is no result in this tab")
	// ErrNoData says that nothing is loaded.
	ErrNoData = errors.New("no data is open; o opens a file or a sample")
)

// Tab is one screen of the explorer. Any method may be called while no data is open.
// A tab embeds Base for the methods that it has no use for.
type Tab interface {
	Title() string
	// Sync brings the tab in step with the session, after every message.
	// A tab that is not open only gives up its background work.
	Sync(open bool)
	Draw(v canvas.View)
	// Keys lists all of the tab's keys, those of panes without the focus as not enabled.
	// They come before the keys that work in any tab.
	Keys() keymap.Map
	Status() Status

	// Unfed says what the data lacks for this tab, or returns nil.
	Unfed() error
	// Blank reports whether the tab has nothing to work on, and draws only how to get it.
	Blank() bool
	// Busy reports whether there is progress to show.
	Busy() bool
	// Waiting reports whether what is on screen is about to be replaced.
	Waiting() bool

	// Notes are all that there is to say of what the tab shows.
	Notes() []string
	// Selection is the result on screen, and the index of its selected pattern.
	Selection() (finding.Finding, int, error)
	// SelectedNode is the id of the node under the cursor.
	SelectedNode() (id string, found bool)
	// Command is the shell command that gives what the tab shows.
	Command() (string, error)
}

// Status is the two lines under a tab.
type Status struct {
	Sentence string // on what is selected
	Detail   string
	Urgent   bool // the detail comes first where there is no room for both
}

// Shared is what the root gives every tab.
type Shared struct {
	Session *session.Session
	Stack   *dialog.Stack
	Pool    *work.Pool
	Nodes   *picker.Nodes
	Pinned  func(*miners.Pattern) bool
	// Press acts as if the user had pressed a key.
	Press func(name string)
	// KeyOf is the key that opens the tab of this name.
	KeyOf func(tab string) string
}

// Base is a tab that works on any data, in no time, and has no result.
type Base struct{ Shared }

// Unfed returns nil.
func (Base) Unfed() error { return nil }

// Blank reports whether no data is open.
func (b Base) Blank() bool { return b.Session.Data() == nil }

// Busy returns false.
func (Base) Busy() bool { return false }

// Waiting returns false.
func (Base) Waiting() bool { return false }

// Notes are the warnings and notes on the data.
func (b Base) Notes() []string {
	data := b.Session.Data()
	if data == nil {
		return nil
	}
	return slices.Concat(data.Report.Warnings, data.Notes())
}

// Selection returns ErrNoResult.
func (Base) Selection() (finding.Finding, int, error) { return finding.Finding{}, 0, ErrNoResult }

// SelectedNode finds none.
func (Base) SelectedNode() (string, bool) { return "", false }

// Command returns ErrNoResult.
func (Base) Command() (string, error) { return "", ErrNoResult }
