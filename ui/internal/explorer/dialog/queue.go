package dialog

// Queue keeps the keys that must wait for a dialog's background work, such as an
// enter that was pressed before the matches of what was typed have arrived.
type Queue struct{ keys []Key }

// Hold keeps a key that acts on the dialog, and any key after it. It never keeps esc.
func (q *Queue) Hold(dialog Dialog, key Key) bool {
	_, acts := dialog.Keys().Find(key.Name)
	if key.Name == "esc" || !acts && len(q.keys) == 0 {
		return false
	}
	q.keys = append(q.keys, key)
	return true
}

// Replay presses the kept keys, for as long as the dialog is on top.
func (q *Queue) Replay(stack *Stack, dialog Dialog) {
	keys := q.keys
	q.keys = nil
	for _, key := range keys {
		if stack.Top() == dialog {
			stack.Press(key)
		}
	}
}
