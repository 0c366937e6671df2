package names

import (
	"math/bits"
	"strconv"

	"chiaro/loaders/internal/value"
)

// Union gathers the texts of several tables, cleaned, and then numbers them
// from 0. The zero value is ready to use.
type Union struct {
	texts   Table
	within  map[*Table][]Key // for each table, what its keys below 0 became
	numbers []uint64         // a bit for each key from 0 up
	before  []int32          // for each word of numbers, the bits set before it
}

// Include adds keys of a table.
func (u *Union) Include(table *Table, keys []Key) {
	if _, known := u.within[table]; !known {
		if u.within == nil {
			u.within = map[*Table][]Key{}
		}
		became := make([]Key, table.Len())
		for i, text := range table.Texts() {
			became[i] = u.Add(text)
		}
		u.within[table] = became
	}
	for _, key := range keys {
		if key >= 0 {
			u.mark(key)
		}
	}
}

// Add adds one text, and returns its key within the union.
func (u *Union) Add(text string) Key {
	key := u.texts.KeyOf(value.Clean(text))
	if key >= 0 {
		u.mark(key)
	}
	return key
}

// Has reports whether text was added.
func (u *Union) Has(text string) bool {
	cleaned := []byte(value.Clean(text))
	if key, isNumber := decimal(cleaned); isNumber {
		return int(key>>6) < len(u.numbers) && u.numbers[key>>6]>>(key&63)&1 != 0
	}
	if u.texts.Len() == 0 {
		return false
	}
	s, _ := u.texts.find(cleaned)
	return s.key != 0
}

func (u *Union) mark(key Key) {
	if int(key>>6) >= len(u.numbers) {
		u.numbers = append(u.numbers, make([]uint64, int(key>>6)+1-len(u.numbers))...)
	}
	u.numbers[key>>6] |= 1 << (key & 63)
}

// Close lists the texts in the order of their indexes. Nothing may be added afterwards.
func (u *Union) Close() []string {
	u.before = make([]int32, len(u.numbers))
	count := u.texts.Len()
	for i, word := range u.numbers {
		u.before[i] = int32(count)
		count += bits.OnesCount64(word)
	}
	digits := len(strconv.Itoa(64 * len(u.numbers)))
	all := append(make([]byte, 0, len(u.texts.text)+digits*(count-u.texts.Len())), u.texts.text...)
	ends := append(make([]int, 0, count), u.texts.ends...)
	for i, word := range u.numbers {
		for ; word != 0; word &= word - 1 {
			all = appendDigits(all, Key(i<<6+bits.TrailingZeros64(word)))
			ends = append(ends, len(all))
		}
	}
	return cutAt(string(all), ends)
}

// Index is the place among the closed texts of a key that Add returned.
func (u *Union) Index(key Key) int32 {
	if key < 0 {
		return ^key
	}
	return u.before[key>>6] + int32(bits.OnesCount64(u.numbers[key>>6]&(1<<(key&63)-1)))
}

// Translate replaces included keys of a table by number[their index].
func (u *Union) Translate(table *Table, keys []Key, number []int32) {
	became := u.within[table]
	for i, key := range keys {
		if key < 0 {
			key = became[^key]
		}
		keys[i] = number[u.Index(key)]
	}
}
