// Package pins is the patterns that the user kept: their list, and their copy
// in the state folder until they are exported.
package pins

import (
	"context"
	"fmt"
	"slices"
	"sync"

	"chiaro/internal/words"
	"chiaro/miners"
	"chiaro/ui/internal/app/finding"
	"chiaro/ui/internal/app/pinstore"
	"chiaro/ui/internal/app/work"
	"chiaro/ui/internal/explorer/dialog"
	"chiaro/ui/internal/present"
	"chiaro/ui/internal/term/canvas"
)

type pin struct {
	finding.Pin
	exported bool // as it is now, to a file that brings it back
	version  int  // of the save that first has it as it is now; 0 if it came from a file
}

// Board holds the pins.
type Board struct {
	stack           *dialog.Stack
	store           *pinstore.Store
	saving, finding *work.Slot
	pins            []pin
	groups          []group

	// known are the pins that were in an export, as they were then. If one is gone
	// from pins, the user changed or removed it.
	known []finding.Pin

	version   int   // of the groups
	stored    int   // the last version that is known to be on disk
	failure   error // why the last save failed
	afterSave func(failure error)

	writing sync.Mutex
	written int // the last version on disk, guarded by writing
}

// New makes an empty board.
func New(stack *dialog.Stack, pool *work.Pool) *Board {
	return &Board{stack: stack, store: pinstore.Open(), saving: pool.Slot(), finding: pool.Slot()}
}

// All lists the pins.
func (b *Board) All() []finding.Pin {
	all := make([]finding.Pin, len(b.pins))
	for i := range b.pins {
		all[i] = b.pins[i].Pin
	}
	return all
}

// Len is the number of pins.
func (b *Board) Len() int { return len(b.pins) }

// Unexported is the number of pins that only the state folder holds.
func (b *Board) Unexported() int {
	return len(slices.DeleteFunc(slices.Clone(b.pins), func(p pin) bool { return p.exported }))
}

// Has reports whether a pattern is pinned.
func (b *Board) Has(p *miners.Pattern) bool {
	return slices.ContainsFunc(b.pins, func(pin pin) bool { return present.Same(&pin.Result.Patterns[0], p) })
}

func (b *Board) indexOf(f finding.Finding) int {
	return slices.IndexFunc(b.pins, func(pin pin) bool {
		return present.Same(&pin.Result.Patterns[0], &f.Result.Patterns[0]) && pin.Command() == f.Command() &&
			slices.Equal(pin.Files, f.Files)
	})
}

// Add pins pattern i of a finding. If it is pinned already, it asks for a note.
func (b *Board) Add(f finding.Finding, i int) {
	if at := b.indexOf(f.Only(i)); at >= 0 {
		b.annotate(at)
		return
	}
	const maxShapeWidth = 40
	name := present.Of(&f, i).PinName(func(shape string) string { return canvas.Fit(shape, maxShapeWidth) })
	b.pins = append(b.pins, pin{Pin: finding.Pin{Name: name, Finding: f.Only(i)}})
	b.changed(len(b.pins) - 1)
	b.afterSave = func(failure error) {
		if failure == nil {
			b.stack.Say(fmt.Sprintf("Pinned “%s”. Press p again for a note, P for the list.", name))
		}
	}
}

func (b *Board) annotate(at int) {
	b.stack.Ask(dialog.Prompt{Title: "Note on " + b.pins[at].Name, Help: "It goes into exports with the pin.",
		Initial: b.pins[at].Note, Submit: func(text string) error {
			b.pins[at].Note = text
			b.changed(at)
			return nil
		}})
}

// Take adds pins from elsewhere, but none twice.
func (b *Board) Take(pins []finding.Pin, exported bool) {
	for _, p := range pins {
		at := b.indexOf(p.Finding)
		if at < 0 || b.pins[at].Name != p.Name || b.pins[at].Note != p.Note {
			b.pins = append(b.pins, pin{Pin: p, exported: exported})
		}
	}
	if exported {
		b.known = append(b.known, pins...)
	}
	b.save()
}

// Known lists the pins that need no keeping when an export is overwritten: those
// that are here, and those that the user has since changed or removed.
func (b *Board) Known() []finding.Pin { return slices.Concat(b.All(), b.known) }

// Exported records that these pins are in a file that brings them back.
func (b *Board) Exported(pins []finding.Pin) {
	b.known = append(b.known, pins...)
	for i, have := range b.pins {
		b.pins[i].exported = have.exported || slices.ContainsFunc(pins, func(p finding.Pin) bool {
			return &p.Result.Patterns[0] == &have.Result.Patterns[0] && p.Name == have.Name && p.Note == have.Note
		})
	}
	b.save()
}

// Offer looks for pins that were left on these inputs, and asks whether to bring them back.
func (b *Board) Offer(files []finding.File) {
	b.finding.Start(func(context.Context, func(func())) func() {
		left, err := b.store.Load(files)
		return func() {
			if err != nil {
				b.stack.Fail(err)
			}
			if len(left) == 0 {
				return
			}
			settle := func(keep []finding.Pin) func() {
				return func() {
					b.groups[b.groupOf(files)].adopt = true
					b.Take(keep, false)
				}
			}
			text := fmt.Sprintf("You left %s on this data without exporting, the last being “%s”.",
				words.Plural(len(left), "pin"), left[len(left)-1].Name)
			b.stack.Question("Pins from earlier", text,
				dialog.Answer{Key: "enter", Does: "bring them back", Act: settle(left)},
				dialog.Answer{Key: "D", Does: "discard", Act: settle(nil)},
				dialog.Answer{Key: "esc", Does: "not now"})
		}
	})
}
