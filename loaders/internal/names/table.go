// Package names turns the ids in a file into small numbers, without allocating
// for each row.
package names

import (
	"encoding/binary"
	"hash/maphash"
	"math/bits"
)

// Key stands for a text within a Table. A short run of digits has a key from
// 0 up, which is computed without a look-up; other texts have keys below 0.
type Key = int32

// MostDigits is the length of the longest run of digits whose key is computed.
const MostDigits = 8

// firstOfLength is the key of "0", "00", "000" and so on, so that 007 is not 7.
var firstOfLength = [MostDigits + 2]Key{0, 0, 10, 110, 1110, 11110, 111110, 1111110, 11111110, 111111110}

// OfDigits is the key of 1 to MostDigits digits that spell a number.
func OfDigits(number uint32, length int) Key { return firstOfLength[length] + Key(number) }

func appendDigits(text []byte, key Key) []byte {
	length := 1
	for key >= firstOfLength[length+1] {
		length++
	}
	text = append(text, "00000000"[:length]...)
	for i, number := len(text)-1, key-firstOfLength[length]; number > 0; i, number = i-1, number/10 {
		text[i] += byte(number % 10)
	}
	return text
}

// Table gives keys to texts. The zero value is ready to use.
type Table struct {
	slots []slot
	text  []byte
	ends  []int // of each entry in text
	seed  maphash.Seed
	salt  uint64
}

// slot decides most look-ups by itself, so that they miss the cache only once.
type slot struct {
	head uint64 // the first 8 bytes
	tag  uint32 // 28 bits of the hash, and the length up to 9
	key  Key    // 0 if the slot is free
}

// Key is the key of text, which it does not keep.
func (t *Table) Key(text []byte) Key {
	if key, isNumber := decimal(text); isNumber {
		return key
	}
	if 3*len(t.ends) >= 2*len(t.slots) {
		t.grow()
	}
	s, wanted := t.find(text)
	if s.key == 0 {
		wanted.key = ^Key(len(t.ends))
		t.text = append(t.text, text...)
		t.ends = append(t.ends, len(t.text))
		*s = wanted
	}
	return s.key
}

// KeyOf is Key for a string.
func (t *Table) KeyOf(text string) Key { return t.Key([]byte(text)) }

// Len is the number of keys below 0.
func (t *Table) Len() int { return len(t.ends) }

// Text is the text that a key stands for.
func (t *Table) Text(key Key) string {
	if key >= 0 {
		return string(appendDigits(nil, key))
	}
	return string(t.bytes(key))
}

// Texts lists the texts of the keys ^0, ^1 and so on. They share one allocation.
func (t *Table) Texts() []string { return cutAt(string(t.text), t.ends) }

func cutAt(all string, ends []int) []string {
	texts, start := make([]string, len(ends)), 0
	for i, end := range ends {
		texts[i], start = all[start:end], end
	}
	return texts
}

func (t *Table) bytes(key Key) []byte {
	if key == ^0 {
		return t.text[:t.ends[0]]
	}
	return t.text[t.ends[^key-1]:t.ends[^key]]
}

func decimal(text []byte) (key Key, ok bool) {
	if len(text) == 0 || len(text) > MostDigits {
		return 0, false
	}
	for _, c := range text {
		if c-'0' > 9 {
			return 0, false
		}
		key = key*10 + Key(c-'0')
	}
	return OfDigits(uint32(key), len(text)), true
}

// find returns the slot that holds text, or the free one where it belongs.
func (t *Table) find(text []byte) (found *slot, wanted slot) {
	var hash uint64
	if len(text) > 8 {
		wanted.head, hash = binary.LittleEndian.Uint64(text), maphash.Bytes(t.seed, text)
	} else {
		wanted.head = shortHead(text)
		high, low := bits.Mul64(wanted.head^t.salt, 0x9e3779b97f4a7c15)
		hash = (high ^ low) * 0xbf58476d1ce4e5b9
	}
	wanted.tag = uint32(hash>>36)<<4 | uint32(min(len(text), 9))
	for i := t.home(wanted.tag); ; i = (i + 1) & (len(t.slots) - 1) {
		s := &t.slots[i]
		if s.key == 0 || s.tag == wanted.tag && s.head == wanted.head && (len(text) <= 8 || string(t.bytes(s.key)) == string(text)) {
			return s, wanted
		}
	}
}

func shortHead(text []byte) (head uint64) {
	if cap(text) >= 8 {
		return binary.LittleEndian.Uint64(text[:8]) & (1<<(8*uint(len(text))) - 1)
	}
	for i, c := range text {
		head |= uint64(c) << (8 * i)
	}
	return head
}

func (t *Table) home(tag uint32) int { return int(uint64(tag) * uint64(len(t.slots)) >> 32) }

func (t *Table) grow() {
	old := t.slots
	if old == nil {
		t.seed = maphash.MakeSeed()
		t.salt = maphash.String(t.seed, "")
	}
	t.slots = make([]slot, max(64, 2*len(old)))
	for _, s := range old {
		if s.key != 0 {
			i := t.home(s.tag)
			for t.slots[i].key != 0 {
				i = (i + 1) & (len(t.slots) - 1)
			}
			t.slots[i] = s
		}
	}
}
