package parquet

import (
	"encoding/json"
	"slices"
	"strings"
)

// counter is an index that pandas stores as a range, and not as a column.
type counter struct {
	Name        string
	Start, Step int64
}

// restoreIndex puts the names of the rows first. pandas stores them last or not at all, and shows them first.
func (f *File) restoreIndex(meta thrift) {
	var pandas struct {
		Index []json.RawMessage `json:"index_columns"`
	}
	for _, pair := range meta.field(fileKeyValues).items {
		if string(pair.field(pairKey).bytes) == "pandas" {
			_ = json.Unmarshal(pair.field(pairValue).bytes, &pandas) // without it, the columns stay as they are
		}
	}
	if pandas.Index == nil {
		pandas.Index = []json.RawMessage{[]byte(`"__index_level_0__"`)}
	}
	f.indexed = len(pandas.Index) == 1
	for _, level := range slices.Backward(pandas.Index) {
		var name string
		var counted counter
		switch {
		case json.Unmarshal(level, &name) == nil:
			f.indexed = f.moveFirst(name) && f.indexed
		case json.Unmarshal(level, &counted) == nil && counted.Name != "":
			f.columns = slices.Insert(f.columns, 0, &column{name: []byte(counted.Name), counter: &counted})
		default:
			f.indexed = false
		}
	}
}

// IsIndexed reports whether the first column, and only that, names the rows.
func (f *File) IsIndexed() bool { return f.indexed }

func (f *File) moveFirst(name string) (found bool) {
	at := slices.IndexFunc(f.columns, func(c *column) bool { return string(c.name) == name })
	if at < 0 {
		return false
	}
	index := f.columns[at]
	if strings.HasPrefix(name, "__index_level_") {
		index.name = nil
	}
	f.columns = slices.Insert(slices.Delete(f.columns, at, at+1), 0, index)
	return true
}
