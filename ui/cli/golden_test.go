package cli

import (
	"fmt"
	"image/color"
	"image/png"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"chiaro/internal/golden"
	"chiaro/ui/internal/app/query"
	"chiaro/ui/internal/export"
)

func TestGoldenOutputs(t *testing.T) {
	for _, m := range query.Miners() {
		t.Run(m.Name, func(t *testing.T) {
			t.Parallel()
			args := []string{m.Name, "sample:lab", "--top", "1", "--quiet"}
			stem := filepath.Join("testdata", "golden", m.Name)
			golden.Check(t, stem+".txt", printed(t, args...))
			for _, f := range export.Formats() {
				if !f.Binary {
					golden.Check(t, stem+f.Extension, printed(t, append(args, "--format", f.Name)...))
					continue
				}
				path := filepath.Join(t.TempDir(), "figure"+f.Extension)
				printed(t, append(args, "-o", path)...)
				golden.Check(t, stem+f.Extension+".txt", thumbnail(t, path))
			}
		})
	}
	for _, command := range []string{"info", "hotspots", "splits"} {
		golden.Check(t, filepath.Join("testdata", "golden", command+".txt"),
			printed(t, command, "sample:lab", "--quiet"))
	}
}

// thumbnail spells a PNG in shades of grey, coarsely enough that rounding does not show.
func thumbnail(t *testing.T, path string) string {
	t.Helper()
	file, err := os.Open(path)
	if err != nil {
		t.Fatal(err)
	}
	defer file.Close()
	picture, err := png.Decode(file)
	if err != nil {
		t.Fatal(err)
	}
	const shades = "#*+-. "
	const cellWidth, cellHeight, stride = 24, 48, 2
	size := picture.Bounds().Size()
	var text strings.Builder
	fmt.Fprintf(&text, "%d×%d\n", size.X, size.Y)
	for top := 0; top+cellHeight <= size.Y; top += cellHeight {
		for left := 0; left+cellWidth <= size.X; left += cellWidth {
			sum, count := 0, 0
			for y := top; y < top+cellHeight; y += stride {
				for x := left; x < left+cellWidth; x += stride {
					sum += int(color.GrayModel.Convert(picture.At(x, y)).(color.Gray).Y)
					count++
				}
			}
			text.WriteByte(shades[sum/count*len(shades)/256])
		}
		text.WriteString("|\n")
	}
	return text.String()
}
