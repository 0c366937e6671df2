package names

import (
	"encoding/binary"
	"hash/maphash"
	"iter"
	"slices"
	"sync"

	"chiaro/internal/memory"
)

// Table gives keys to texts. The zero value is ready to use. A Batch lets
// several goroutines share it.
type Table struct {
	lock    sync.Mutex
	slots   []uint64 // the top bits of a hash, then the place of an entry's text; 0 if free
	entries []byte   // for each text its key, its length and its bytes
	count   int
}

const (
	placeBits  = 36
	placeMask  = 1<<placeBits - 1
	headerSize = 8 // of an entry
)

var seed = maphash.MakeSeed()

func tagOf(text []byte) uint64 { return maphash.Bytes(seed, text) &^ placeMask }

// Key is the key of text, which it does not keep.
func (t *Table) Key(text []byte) Key {
	if key, isNumber := decimal(text); isNumber {
		return key
	}
	t.makeRoom(1)
	return t.intern(text, tagOf(text))
}

// KeyOf is Key for a string.
func (t *Table) KeyOf(text string) Key { return t.Key([]byte(text)) }

// Len is the number of keys below 0.
func (t *Table) Len() int {
	t.lock.Lock()
	defer t.lock.Unlock()
	return t.count
}

// places yields where in entries the texts of the keys ^0, ^1 and so on begin and end.
func (t *Table) places() iter.Seq2[int, int] {
	return func(yield func(from, to int) bool) {
		for from := headerSize; from <= len(t.entries); {
			to := from + int(binary.LittleEndian.Uint32(t.entries[from-4:]))
			if !yield(from, to) {
				return
			}
			from = to + headerSize
		}
	}
}

// find returns the key of text, or 0 and the free slot where it belongs.
func (t *Table) find(text []byte, tag uint64) (key Key, free *uint64) {
	for i := t.home(tag); ; i = (i + 1) & (len(t.slots) - 1) {
		slot := t.slots[i]
		if slot == 0 {
			return 0, &t.slots[i]
		}
		if slot&^placeMask != tag {
			continue
		}
		entry := t.entries[slot&placeMask-headerSize:]
		header := binary.LittleEndian.Uint64(entry)
		if string(entry[headerSize:][:header>>32]) == string(text) {
			return Key(header), nil
		}
	}
}

func (t *Table) intern(text []byte, tag uint64) Key {
	key, free := t.find(text, tag)
	if key != 0 {
		return key
	}
	if need := len(t.entries) + headerSize + len(text); need > cap(t.entries) {
		t.entries = append(memory.Room[byte](2*need), t.entries...) // append alone grows in small, costly steps
	}
	key = ^Key(t.count)
	t.count++
	t.entries = binary.LittleEndian.AppendUint64(t.entries, uint64(uint32(key))|uint64(len(text))<<32)
	*free = tag | uint64(len(t.entries))
	t.entries = append(t.entries, text...)
	return key
}

func (t *Table) home(slot uint64) int {
	return int((slot >> placeBits) * uint64(len(t.slots)) >> (64 - placeBits))
}

func (t *Table) makeRoom(more int) {
	for 3*(t.count+more) > 2*len(t.slots) {
		old := t.slots
		t.slots = memory.Make[uint64](max(64, 2*len(old)))
		for _, slot := range old {
			if slot != 0 {
				i := t.home(slot)
				for t.slots[i] != 0 {
					i = (i + 1) & (len(t.slots) - 1)
				}
				t.slots[i] = slot
			}
		}
	}
}

// Batch looks up many texts at once, so that their misses in the cache overlap.
type Batch struct {
	Table *Table

	waiting []request
	touched byte // keeps the compiler from dropping the loads that warm the cache
}

type request struct {
	text []byte
	tag  uint64
	at   *Key
}

// Put stores the key of text at a place, at the latest in Flush. Until then text must not change.
func (b *Batch) Put(at *Key, text []byte) {
	const longest = 2048
	if key, isNumber := decimal(text); isNumber {
		*at = key
		return
	}
	b.waiting = append(b.waiting, request{text, tagOf(text), at})
	if len(b.waiting) == longest {
		b.Flush()
	}
}

// Flush stores the keys that are still due.
func (b *Batch) Flush() {
	const together = 64
	t := b.Table
	t.lock.Lock()
	defer t.lock.Unlock()
	t.makeRoom(len(b.waiting))
	for requests := range slices.Chunk(b.waiting, together) {
		var slots [together]uint64
		for i := range requests {
			slots[i] = t.slots[t.home(requests[i].tag)]
		}
		if touched := b.touched; t.count > 0 {
			for _, slot := range slots[:len(requests)] {
				touched += t.entries[max(slot&placeMask, 1)-1]
			}
			b.touched = touched
		}
		for i := range requests {
			*requests[i].at = t.intern(requests[i].text, requests[i].tag)
		}
	}
	b.waiting = b.waiting[:0]
}
