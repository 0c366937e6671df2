package pins

import (
	"context"
	"errors"
	"slices"

	"chiaro/ui/internal/app/finding"
	"chiaro/ui/internal/app/pinstore"
)

// group is the pins of one set of inputs, as the store should hold them.
type group struct {
	files []finding.File
	pins  []finding.Pin
	adopt bool // also remove what earlier explorers left, which was offered
}

func (b *Board) groupOf(files []finding.File) int {
	at := slices.IndexFunc(b.groups, func(g group) bool { return slices.Equal(g.files, files) })
	if at < 0 {
		at = len(b.groups)
		b.groups = append(b.groups, group{files: files})
	}
	return at
}

// Unsaved is the number of pins that are in no file as they are now.
func (b *Board) Unsaved() int { return len(b.unsaved()) }

func (b *Board) unsaved() (pins []finding.Pin) {
	for _, p := range b.pins {
		if !p.exported && p.version > b.stored {
			pins = append(pins, p.Pin)
		}
	}
	return pins
}

// Saving reports whether a save is under way.
func (b *Board) Saving() bool { return b.saving.Busy() }

// Failed reports whether the last save failed.
func (b *Board) Failed() bool { return b.failure != nil }

// changed saves after pin at was added or edited.
func (b *Board) changed(at int) {
	b.pins[at].exported = false
	b.pins[at].version = b.version + 1
	b.save()
}

// Settle calls then once every pin is on disk, or else with the reason why not.
func (b *Board) Settle(then func(failure error)) {
	if b.Unsaved() == 0 {
		then(nil)
		return
	}
	b.save()
	b.afterSave = then
}

func (b *Board) save() {
	for i := range b.groups {
		b.groups[i].pins = nil
	}
	for _, p := range b.pins {
		if !p.exported {
			at := b.groupOf(p.Files)
			b.groups[at].pins = append(b.groups[at].pins, p.Pin)
		}
	}
	b.afterSave = nil
	b.version++
	version := b.version
	groups := slices.Clone(b.groups)
	b.saving.Start(func(context.Context, func(func())) func() {
		err := b.write(version, groups)
		return func() { b.saved(version, err) }
	})
}

func (b *Board) saved(version int, err error) {
	b.failure = nil
	if unsaved, is := errors.AsType[pinstore.UnsavedError](err); is {
		b.failure = unsaved.Cause
	} else {
		b.stored = version
	}
	if err != nil {
		b.stack.Fail(err)
	}
	if then := b.afterSave; then != nil {
		b.afterSave = nil
		then(b.failure)
	}
}

// write stores the pins before it lets go of anything that was offered.
func (b *Board) write(version int, groups []group) error {
	b.writing.Lock()
	defer b.writing.Unlock()
	if version <= b.written {
		return nil
	}
	var failures []error
	for _, g := range groups {
		failures = append(failures, b.store.Save(g.files, g.pins))
	}
	if err := errors.Join(failures...); err != nil {
		return err
	}
	for _, g := range groups {
		if g.adopt {
			failures = append(failures, b.store.Adopt(g.files, g.pins))
		}
	}
	b.written = version
	return errors.Join(failures...)
}

// Flush writes whatever has not been written, before the explorer ends. Unsaved
// pins that the state folder refuses go to a temporary file, which the error names.
func (b *Board) Flush() error {
	err := b.write(b.version, b.groups)
	unsaved, failed := errors.AsType[pinstore.UnsavedError](err)
	switch {
	case !failed:
		return err
	case b.Unsaved() == 0:
		return nil
	}
	return pinstore.Rescue(b.unsaved(), unsaved.Cause)
}
