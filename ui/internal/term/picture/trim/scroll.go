package trim

import "chiaro/ui/internal/term/canvas"

// Window is the part of a run of rows or columns that is in sight.
type Window struct{ first int }

// Follow moves as little as it can to show the cursor among size of n items,
// and returns the first in sight.
func (w *Window) Follow(cursor, size, n int) int {
	w.first = max(0, min(max(w.first, cursor-size+1), cursor, n-size))
	return w.first
}

// Within is the nearest to i of n items.
func Within(i, n int) int { return max(0, min(i, n-1)) }

// Step is where a key takes a cursor in n rows, of which a page is in sight.
// It reports whether the key is one that moves up or down.
func Step(key string, row, page, n int) (int, bool) {
	by, known := canvas.Stride(key, page, n)
	return Within(row+by, n), known
}

// Sideways is Step for the keys left and right.
func Sideways(key string, column, n int) (int, bool) {
	by, known := map[string]int{"left": -1, "right": 1}[key]
	return Within(column+by, n), known
}
