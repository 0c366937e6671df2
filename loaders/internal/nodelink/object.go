package nodelink

import (
	"bytes"
	"encoding/json"
	"maps"
	"slices"
	"strings"

	"chiaro/loaders/internal/network"
)

var endNames = [2][]string{
	{"source", "from", "Source", "src", "From", "source_id", "sourceId", "from_id", "fromId", "startNode"},
	{"target", "to", "Target", "dst", "To", "target_id", "targetId", "to_id", "toId", "endNode"},
}

// object is a node or an edge.
type object map[string]json.RawMessage

// flattened takes a valid object's values out of the wrappers that some programs put around them.
func flattened(raw json.RawMessage) (o object) {
	_ = json.Unmarshal(raw, &o)
	for _, wrapper := range []string{"data", "attributes", "metadata", "properties"} {
		var inner object
		if !bytes.HasPrefix(o[wrapper], []byte("{")) || json.Unmarshal(o[wrapper], &inner) != nil {
			continue
		}
		if wrapper == "data" && o["id"] == nil && !o.isEdge() {
			o = inner // beside it, Cytoscape keeps only the drawing
		} else {
			o.shadow(inner)
			maps.Copy(inner, o)
			o = inner
		}
	}
	return o
}

// shadow removes the attributes that would pass for the id or the ends, which the object itself gives.
func (o object) shadow(attributes object) {
	if o["key"] != nil {
		delete(attributes, "id")
	}
	if o.isEdge() {
		for _, name := range slices.Concat(endNames[:]...) {
			delete(attributes, name)
		}
	}
}

func (o object) isEdge() bool {
	has := func(name string) bool { return o[name] != nil }
	return slices.ContainsFunc(endNames[0], has) && slices.ContainsFunc(endNames[1], has)
}

// hasColumns is true of a data frame with all sources in one list or object.
func (o object) hasColumns() bool {
	return slices.ContainsFunc(endNames[0], func(name string) bool {
		raw := o[name]
		return len(raw) > 0 && (raw[0] == '[' || raw[0] == '{' && flattened(raw)["id"] == nil)
	})
}

// pop removes and returns the first value that there is under one of some names.
func (o object) pop(names ...string) json.RawMessage {
	for _, name := range names {
		if raw, found := o[name]; found {
			delete(o, name)
			return raw
		}
	}
	return nil
}

func (o object) take(names ...string) (text string, found bool) {
	raw := o.pop(names...)
	return textOf(raw), raw != nil
}

// fields lists the values by name, without those that are objects.
func (o object) fields() (fields []network.Field) {
	for _, name := range slices.Sorted(maps.Keys(o)) {
		switch raw := o[name]; raw[0] {
		case '{':
		case '[':
			var items []json.RawMessage
			_ = json.Unmarshal(raw, &items) // the decoder has checked it
			texts := make([]string, len(items))
			for i, item := range items {
				texts[i] = textOf(item)
			}
			fields = append(fields, network.Field{Name: name, Value: strings.Join(texts, "|") + "|", IsList: true})
		default:
			fields = append(fields, network.Field{Name: name, Value: textOf(raw)})
		}
	}
	return fields
}

// textOf is a string's content, "" for null, and any other value as it is spelled, without spaces.
func textOf(raw json.RawMessage) (text string) {
	var compact bytes.Buffer
	switch {
	case len(raw) == 0 || string(raw) == "null":
	case raw[0] == '"' && bytes.IndexByte(raw, '\\') < 0:
		text = string(raw[1 : len(raw)-1])
	case raw[0] == '"':
		_ = json.Unmarshal(raw, &text) // the decoder has checked it
	case (raw[0] == '[' || raw[0] == '{') && json.Compact(&compact, raw) == nil:
		text = compact.String()
	default:
		text = string(raw)
	}
	return text
}
