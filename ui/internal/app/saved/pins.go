package saved

import (
	"bytes"
	"errors"
	"io"
	"os"
	"slices"
	"strings"

	"chiaro/internal/memory"
	"chiaro/ui/internal/app/finding"
	"chiaro/ui/internal/app/query"
)

// ErrUnreadablePins is an export that has pins, but is damaged or of a later chiaro.
var ErrUnreadablePins = errors.New(
	"it holds pins that this chiaro cannot read; choose another name, or delete the file first")

// PinsOnlyIn lists the pins that would be lost with the file at path: those that
// are not among elsewhere. Anything but an export has none.
func PinsOnlyIn(path string, elsewhere []finding.Pin) ([]finding.Pin, error) {
	if !Sniff(path) || !mentionsPins(path) {
		return nil, nil
	}
	opened, err := Open(path)
	if _, full := errors.AsType[*memory.Error](err); full {
		return nil, err
	}
	if err != nil {
		return nil, ErrUnreadablePins
	}
	safe := map[string]bool{}
	for _, pin := range elsewhere {
		safe[Identity(pin)] = true
	}
	return slices.DeleteFunc(opened.Document.Pins, func(pin finding.Pin) bool { return safe[Identity(pin)] }), nil
}

// mentionsPins spares reading a large result into memory each time that it is replaced.
func mentionsPins(path string) bool {
	const key, chunkSize = `"pins"`, 256 << 10
	file, err := os.Open(path)
	if err != nil {
		return true
	}
	defer file.Close()
	window := make([]byte, len(key)+chunkSize) // the end of one chunk, then the next
	for {
		n, err := io.ReadFull(file, window[len(key):])
		if bytes.Contains(window[:len(key)+n], []byte(key)) {
			return true
		}
		if err != nil {
			return false
		}
		copy(window, window[chunkSize:])
	}
}

// Identity is the same for a pin and for its copies, wherever their inputs now lie.
func Identity(pin finding.Pin) string {
	var files []finding.File
	for _, file := range pin.Files {
		files = append(files, finding.File{SHA256: file.SHA256})
	}
	slices.SortFunc(files, func(a, b finding.File) int { return strings.Compare(a.SHA256, b.SHA256) })
	pin.Files = files
	pin.Input = query.Input{Flags: pin.Input.Flags.With("nodes").With("subjects")}
	var text strings.Builder
	_ = encode(&text, pinCodec, &pin) // a Builder never fails
	return text.String()
}
