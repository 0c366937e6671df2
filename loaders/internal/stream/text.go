package stream

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
	"strings"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
	"golang.org/x/text/transform"

	"chiaro/loaders/internal/value"
)

// Text is a file's text in UTF-8, without a byte-order mark, with \n for every line end.
type Text struct {
	*bufio.Reader
	// Encoding names the encoding that the file marks, unless that is UTF-8.
	Encoding string

	checker *checker
}

// Guessed reports whether what was read so far was taken for Windows-1252.
func (t *Text) Guessed() bool { return t.checker.western }

// Head is the beginning of the text, which it does not consume.
func (t *Text) Head() ([]byte, error) {
	head, err := t.Peek(headSize)
	if errors.Is(err, io.EOF) {
		err = nil
	}
	return head, err
}

// EncodingNamed finds an encoding by any of its usual names.
func EncodingNamed(name string) (encoding.Encoding, error) {
	spelled := strings.ToLower(strings.ReplaceAll(name, "_", "-"))
	switch strings.ReplaceAll(spelled, "-", "") {
	case "cp437":
		return charmap.CodePage437, nil
	case "cp850":
		return charmap.CodePage850, nil
	case "macroman":
		spelled = "macintosh"
	case "latin1":
		spelled = "latin1"
	case "cp932":
		spelled = "shift-jis"
	case "cp936":
		spelled = "gbk"
	case "cp949":
		spelled = "euc-kr"
	case "cp950":
		spelled = "big5"
	}
	for _, candidate := range []string{spelled, name} {
		if found, err := htmlindex.Get(candidate); err == nil && found != encoding.Replacement {
			return found, nil
		}
	}
	return nil, fmt.Errorf("there is no encoding %s; give one such as utf-8, utf-16, windows-1250, "+
		"windows-1252 or shift-jis", value.Quote(name))
}

// Text decodes the stream. A byte-order mark decides the encoding, then the
// one that is asked for, if any, then an XML declaration.
func (s *Stream) Text(asked string) (*Text, error) {
	head, err := s.Peek(headSize)
	if err != nil && !errors.Is(err, io.EOF) {
		return nil, err
	}
	t := &Text{checker: &checker{}}
	found, name, mark := marked(head)
	if found == nil {
		name = asked
		if name == "" {
			name = declared(head)
		}
		found, err = EncodingNamed(name)
		if err != nil && name != "" {
			return nil, err
		}
		if !strings.HasPrefix(strings.ToLower(name), "utf-16") && isBinary(head) {
			return nil, errors.New(binaryMessage(head))
		}
	}
	_, _ = s.Discard(mark) // it was peeked
	t.checker.from = s.Reader
	t.checker.unicode = found != nil
	if found != nil && found != unicode.UTF8 {
		t.Encoding = name
		t.checker.from = transform.NewReader(s.Reader, found.NewDecoder())
	}
	t.Reader = bufio.NewReaderSize(t.checker, headSize)
	return t, nil
}

// How many bytes of a file's beginning are searched for each sign.
const (
	wideSample        = 512
	declarationSample = 200
	binarySample      = 4096
)

// marked finds a byte-order mark, or the zeros of UTF-16. mark is the number of bytes to skip.
func marked(head []byte) (found encoding.Encoding, name string, mark int) {
	has := func(mark string) bool { return bytes.HasPrefix(head, []byte(mark)) }
	var zeros [2]int
	sample := head[:min(len(head), wideSample)]
	for i, c := range sample {
		if c == 0 {
			zeros[i%2]++
		}
	}
	wide := func(side int) bool { return zeros[side] > max(1, len(sample)/4) && zeros[1-side] == 0 }
	little := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)
	big := unicode.UTF16(unicode.BigEndian, unicode.UseBOM)
	switch {
	case has("\xef\xbb\xbf"):
		return unicode.UTF8, "UTF-8", len(head) - len(bytes.TrimLeft(head, "\ufeff"))
	case has("\xff\xfe\x00\x00"), has("\x00\x00\xfe\xff"):
		return utf32.UTF32(utf32.LittleEndian, utf32.UseBOM), "UTF-32", 0
	case has("\xff\xfe"), wide(1):
		return little, "UTF-16", 0
	case has("\xfe\xff"), wide(0):
		return big, "UTF-16", 0
	}
	return nil, "", 0
}

// declared is the encoding in an XML declaration. One that could be read as
// bytes is not UTF-16, whatever it says.
func declared(head []byte) string {
	declaration, _, _ := bytes.Cut(head[:min(len(head), declarationSample)], []byte("?>"))
	_, rest, found := bytes.Cut(declaration, []byte("encoding"))
	words := strings.FieldsFunc(string(rest), func(r rune) bool { return strings.ContainsRune(`="' `, r) })
	if !bytes.HasPrefix(head, []byte("<?xml")) || !found || len(words) == 0 ||
		strings.HasPrefix(strings.ToLower(words[0]), "utf") {
		return ""
	}
	return words[0]
}

// isBinary is true where more than a few stray bytes are control characters.
func isBinary(head []byte) bool {
	const escape, endOfFile = 0x1b, 0x1a
	head = head[:min(len(head), binarySample)]
	controls := 0
	for _, c := range head {
		if c < '\t' || c > '\r' && c < ' ' && c != escape && c != endOfFile {
			controls++
		}
	}
	return controls > 2 && controls*25 > len(head) || controls > 0 && controls*4 > len(head)
}

func binaryMessage(head []byte) string {
	const tarMagicAt = 257
	switch {
	case bytes.HasPrefix(head, []byte("\xd0\xcf\x11\xe0")):
		return "it is an old or protected Excel workbook; save it as .xlsx without a password, or as .csv"
	case bytes.HasPrefix(head, []byte("\xfd7zXZ")), bytes.HasPrefix(head, []byte("7z\xbc")),
		bytes.HasPrefix(head, []byte("Rar!")),
		bytes.HasPrefix(head[min(len(head), tarMagicAt):], []byte("ustar")):
		return "it is a tar, xz, 7z or rar archive; unpack it first"
	}
	return "it is a binary file, not a network; give an edge list or another format of --input-format"
}
