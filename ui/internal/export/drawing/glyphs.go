package drawing

import (
	"fmt"
	"io/fs"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/image/font"
	"golang.org/x/image/font/sfnt"
)

// glyph is a character's outline for a size of 1, from the start of its baseline.
type glyph struct {
	rings [][]Point
	width float64
}

type glyphKey struct {
	r    rune
	bold bool
}

// fontSet finds outlines: in our font, and else in those of the machine, which
// are not looked at until a character needs them.
type fontSet struct {
	scratch  sfnt.Buffer
	glyphs   map[glyphKey]glyph
	listed   bool
	unopened []string
	opened   []*sfnt.Font
	files    []*os.File
}

func (m text) paint(c *canvas) {
	s := m.style
	var glyphs []glyph
	width := 0.0
	for _, r := range visualOrder(m.text) {
		g := c.fonts.glyph(r, s.Bold)
		glyphs = append(glyphs, g)
		width += g.width
	}
	// A font of the machine may be wider than the layout allowed for.
	squeeze := min(1, s.Width(m.text)/s.Size/max(width, 1e-9))
	sin, cos := math.Sincos(s.Angle * math.Pi / 180)
	x := -width * float64(s.Align) / 2
	var rings [][]Point
	for _, g := range glyphs {
		for _, ring := range g.rings {
			placed := make([]Point, len(ring))
			for i, p := range ring {
				along := s.Size * squeeze * (x + p.X)
				down := s.Size * (p.Y + baseline)
				placed[i] = Point{m.at.X + along*cos + down*sin, m.at.Y - along*sin + down*cos}
			}
			rings = append(rings, placed)
		}
		x += g.width
	}
	c.stroke(s.Halo, closed(rings)...)
	c.fill(rings, s.Color)
}

// visualOrder turns round each run of right-to-left words.
func visualOrder(line string) []rune {
	runes := []rune(line)
	leftwards := func(r rune) bool { return unicode.In(r, unicode.Hebrew, unicode.Arabic) && !unicode.IsDigit(r) }
	for start := 0; start < len(runes); start++ {
		if leftwards(runes[start]) {
			end := start
			for i := start; i < len(runes) &&
				(leftwards(runes[i]) || !unicode.IsLetter(runes[i]) && !unicode.IsDigit(runes[i])); i++ {
				if leftwards(runes[i]) {
					end = i
				}
			}
			slices.Reverse(runes[start : end+1])
			start = end
		}
	}
	return runes
}

func (f *fontSet) glyph(r rune, bold bool) glyph {
	if g, known := f.glyphs[glyphKey{r, bold}]; known {
		return g
	}
	g, found := f.outline(ownFont(bold), r)
	if !found && !unicode.In(r, unicode.Cf, unicode.Variation_Selector) {
		for i := 0; !found && (i < len(f.opened) || f.openNext()); i++ {
			g, found = f.outline(f.opened[i], r)
		}
		if !found {
			g = f.codePoint(r)
		}
	}
	if f.glyphs == nil {
		f.glyphs = map[glyphKey]glyph{}
	}
	f.glyphs[glyphKey{r, bold}] = g
	return g
}

func (f *fontSet) outline(from *sfnt.Font, r rune) (g glyph, found bool) {
	index, _ := from.GlyphIndex(&f.scratch, r)
	if index == 0 {
		return g, false
	}
	width, _ := from.GlyphAdvance(&f.scratch, index, em, font.HintingNone)
	segments, err := from.LoadGlyph(&f.scratch, index, em, nil)
	for _, segment := range segments {
		var p [3]Point
		for i, arg := range segment.Args {
			p[i] = Point{float64(arg.X) / float64(em), float64(arg.Y) / float64(em)}
		}
		switch last := len(g.rings) - 1; {
		case segment.Op == sfnt.SegmentOpMoveTo || last < 0:
			g.rings = append(g.rings, []Point{p[0]})
		case segment.Op == sfnt.SegmentOpLineTo:
			g.rings[last] = append(g.rings[last], p[0])
		case segment.Op == sfnt.SegmentOpQuadTo:
			g.rings[last] = bezier(g.rings[last], 4, p[:2]...)
		default:
			g.rings[last] = bezier(g.rings[last], 6, p[:]...)
		}
	}
	g.width = float64(width) / float64(em)
	return g, err == nil && (len(g.rings) > 0 || unicode.IsSpace(r))
}

// codePoint stands for a character that no font has: its number, in two rows.
func (f *fontSet) codePoint(r rune) glyph {
	digits := fmt.Sprintf("%04X", r)
	perRow := (len(digits) + 1) / 2
	g := glyph{width: 1}
	for i, digit := range digits {
		drawn, _ := f.outline(ownFont(false), digit)
		for _, ring := range drawn.rings {
			for k, p := range ring {
				ring[k] = Point{
					0.08 + (float64(i%perRow)+p.X/drawn.width)*0.76/float64(perRow),
					0.58*p.Y - 0.4 + 0.5*float64(i/perRow),
				}
			}
			g.rings = append(g.rings, ring)
		}
	}
	return g
}

// openNext opens one more font of the machine, and reports whether there was one.
func (f *fontSet) openNext() bool {
	if !f.listed {
		f.listed = true
		f.unopened = fontFiles()
	}
	for len(f.unopened) > 0 {
		file, err := os.Open(f.unopened[0])
		f.unopened = f.unopened[1:]
		if err != nil {
			continue
		}
		if collection, err := sfnt.ParseCollectionReaderAt(file); err == nil {
			if first, err := collection.Font(0); err == nil {
				f.files = append(f.files, file)
				f.opened = append(f.opened, first)
				return true
			}
		}
		file.Close()
	}
	return false
}

func (f *fontSet) close() {
	for _, file := range f.files {
		file.Close()
	}
}

// fontFiles lists the machine's fonts, plain sans-serif ones first.
func fontFiles() []string {
	const maxFiles = 500 // each stays open
	home, _ := os.UserHomeDir()
	folders := []string{"/usr/share/fonts", "/usr/local/share/fonts", "/System/Library/Fonts", "/Library/Fonts"}
	for base, names := range map[string][]string{
		home:                {".fonts", ".local/share/fonts", "Library/Fonts", "AppData/Local/Microsoft/Windows/Fonts"},
		os.Getenv("WINDIR"): {"Fonts"},
	} {
		for _, name := range names {
			if base != "" {
				folders = append(folders, filepath.Join(base, name))
			}
		}
	}
	var paths []string
	for _, folder := range folders {
		_ = filepath.WalkDir(folder, func(path string, _ fs.DirEntry, _ error) error {
			if slices.Contains([]string{".ttf", ".otf", ".ttc"}, strings.ToLower(filepath.Ext(path))) &&
				!strings.Contains(path, "LastResort") {
				paths = append(paths, path)
			}
			return nil
		})
	}
	slices.Sort(paths)
	slices.SortStableFunc(paths, func(a, b string) int { return oddness(a) - oddness(b) })
	return paths[:min(len(paths), maxFiles)]
}

func oddness(path string) (score int) {
	name := strings.ToLower(filepath.Base(path))
	has := func(words string) bool {
		return slices.ContainsFunc(strings.Fields(words), func(word string) bool {
			return strings.Contains(name, word)
		})
	}
	if has("bold italic oblique light thin black medium condensed narrow mono") {
		score += 2
	}
	if !has("sans gothic hei arial segoe msyh malgun") {
		score++
	}
	return score
}
