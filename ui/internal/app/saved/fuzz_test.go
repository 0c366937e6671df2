package saved

import (
	"bytes"
	"os"
	"strings"
	"testing"

	"chiaro/internal/words"
	"chiaro/miners"
	"chiaro/ui/internal/app/finding"
	"chiaro/ui/internal/export/specimen"
)

// FuzzParse holds the reader to this: a file is refused in one clean line, or
// else it can be written, and what is written reads back to the same bytes.
func FuzzParse(f *testing.F) {
	fixture, err := os.ReadFile("testdata/format1.json")
	if err != nil {
		f.Fatal(err)
	}
	f.Add(fixture)
	f.Add([]byte(least))
	for _, pin := range parsed(f, fixture).Pins {
		f.Add(written(f, finding.Document{Finding: pin.Finding}))
	}
	f.Fuzz(func(t *testing.T, content []byte) {
		doc, _, err := parse(content)
		if err != nil {
			if strings.ContainsFunc(err.Error(), words.Unsafe) {
				t.Fatalf("the refusal is not one clean line: %q", err)
			}
			return
		}
		once := written(t, parsed(t, written(t, doc)))
		twice := written(t, parsed(t, once))
		if !bytes.Equal(once, twice) {
			t.Fatalf("written as\n%s\nand then as\n%s", once, twice)
		}
	})
}

func TestPathsThatAreNotUTF8ComeBack(t *testing.T) {
	doc := finding.Document{Finding: specimen.Hostile().Finding}
	doc.Input.Paths = []string{"caf\xe9 100%.csv", "caf\xe8 100%.csv"}
	doc.Input.Flags = miners.Values{"nodes": {"n\xf6des.csv"}, "normalize": {"true"}}
	doc.Files = []finding.File{{Path: doc.Input.Paths[0], SHA256: "0a"}, {Path: "plain%41.csv", SHA256: "0b"}}
	wantSame(t, doc, parsed(t, written(t, doc)))
}

func BenchmarkParse(b *testing.B) {
	content := written(b, finding.Document{Finding: specimen.Large(5000, 20)})
	b.SetBytes(int64(len(content)))
	for b.Loop() {
		parsed(b, content)
	}
}
