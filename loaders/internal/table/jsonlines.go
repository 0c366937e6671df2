package table

import (
	"bytes"
	"encoding/json"
	"io"
	"maps"
	"slices"

	"chiaro/loaders/internal/network"
)

// jsonLines hands out an object on each line as Cells.
type jsonLines struct {
	lines *network.Lines
	keys  []string
	row   [][]byte
}

// OpenJSONLines takes the columns from head, the beginning of the text, since a line leaves out its nulls.
func OpenJSONLines(from io.Reader, head []byte) Cells {
	keys := map[string]json.RawMessage{}
	for line := range bytes.Lines(head) {
		_ = json.Unmarshal(line, &keys) // the reading proper reports a bad line
	}
	return &jsonLines{lines: network.NewLines(from), keys: slices.Sorted(maps.Keys(keys))}
}

func (j *jsonLines) Next() ([][]byte, error) {
	if j.row == nil {
		j.row = [][]byte{}
		for _, key := range j.keys {
			j.row = append(j.row, []byte(key))
		}
		return j.row, nil
	}
	for j.lines.Next() {
		if len(j.lines.Bytes()) == 0 {
			continue
		}
		var object map[string]json.RawMessage
		if json.Unmarshal(j.lines.Bytes(), &object) != nil {
			return nil, network.Errorf(j.lines.Number, "the line is no JSON object; save one edge on each line")
		}
		for i, key := range j.keys {
			j.row[i] = object[key]
			var text string
			if json.Unmarshal(object[key], &text) == nil { // also null
				j.row[i] = []byte(text)
			}
		}
		return j.row, nil
	}
	if err := j.lines.Err(); err != nil {
		return nil, err
	}
	return nil, io.EOF
}
