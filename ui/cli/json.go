package cli

import (
	"encoding/json"
	"fmt"
	"io"
	"unicode/utf8"

	"chiaro/internal/words"
	"chiaro/miners/graph"
)

// jsonFormat is the number of the layout. Adding a field does not change it.
const jsonFormat = 1

// writeJSON also escapes what JSON allows but a terminal would act on.
func writeJSON[T any](w io.Writer, value T) error {
	encoded, err := json.MarshalIndent(value, "", "  ")
	if err != nil {
		return err
	}
	safe := make([]byte, 0, len(encoded)+1)
	for _, r := range string(encoded) {
		if r != '\n' && words.Unsafe(r) {
			safe = fmt.Appendf(safe, `\u%04x`, r)
		} else {
			safe = utf8.AppendRune(safe, r)
		}
	}
	_, err = w.Write(append(safe, '\n'))
	return err
}

// moment is a time in JSON: a date as text, and otherwise a number.
type moment struct {
	clock graph.Clock
	time  float64
}

func (m moment) MarshalJSON() ([]byte, error) {
	if m.clock == graph.Dates {
		return json.Marshal(m.clock.Format(m.time))
	}
	return json.Marshal(m.time)
}
