package canvas

import (
	"math"
	"os"
	"sync"

	"github.com/charmbracelet/colorprofile"
	"github.com/charmbracelet/x/ansi"
	"github.com/lucasb-eyer/go-colorful"

	"chiaro/themes"
)

// Richest takes COLORTERM at its word in tmux too, where detection ignores it.
// tmux converts what the terminal outside cannot show.
func Richest(detected colorprofile.Profile) colorprofile.Profile {
	if claim := os.Getenv("COLORTERM"); detected == colorprofile.ANSI256 && os.Getenv("TMUX") != "" &&
		(claim == "truecolor" || claim == "24bit") {
		return colorprofile.TrueColor
	}
	return detected
}

// The first colours of the 256 are the user's own, and could be anything.
const firstFixed = 16

var fixedColors = sync.OnceValue(func() (labs [256 - firstFixed][3]float64) {
	for i := range labs {
		color, _ := colorful.MakeColor(ansi.IndexedColor(firstFixed + i))
		labs[i][0], labs[i][1], labs[i][2] = color.OkLab()
	}
	return labs
})

// IndexOf is the one of 256 colours that looks most like color. The usual
// conversion turns dark tints loud and breaks the order of a ramp.
func (g *Grid) IndexOf(color themes.Color) uint8 {
	if index, known := g.indexes[color]; known {
		return index
	}
	red, green, blue := color.Channels()
	l, a, b := colorful.Color{R: float64(red) / 255, G: float64(green) / 255, B: float64(blue) / 255}.OkLab()
	nearest := 0
	least := math.Inf(1)
	for i, lab := range fixedColors() {
		if distance := (lab[0]-l)*(lab[0]-l) + (lab[1]-a)*(lab[1]-a) + (lab[2]-b)*(lab[2]-b); distance < least {
			nearest = i
			least = distance
		}
	}
	if g.indexes == nil {
		g.indexes = map[themes.Color]uint8{}
	}
	g.indexes[color] = uint8(firstFixed + nearest)
	return g.indexes[color]
}
