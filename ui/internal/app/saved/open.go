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
	"strconv"

	"chiaro/internal/memory"
	"chiaro/internal/words"
	"chiaro/ui/internal/app/finding"
)

// Opened is a document that was read back.
type Opened struct {
	// Document has its inputs' paths, and those of its pins, as they are now.
	Document finding.Document
	// Missing lists the inputs that were not found, the pins' after the document's own.
	Missing []string
	// Choices has a sentence for each input that is not read from where it was.
	Choices []string
}

// heapPerByte is the memory that reading takes for each byte of an export.
const heapPerByte = 4

// Open reads a JSON export and looks for its inputs. Whatever it returns is
// safe to draw. With OnlyPins, the document's own result has no patterns.
func Open(path string) (*Opened, error) {
	if info, err := os.Stat(path); err == nil {
		err = memory.Check(info.Size()*heapPerByte, words.Clean(path), "export fewer patterns")
		if err != nil {
			return nil, err
		}
	}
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
	return &Opened{Document: doc, Missing: finder.missing, Choices: finder.choices}, nil
}

var byteOrderMark = []byte("\ufeff")

// sniffSize is how much of a file Sniff reads.
const sniffSize = 64 << 10

// networkKeys are fields that the formats for networks in JSON have at the top.
var networkKeys = []string{"nodes", "edges", "links", "elements", "graph", "graphs", "splits"}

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
	head, _ := io.ReadAll(io.LimitReader(file, sniffSize))
	var numbered, named, network bool
	_ = eachField(bytes.TrimPrefix(head, byteOrderMark), func(key string, value *json.Decoder) error {
		named = named || key == "miner"
		network = network || slices.Contains(networkKeys, key) && !named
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
	opening, _ := decoder.Token()
	if opening != json.Delim('{') {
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

// parse returns errors that read on from the file's name.
func parse(content []byte) (finding.Document, string, error) {
	content = bytes.TrimPrefix(content, byteOrderMark)
	if err := checkSyntax(content); err != nil {
		return finding.Document{}, "", damaged(err)
	}
	top := value(bytes.TrimSpace(content))
	if err := checkFormat(top); err != nil {
		return finding.Document{}, "", err
	}
	var d decoder
	var doc document
	documentCodec.read(&d, top, &doc)
	if unknown, is := errors.AsType[unknownError](d.fault); is {
		return finding.Document{}, "",
			fmt.Errorf("uses %w, which this chiaro does not have; open it with the newer chiaro that wrote it", unknown)
	}
	if d.fault != nil {
		return finding.Document{}, "", damaged(d.fault)
	}
	return doc.Document, doc.directory, nil
}

func checkSyntax(content []byte) error {
	if json.Valid(content) {
		return nil
	}
	err := json.Unmarshal(content, new(json.RawMessage))
	if syntax, is := errors.AsType[*json.SyntaxError](err); is {
		line := 1 + bytes.Count(content[:syntax.Offset], []byte("\n"))
		return fmt.Errorf("line %d: %w", line, err)
	}
	return err
}

func checkFormat(top value) error {
	var given value
	if top.kind() == "object" {
		given = top.object().get("format")
	}
	if given == nil {
		return errors.New(`is not a chiaro export, since it has no "format" number; write one with -o FILE.json`)
	}
	number, err := strconv.ParseFloat(string(given), 64)
	if err != nil || number != format {
		return fmt.Errorf("has format %.20s, and this chiaro reads only format %d; "+
			"open it with the newer chiaro that wrote it", words.Clean(string(given)), format)
	}
	return nil
}

func damaged(cause error) error {
	return fmt.Errorf("is damaged (%s); correct it, or export it again", words.Clean(cause.Error()))
}
