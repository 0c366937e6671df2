// Package memory stops work that would not fit. Go cannot recover from a refused
// allocation: it prints every stack and exits. So a large allocation is checked
// before it is made, and growth in small steps is watched.
//
//   - Check is for a size that is known in advance, where an error can be returned.
//   - Need is for code deep below a Guard; Make, Append and the like call it.
//   - Guard turns their refusal into an error, and cancels work that fills the memory.
//   - Cap lowers a miner's own limit to what there is.
package memory

import (
	"fmt"
	"io"
	"runtime"
	"slices"
	"sync"
	"unsafe"
)

// small is the size below which an allocation is not checked. The reserve covers it.
const small = 1 << 20

// Error says that some work does not fit, in one line.
type Error struct {
	What, Remedy string // such as "reading a.csv" and "give fewer rows"

	needed, free int64 // needed is 0 if the memory filled up gradually
	bound        bound
}

func (e *Error) Error() string {
	text := "not enough memory"
	if e.What != "" {
		text += " for " + e.What
	}
	if e.needed > 0 {
		text += fmt.Sprintf(" (%s more needed, %s free %s); ", Size(e.needed), Size(e.free), e.bound.where)
	} else {
		text += fmt.Sprintf(" (all is used %s); ", e.bound.where)
	}
	if e.Remedy != "" {
		text += e.Remedy + ", or "
	}
	return text + e.bound.remedy
}

// Size spells a number of bytes, such as "1.2 GB".
func Size(bytes int64) string {
	const mega, giga, tera = 1e6, 1e9, 1e12
	size := float64(bytes)
	switch {
	case size >= tera:
		return fmt.Sprintf("%.1f TB", size/tera)
	case size >= giga:
		return fmt.Sprintf("%.1f GB", size/giga)
	}
	return fmt.Sprintf("%.0f MB", size/mega)
}

// Available is how many more bytes the process can safely use. Garbage that was
// not collected yet counts as used.
func Available() int64 { return measure().spare() }

// Cap is the usual limit on what a search may keep, or less if memory is short.
func Cap(usual int) int {
	// The rest is for the search's other tables and its garbage.
	const share = 2
	now := measure()
	if now.spare()/share >= int64(usual) {
		return usual
	}
	if now.used > now.spare()/share { // enough of it may be garbage to matter
		runtime.GC()
		now = measure()
	}
	return int(min(int64(usual), max(small, now.spare()/share)))
}

// Check returns an *Error if bytes more do not fit. It costs nothing below 1 MB,
// and some microseconds above. what and remedy are as in Error.
func Check(bytes int64, what, remedy string) error {
	refusal := refuse(bytes)
	if refusal == nil {
		return nil
	}
	refusal.What = what
	refusal.Remedy = remedy
	return refusal
}

func refuse(bytes int64) *Error {
	if bytes < small {
		return nil
	}
	// Short of ample room, garbage is collected first, so that its space is used again.
	const ample = 4
	now := measure()
	if bytes <= (now.block-now.reserve)/ample {
		return nil
	}
	runtime.GC()
	now = measure()
	free := max(0, min(now.block, now.spare()))
	if bytes <= free || now.used+bytes <= alwaysGranted {
		return nil
	}
	return &Error{needed: bytes, free: free, bound: now.bound}
}

// Need panics with an *Error, for a Guard to recover, if bytes more do not fit.
func Need(bytes int64) {
	if refusal := refuse(bytes); refusal != nil {
		panic(refusal)
	}
}

// allocating keeps two workers from being promised the same bytes.
var allocating sync.Mutex

// Make is make([]T, n) after Need.
func Make[T any](n int) []T {
	bytes := bytesOf[T](n)
	if bytes >= small {
		allocating.Lock()
		defer allocating.Unlock()
		Need(bytes)
	}
	return make([]T, n)
}

// Room is make([]T, 0, n) after Need.
func Room[T any](n int) []T { return Make[T](n)[:0] }

// Clone is slices.Clone after Need.
func Clone[S ~[]T, T any](list S) S {
	Need(bytesOf[T](len(list)))
	return slices.Clone(list)
}

// Grow is slices.Grow after Need: n more items can then be appended to list.
func Grow[T any](list []T, n int) []T {
	if n <= cap(list)-len(list) {
		return list
	}
	return grow(list, n)
}

func grow[T any](list []T, n int) []T {
	size := max(len(list)+n, cap(list)+cap(list)/4) // as append grows a long list
	if bytesOf[T](size) < small {
		return slices.Grow(list, n)
	}
	longer := Make[T](size)
	return longer[:copy(longer, list)]
}

// Append is append after Need.
func Append[T any](list []T, items ...T) []T { return append(Grow(list, len(items)), items...) }

// ReadAll is io.ReadAll after Need.
func ReadAll(r io.Reader) ([]byte, error) {
	const firstSize = 4 << 10
	var content []byte
	for {
		if len(content) == cap(content) {
			content = Grow(content, max(firstSize, len(content)))
		}
		n, err := r.Read(content[len(content):cap(content)])
		content = content[:len(content)+n]
		if err == io.EOF {
			return content, nil
		}
		if err != nil {
			return content, err
		}
	}
}

// Map is make(map[K]V, n) after Need.
func Map[K comparable, V any](n int) map[K]V {
	const slack = 2 // a map's tables are at times less than half full
	Need(slack * (bytesOf[K](n) + bytesOf[V](n)))
	return make(map[K]V, n)
}

// Repeat is n copies of an item, after Need.
func Repeat[T any](item T, n int) []T {
	Need(bytesOf[T](n))
	return slices.Repeat([]T{item}, n)
}

func bytesOf[T any](n int) int64 {
	var item T
	return int64(n) * int64(unsafe.Sizeof(item))
}
