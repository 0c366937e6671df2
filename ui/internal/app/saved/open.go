package saved

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"slices"

	"chiaro/internal/words"
	"chiaro/miners"
	"chiaro/ui/internal/app/finding"
	"chiaro/ui/internal/app/query"
)

// Opened is a document that was read back.
type Opened struct {
	// Document has its inputs' paths, and those of its pins, as they are now.
	Document finding.Document
	// Missing lists the inputs that were not found, the pins' after the document's own.
	Missing []string
}

// Open reads a JSON export and looks for its inputs. Whatever it returns is
// safe to draw. With OnlyPins, the document's own result has no patterns.
func Open(path string) (*Opened, error) {
	content, err := os.ReadFile(path)
	if cause, is := errors.AsType[*fs.PathError](err); is {
		return nil, fmt.Errorf("cannot read %s: %w", words.Clean(path), cause.Err)
	}
	doc, directory, err := parse(content)
	if err != nil {
		return nil, fmt.Errorf("%s %w", words.Clean(path), err)
	}
	finder := newFinder(path, directory)
	finder.repoint(&doc.Finding)
	for i := range doc.Pins {
		finder.repoint(&doc.Pins[i].Finding)
	}
	return &Opened{Document: doc, Missing: finder.missing}, nil
}

var byteOrderMark = []byte("\ufeff")

// Sniff reports whether path is a JSON export of any format number, and not a
// network in JSON. It reads the beginning of regular files only.
func Sniff(path string) bool {
	if info, err := os.Stat(path); err != nil || !info.Mode().IsRegular() {
		return false
	}
	file, err := os.Open(path)
	if err != nil {
		return false
	}
	defer file.Close()
	head, _ := io.ReadAll(io.LimitReader(file, 64<<10))
	var numbered, named, network bool
	_ = eachField(bytes.TrimPrefix(head, byteOrderMark), func(key string, value *json.Decoder) error {
		named = named || key == "miner"
		network = network || slices.Contains([]string{
			"nodes", "edges", "links", "elements", "graph", "graphs", "splits",
		}, key) && !named
		var raw json.RawMessage
		err := value.Decode(&raw)
		if key == "format" && err == nil {
			numbered = json.Unmarshal(raw, new(json.Number)) == nil
		}
		return err
	})
	return numbered && (named || !network)
}

// eachField visits an object's fields in order. visit must decode the value.
func eachField(object []byte, visit func(key string, value *json.Decoder) error) error {
	decoder := json.NewDecoder(bytes.NewReader(object))
	if token, _ := decoder.Token(); token != json.Delim('{') {
		return errors.New("an object was expected")
	}
	for decoder.More() {
		token, err := decoder.Token()
		if err != nil {
			return err
		}
		key, _ := token.(string)
		if err := visit(key, decoder); err != nil {
			return err
		}
	}
	return nil
}

type findingJSON struct {
	Miner      string
	Inputs     []finding.File
	Arguments  []string
	InputFlags valuesJSON `json:"input_flags"`
	Graphs     []string
	Params     valuesJSON
	Complete   bool
	Claim      string
	Notes      []string
	Patterns   []patternJSON
}

type documentJSON struct {
	Format json.RawMessage
	findingJSON
	Directory string
	OnlyPins  bool `json:"only_pins"`
	Pins      []struct {
		Name, Note string
		findingJSON
	}
	Tab      string
	Tabs     map[string]valuesJSON
	Selected int
}

// parse returns errors that read on from the file's name.
func parse(content []byte) (doc finding.Document, directory string, err error) {
	content = bytes.TrimPrefix(content, byteOrderMark)
	var file documentJSON
	err = json.Unmarshal(content, &file)
	if syntax, is := errors.AsType[*json.SyntaxError](err); is {
		line := 1 + bytes.Count(content[:syntax.Offset], []byte("\n"))
		return doc, "", damaged(fmt.Errorf("line %d: %w", line, err))
	}
	if file.Format == nil && err != nil {
		// An error in a field of another layout can hide the number that explains it.
		_ = json.Unmarshal(content, &struct{ Format *json.RawMessage }{&file.Format})
	}
	var number float64
	switch {
	case file.Format == nil:
		return doc, "",
			errors.New(`is not a chiaro export, since it has no "format" number; write one with -o FILE.json`)
	case json.Unmarshal(file.Format, &number) != nil || number != format:
		return doc, "",
			fmt.Errorf("has format %.20s, and this chiaro reads only format %d; "+
				"open it with the newer chiaro that wrote it", words.Clean(string(file.Format)), format)
	}
	if wrong, is := errors.AsType[*json.UnmarshalTypeError](err); is {
		err = fmt.Errorf("%q cannot be of type %s", fieldName(wrong.Field), wrong.Value)
	}
	if err == nil {
		doc, err = file.document()
	}
	if unknown, is := errors.AsType[unknownError](err); is {
		return finding.Document{}, "",
			fmt.Errorf("uses %w, which this chiaro does not have; open it with the newer chiaro that wrote it", unknown)
	}
	if err != nil {
		return finding.Document{}, "", damaged(err)
	}
	return doc, file.Directory, nil
}

func fieldName(path string) string {
	return string(bytes.ToLower(bytes.ReplaceAll([]byte(path), []byte("findingJSON."), nil)))
}

func damaged(cause error) error {
	return fmt.Errorf("is damaged (%s); correct it, or export it again", words.Clean(cause.Error()))
}

func (d *documentJSON) document() (doc finding.Document, err error) {
	doc = finding.Document{OnlyPins: d.OnlyPins, Selected: max(d.Selected, 0)}
	if d.OnlyPins {
		d.Patterns = nil
	}
	doc.Finding, err = d.finding()
	if err != nil {
		return doc, err
	}
	for i := range d.Pins {
		pin := finding.Pin{Name: d.Pins[i].Name, Note: d.Pins[i].Note}
		pin.Finding, err = d.Pins[i].finding()
		if err != nil {
			return doc, fmt.Errorf("pin %d: %w", i+1, err)
		}
		if n := len(pin.Result.Patterns); n != 1 {
			return doc, fmt.Errorf("pin %d has %d patterns, not one", i+1, n)
		}
		doc.Pins = append(doc.Pins, pin)
	}
	if d.Tab == "data" || miners.Named(d.Tab) != nil {
		doc.Tab = d.Tab
	}
	if len(d.Tabs) > 0 {
		doc.Tabs = map[string]miners.Values{}
	}
	for _, m := range miners.All() {
		if values, set := d.Tabs[m.Name]; set {
			doc.Tabs[m.Name] = values.usable(m.Params)
		}
	}
	return doc, nil
}

func (j *findingJSON) finding() (f finding.Finding, err error) {
	f = finding.Finding{
		Input: query.Input{Paths: j.Arguments}, Miner: miners.Named(j.Miner), NameA: "A", NameB: "B",
		Result: miners.Result{Complete: j.Complete, Claim: j.Claim, Notes: j.Notes},
	}
	if j.Miner == "" {
		return f, errors.New("it names no miner")
	} else if f.Miner == nil {
		return f, unknownError{"miner", j.Miner}
	}
	for _, file := range j.Inputs {
		f.Files = append(f.Files, file)
		if j.Arguments == nil {
			f.Input.Paths = append(f.Input.Paths, file.Path)
		}
	}
	if len(f.Input.Paths) == 0 {
		return f, errors.New("it names no input")
	}
	if len(j.Graphs) > 0 {
		f.NameA, f.NameB = j.Graphs[0], append(j.Graphs, "")[1]
	}
	f.Input.Flags, err = j.InputFlags.values(query.Params)
	if err != nil {
		return f, err
	}
	f.Values, err = j.Params.values(f.Miner.Params)
	if err != nil {
		return f, err
	}
	f.Values, err = f.Values.Resolve(f.Miner.Params)
	if err != nil {
		return f, err
	}
	for i := range j.Patterns {
		p, err := j.Patterns[i].pattern(f.Miner)
		if err != nil {
			return f, fmt.Errorf("pattern %d: %w", i+1, err)
		}
		f.Result.Patterns = append(f.Result.Patterns, p)
	}
	return f, nil
}
