package figure

import (
	"bytes"
	"encoding/xml"
	"image"
	"image/png"
	"math"
	"os/exec"
	"slices"
	"strings"
	"testing"

	"chiaro/miners"
	"chiaro/ui/internal/app/finding"
	"chiaro/ui/internal/export/drawing"
	"chiaro/ui/internal/export/specimen"
	"chiaro/ui/internal/present"
	"chiaro/ui/internal/present/seriate"
)

func TestCellsHoldTheWeightsInTheOrderOfTheScreen(t *testing.T) {
	p := &specimen.Large(30, 5).Result.Patterns[0]
	m := matrixOf(p)
	order, core := seriate.Order(p)
	wantA, wantB := make([]float64, 30*30), make([]float64, 30*30)
	for _, e := range p.Edges {
		i := slices.Index(order, e.Source)
		k := slices.Index(order, e.Target)
		wantA[30*i+k], wantA[30*k+i], wantB[30*i+k], wantB[30*k+i] = e.A, e.A, e.B, e.B
	}
	if !slices.Equal(m.a, wantA) || !slices.Equal(m.b, wantB) || m.rows.core != core {
		t.Errorf("the core starts at %d, want %d; or the cells differ", m.rows.core, core)
	}
}

func TestSharedCellsAreMeans(t *testing.T) {
	p := &specimen.Large(333, 0).Result.Patterns[0]
	for v := range int32(333) {
		for u := range v {
			p.Edges = append(p.Edges, miners.Edge{Source: u, Target: v, A: 5, B: 3})
		}
	}
	m := matrixOf(p)
	if m.rows.side > maxCells+3 || m.rows.side-m.rows.core != 2 {
		t.Errorf("there are %d rows, and the core starts at %d", m.rows.side, m.rows.core)
	}
	for i := range m.a {
		if math.Abs(m.a[i]-5)+math.Abs(m.b[i]-3)+math.Abs(m.diff[i]+2) > 1e-9 {
			t.Fatalf("cell %d of a clique has %v, %v and %v", i, m.a[i], m.b[i], m.diff[i])
		}
	}
}

func TestAMapPutsPlacesAtTheirCoordinates(t *testing.T) {
	for _, places := range [][]miners.Place{
		{{Latitude: 21.3, Longitude: -157.9}, {Latitude: 40.6, Longitude: -73.8}},
		{{Latitude: -17.8, Longitude: 178}, {Latitude: -13.6, Longitude: -172.4}}, // Fiji and Samoa
	} {
		w := webOf(&miners.Pattern{Members: []miners.Member{{Place: &places[0]}, {Place: &places[1]}}},
			240, 90, 200, false)
		for i, place := range places {
			a, q := w.atlas, w.points[i]
			if math.Abs(math.Remainder(a.west+q.X/a.perDegree.X-place.Longitude, 360))+
				math.Abs(a.north-q.Y/a.perDegree.Y-place.Latitude) > 1e-6 {
				t.Errorf("%v is drawn at %v", place, q)
			}
			if !slices.ContainsFunc(slices.Concat(a.land...),
				func(shore point) bool { return math.Hypot(shore.X-q.X, shore.Y-q.Y) < 0.6*a.perDegree.Y+1 }) {
				t.Errorf("there is no shore near %v", place)
			}
		}
	}
}

func svgOf(t *testing.T, d *drawing.Drawing) *bytes.Buffer {
	var out bytes.Buffer
	if err := d.SVG(&out); err != nil {
		t.Fatal(err)
	}
	return &out
}

func TestNoTextLeavesThePageOrCoversAnother(t *testing.T) {
	docs := []finding.Document{{Pins: specimen.Pins(t), OnlyPins: true}, {Finding: specimen.Hostile().Finding}}
	for _, n := range []int{1, 2, 3, 25, 26, 54, 80, 81, 400} {
		docs = append(docs, finding.Document{Finding: specimen.Large(n, 3)})
	}
	for _, doc := range docs {
		d := Of(&doc)
		var file struct {
			Texts []struct {
				X      float64 `xml:"x,attr"`
				Y      float64 `xml:"y,attr"`
				Size   float64 `xml:"font-size,attr"`
				Weight string  `xml:"font-weight,attr"`
				Anchor string  `xml:"text-anchor,attr"`
				Turned string  `xml:"transform,attr"`
				Fill   string  `xml:"fill,attr"`
				Text   string  `xml:",chardata"`
			} `xml:"text"`
		}
		if err := xml.Unmarshal(svgOf(t, d).Bytes(), &file); err != nil || len(file.Texts) == 0 {
			t.Fatal(err)
		}
		taken := map[box]string{}
		for _, text := range file.Texts {
			if text.Fill == "none" { // a halo
				continue
			}
			length := drawing.Style{Size: text.Size, Bold: text.Weight != ""}.Width(text.Text)
			before := length * map[string]float64{"middle": 0.5, "end": 1}[text.Anchor]
			middle := text.Y - 0.35*text.Size
			b := rect(text.X-before, middle-0.4*text.Size, length, 0.8*text.Size)
			if text.Turned != "" {
				b = rect(text.X-0.4*text.Size, middle+before-length, 0.8*text.Size, length)
			}
			if b.X < 0 || b.Y < 0 || b.Right() > d.Width || b.Bottom() > d.Height || text.Size < 4.9 {
				t.Errorf("%q is off the page or too small: %v", text.Text, b)
			}
			for other, name := range taken {
				if b.X < other.Right() && other.X < b.Right() && b.Y < other.Bottom() && other.Y < b.Bottom() {
					t.Errorf("%q covers %q", text.Text, name)
				}
			}
			taken[b] = text.Text
		}
	}
}

func TestThePNGIsWhatAnotherProgramMakesOfTheSVG(t *testing.T) {
	if testing.Short() {
		t.Skip("it compares millions of pixels")
	}
	if fonts, _ := exec.Command(specimen.Tool(t, "fc-list")).Output(); !strings.Contains(string(fonts),
		"Liberation Sans") {
		t.Skip("Liberation Sans is not installed")
	}
	pins := specimen.Pins(t)
	d := Of(&finding.Document{Pins: []finding.Pin{pins[0], pins[4]}, OnlyPins: true})
	convert := exec.Command(specimen.Tool(t, "rsvg-convert"), "--dpi-x=300", "--dpi-y=300")
	convert.Stdin = svgOf(t, d)
	converted, err := convert.Output()
	var own bytes.Buffer
	if err != nil || d.PNG(&own) != nil {
		t.Fatal(err)
	}
	theirs, _ := png.Decode(bytes.NewReader(converted))
	ours, _ := png.Decode(&own)
	const tile = 25 // pixels, about one letter
	shade := func(picture image.Image, x, y int) (sum float64) {
		for i := range tile * tile {
			r, g, b, _ := picture.At(x+i%tile, y+i/tile).RGBA()
			sum += float64(r+g+b) / 3 / math.MaxUint16 / (tile * tile)
		}
		return sum
	}
	for y := 0; y+tile < ours.Bounds().Dy(); y += tile {
		for x := 0; x+tile < ours.Bounds().Dx(); x += tile {
			if a, b := shade(ours, x, y), shade(theirs, x, y); math.Abs(a-b) > 0.07 {
				t.Fatalf("at %d, %d our shade is %.2f and theirs %.2f", x, y, a, b)
			}
		}
	}
}

func TestTheSecondModeIsBoxed(t *testing.T) {
	f := specimen.Large(12, 3)
	pattern := &f.Result.Patterns[0]
	pattern.Network.Modes = [2]string{"buyer", "item"}
	drawn := func() string {
		p := &page{Drawing: &drawing.Drawing{}}
		w := webOf(pattern, 240, 90, 200, false)
		p.web(w, at(0, 0), present.SeenInA)
		p.legend(p.modeKeys(w))
		return svgOf(t, p.Drawing).String()
	}
	alike := drawn()
	pattern.Members[0].Mode = 1
	apart := drawn()
	if strings.Count(apart, "<path") != strings.Count(alike, "<path")+1 || !strings.Contains(apart, ">item<") {
		t.Error("a node of the second mode must add one box, which the legend names")
	}
}
