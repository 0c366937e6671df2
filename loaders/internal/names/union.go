package names

import (
	"math/bits"
	"strconv"
	"strings"

	"chiaro/internal/memory"
	"chiaro/loaders/internal/value"
)

// Union gathers the texts of several tables, cleaned, and then numbers them
// from 0. The zero value is ready to use. It may add texts to the first table.
type Union struct {
	texts   *Table
	within  map[*Table][]Key // for each table, what its keys below 0 became; nil for the same
	numbers []uint64         // a bit for each key from 0 up
	before  []int32          // for each word of numbers, the bits set before it
}

// Include adds keys of a table, and all its texts.
func (u *Union) Include(table *Table, keys []Key) {
	if _, known := u.within[table]; !known {
		if u.within == nil {
			u.within = map[*Table][]Key{}
		}
		u.within[table] = u.includeTexts(table)
	}
	numbers := u.numbers
	for _, key := range keys {
		switch word := int(key >> 6); {
		case word < 0:
		case word < len(numbers): // spares nearly all keys a call
			numbers[word] |= 1 << (key & 63)
		default:
			u.mark(key)
			numbers = u.numbers
		}
	}
}

func (u *Union) includeTexts(table *Table) (became []Key) {
	if u.texts == nil {
		u.texts = table
		if table.isClean() {
			return nil
		}
		u.texts = new(Table)
	}
	became = memory.Make[Key](table.count)
	batch := Batch{Table: u.texts}
	i := 0
	for from, to := range table.places() {
		batch.Put(&became[i], value.CleanBytes(table.entries[from:to]))
		i++
	}
	batch.Flush()
	for _, key := range became {
		if key >= 0 {
			u.mark(key)
		}
	}
	return became
}

func (t *Table) isClean() bool {
	for from, to := range t.places() {
		if text := t.entries[from:to]; string(value.CleanBytes(text)) != string(text) {
			return false
		}
	}
	return true
}

func (u *Union) table() *Table {
	if u.texts == nil {
		u.texts = new(Table)
	}
	return u.texts
}

// Add adds one text, and returns its key within the union.
func (u *Union) Add(text string) Key {
	key := u.table().KeyOf(value.Clean(text))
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
	if u.table().count == 0 {
		return false
	}
	key, _ := u.texts.find(cleaned, tagOf(cleaned))
	return key != 0
}

func (u *Union) mark(key Key) {
	if int(key>>6) >= len(u.numbers) {
		u.numbers = append(u.numbers, memory.Make[uint64](int(key>>6)+1-len(u.numbers))...)
	}
	u.numbers[key>>6] |= 1 << (key & 63)
}

// Close lists the texts in the order of their indexes. Nothing may be added afterwards.
func (u *Union) Close() []string {
	t := u.table()
	u.before = memory.Make[int32](len(u.numbers))
	count := t.count
	for i, word := range u.numbers {
		u.before[i] = int32(count)
		count += bits.OnesCount64(word)
	}
	var all strings.Builder // never grows again, so the texts share it
	all.Grow(len(t.entries) - headerSize*t.count + len(strconv.Itoa(64*len(u.numbers)))*(count-t.count))
	texts := memory.Room[string](count)
	add := func(text []byte) {
		all.Write(text)
		texts = append(texts, all.String()[all.Len()-len(text):])
	}
	for from, to := range t.places() {
		add(t.entries[from:to])
	}
	var digits [maxDigits]byte
	for i, word := range u.numbers {
		for ; word != 0; word &= word - 1 {
			add(appendDigits(digits[:0], Key(i<<6+bits.TrailingZeros64(word))))
		}
	}
	return texts
}

// Words is the number of closed texts that are no short runs of digits. They come first.
func (u *Union) Words() int { return u.table().count }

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
		if key < 0 && became != nil {
			key = became[^key]
		}
		keys[i] = u.Index(key)
	}
	for i, index := range keys { // in a loop of its own, the misses in the cache overlap
		keys[i] = number[index]
	}
}
