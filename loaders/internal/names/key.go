// Package names turns the ids in a file into small numbers, without allocating
// for each row.
package names

// Key stands for a text within a Table. A short run of digits has a key from
// 0 up, which is computed without a look-up; other texts have keys below 0.
type Key = int32

// maxDigits is the length of the longest run of digits whose key is computed.
const maxDigits = 8

// firstOfLength is the key of "0", "00", "000" and so on, so that 007 is not 7.
var firstOfLength = [maxDigits + 2]Key{0, 0, 10, 110, 1110, 11110, 111110, 1111110, 11111110, 111111110}

// OfDigits is the key of 1 to maxDigits digits that spell a number.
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

func decimal(text []byte) (key Key, ok bool) {
	if len(text) == 0 || len(text) > maxDigits {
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
