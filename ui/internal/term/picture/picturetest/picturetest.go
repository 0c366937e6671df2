// Package picturetest drives pictures in tests as the explorer does.
package picturetest

import (
	"math/rand/v2"
	"strings"
	"testing"

	"chiaro/themes"
	"chiaro/ui/internal/term/canvas"
	"chiaro/ui/internal/term/picture"
)

// Size is the inside of a pane.
type Size struct{ W, H int }

// The panes of terminals of 80×24, 120×36 and 200×60.
var (
	Small  = Size{49, 17}
	Medium = Size{86, 28}
	Large  = Size{160, 52}
)

// HardNames are wide, long, combining, empty and hostile.
var HardNames = []string{"東京国際空港ターミナル", strings.Repeat("Wolfeschlegelstein ", 6), "Zoe\u0308", "", "a\x1b[31m\nb"}

// Screen shows a picture.
type Screen struct {
	Look    canvas.Look
	Focused bool

	t       testing.TB
	picture picture.Picture
	size    Size
	grid    canvas.Grid
}

// Show draws a picture with the focus, in the theme that has no colours.
func Show(t testing.TB, p picture.Picture, size Size) *Screen {
	s := &Screen{Look: canvas.Look{Theme: themes.Named("mono")}, Focused: true, t: t, picture: p, size: size}
	s.Draw()
	return s
}

// Draw draws the picture anew.
func (s *Screen) Draw() { s.picture.Draw(s.grid.Reset(s.size.W, s.size.H, s.Look), s.Focused) }

// Text is the characters on the screen.
func (s *Screen) Text() string { return s.grid.Plain() }

// Press sends keys, each of which must mean something.
func (s *Screen) Press(keys ...string) *Screen {
	s.t.Helper()
	for _, key := range keys {
		if !s.picture.Key(key) {
			s.t.Errorf("the key %s means nothing", key)
		}
		s.Draw()
	}
	return s
}

// Find is the cell at which the first occurrence of text starts.
func (s *Screen) Find(text string) (x, y int) {
	s.t.Helper()
	before, _, found := strings.Cut(s.Text(), text)
	if !found {
		s.t.Fatalf("no %q in\n%s", text, s.Text())
	}
	return canvas.Width(before[strings.LastIndex(before, "\n")+1:]), strings.Count(before, "\n")
}

// Click clicks on the first occurrence of text.
func (s *Screen) Click(text string) *Screen {
	s.t.Helper()
	s.grid.Click(s.Find(text))
	s.Draw()
	return s
}

// Wheel turns the wheel over the first occurrence of text.
func (s *Screen) Wheel(text string, lines int) *Screen {
	s.t.Helper()
	x, y := s.Find(text)
	s.grid.Wheel(x, y, lines)
	s.Draw()
	return s
}

// Has reports whether text is on the screen, with any run of spaces read as one.
func (s *Screen) Has(text string) bool {
	for line := range strings.Lines(s.Text()) {
		if strings.Contains(strings.Join(strings.Fields(line), " "), text) {
			return true
		}
	}
	return false
}

// Wants fails unless the screen Has each text.
func (s *Screen) Wants(texts ...string) *Screen {
	s.t.Helper()
	for _, text := range texts {
		if !s.Has(text) {
			s.t.Errorf("no %q in\n%s", text, s.Text())
		}
	}
	return s
}

// Lacks fails if the screen Has any text.
func (s *Screen) Lacks(texts ...string) *Screen {
	s.t.Helper()
	for _, text := range texts {
		if s.Has(text) {
			s.t.Errorf("unwanted %q in\n%s", text, s.Text())
		}
	}
	return s
}

// IsOn fails unless the cursor is on the member with this name, or on none for "".
func (s *Screen) IsOn(name string) *Screen {
	s.t.Helper()
	got := ""
	if m := s.picture.Member(); m != nil {
		got = m.Name
	}
	if got != name {
		s.t.Errorf("the cursor is on %q, want %q, in\n%s", got, name, s.Text())
	}
	return s
}

type printed struct {
	picture.Picture
	page picture.Printable
}

func (p printed) Draw(v canvas.View, _ bool) { p.page.Print(v) }

// Print shows a picture as text output does.
func Print(t testing.TB, p picture.Printable, width int) *Screen {
	return Show(t, printed{page: p}, Size{width, p.Height(width)})
}

// Shake draws a picture at many sizes down to none and in every look, between
// random keys and clicks. It fails on a symbol that has no plain spelling.
func Shake(t testing.TB, p picture.Picture) {
	t.Helper()
	random := rand.New(rand.NewPCG(5, 5))
	s := &Screen{t: t, picture: p}
	keys := strings.Fields("up down left right right pgup pgdown home end m z x")
	sizes := []Size{Small, Medium, Large, {400, 3}, {3, 120}}
	for i := range 14 * 14 {
		sizes = append(sizes, Size{i % 14, i / 14}, Size{random.IntN(130), random.IntN(45)})
	}
	if testing.Short() {
		sizes = sizes[:len(sizes)/4]
	}
	p.Key("down") // before any drawing
	for _, s.size = range sizes {
		s.Look = canvas.Look{
			Theme: themes.Named(themes.Names()[random.IntN(len(themes.Names()))]),
			ASCII: random.IntN(2) == 0,
		}
		s.Focused = random.IntN(4) > 0
		s.Draw()
		s.checkPlain()
		s.grid.Click(random.IntN(s.size.W+1), random.IntN(s.size.H+1))
		s.grid.Wheel(random.IntN(s.size.W+1), random.IntN(s.size.H+1), 2*random.IntN(2)-1)
		p.Key(keys[random.IntN(len(keys))])
		p.Member()
		s.Draw()
		if page, printable := p.(picture.Printable); printable {
			page.Print(s.grid.Reset(s.size.W, page.Height(s.size.W), s.Look))
			s.checkPlain()
		}
	}
}

func (s *Screen) checkPlain() {
	s.t.Helper()
	if !s.Look.ASCII {
		return
	}
	usersOwn := strings.Join(HardNames, "")
	for _, r := range s.Text() {
		if r > '~' && !strings.ContainsRune(usersOwn, r) {
			s.t.Fatalf("%q is not plain in\n%s", r, s.Text())
		}
	}
}

// Bench times the making of a picture, its first drawing, and a drawing after a key.
func Bench(b *testing.B, build func() picture.Picture) {
	s := &Screen{Look: canvas.Look{Theme: themes.Named("dark")}, Focused: true, t: b, size: Large}
	b.Run("new", func(b *testing.B) {
		for b.Loop() {
			build()
		}
	})
	b.Run("new and draw", func(b *testing.B) {
		for b.Loop() {
			s.picture = build()
			s.Draw()
		}
	})
	b.Run("move and draw", func(b *testing.B) {
		s.picture = build()
		s.Draw()
		for i := 0; b.Loop(); i++ {
			s.picture.Key([]string{"down", "up"}[i%2])
			s.Draw()
		}
	})
}

// Styled is the screen with its colour codes.
func (s *Screen) Styled() string { return s.grid.String() }
