package minertab

import (
	"errors"

	"chiaro/ui/internal/explorer/tabs"
	"chiaro/ui/internal/present"
)

// maxWindowSeeds keeps the command that reproduces an opened window of a length to paste.
const maxWindowSeeds = 30

// opensWindow reports whether enter opens the selected pattern's window, and follows no node.
func (t *Tab) opensWindow() bool {
	p := t.list.Selected()
	return p != nil && p.Window != nil && (t.focus == listPane || t.cursorMember() == nil)
}

// openWindow compares the selected pattern's window with the time before it, around its busiest members.
func (t *Tab) openWindow() error {
	switch {
	case t.Session.Data() == nil:
		return tabs.ErrNoData
	case t.stale():
		return errNoResultYet
	case len(t.Session.Input().Paths) == 2:
		return errors.New("the two inputs are A and B; open them as one file to compare an episode with its past")
	}
	p := t.list.Selected()
	var seeds []string
	for _, member := range present.Busiest(p, maxWindowSeeds) {
		seeds = append(seeds, p.Members[member].ID)
	}
	if err := t.Session.OpenWindow(p.Window, seeds); err != nil {
		return err
	}
	t.Stack.Say(present.Of(t.listed, t.list.Cursor()).Title() + " is B; , and . slide the windows, and u goes back.")
	return nil
}
