package sample

import (
	"fmt"
	"maps"
	"math"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"

	"chiaro/internal/memory"
)

// Generator makes seeded benchmark data with a planted truth.
type Generator struct {
	Kind     string
	Summary  string
	Settings []Setting

	// bytes estimates the memory that generate needs, so that too much is refused at once.
	bytes func(settings map[string]float64) float64
	// generate gets a valid value for every setting.
	generate func(random *rand.Rand, settings map[string]float64) (*Synthetic, error)
}

// Setting is a number that a generator takes.
type Setting struct {
	Name, Help        string
	Default, Min, Max float64
	Whole             bool
	// Words, if any, name the values 0, 1, 2 and so on.
	Words []string
}

// What the parts of generated data take, in bytes.
const (
	nodeBytes = 96 // an id, while the ids are sorted
	rowBytes  = 16 // two ends, and a weight or a time
	// grownRowBytes is a row of a table that grows, and so is copied.
	grownRowBytes = 2 * rowBytes
)

// generators is filled by the file of each generator.
var generators = map[string]*Generator{}

func register(g *Generator) { generators[g.Kind] = g }

// Generators lists the generators by kind.
func Generators() []*Generator {
	return slices.SortedFunc(maps.Values(generators), func(a, b *Generator) int {
		return strings.Compare(a.Kind, b.Kind)
	})
}

// Generate runs the generator of this kind. Settings that are left out take
// their defaults. The same arguments give the same data.
func Generate(kind string, seed uint64, settings map[string]float64) (*Synthetic, error) {
	g, known := generators[kind]
	if !known {
		return nil, fmt.Errorf("there is no generator %q; choose from %s",
			kind, strings.Join(slices.Sorted(maps.Keys(generators)), ", "))
	}
	filled := make(map[string]float64, len(g.Settings))
	for _, s := range g.Settings {
		value, given := settings[s.Name]
		if !given {
			value = s.Default
		}
		if err := s.check(value); err != nil {
			return nil, err
		}
		filled[s.Name] = value
	}
	for _, name := range slices.Sorted(maps.Keys(settings)) {
		if _, known := filled[name]; !known {
			return nil, fmt.Errorf("the %s generator has no setting %q", kind, name)
		}
	}
	var made *Synthetic
	err := memory.Catch("this "+kind+" data", "lower "+g.sizeFlags(), func() (err error) {
		if g.bytes != nil {
			memory.Need(int64(g.bytes(filled)))
		}
		made, err = g.generate(rand.New(rand.NewPCG(seed, 0)), filled)
		return err
	})
	return made, err
}

// sizeFlags names the settings that decide how much memory the data takes.
func (g *Generator) sizeFlags() string {
	var flags []string
	for _, s := range g.Settings {
		if slices.Contains([]string{"rows", "nodes", "subjects", "degree", "attributes", "noise"}, s.Name) {
			flags = append(flags, "--"+s.Name)
		}
	}
	return strings.Join(flags, " or ")
}

func (s Setting) check(value float64) error {
	if s.Words != nil {
		s.Min = 0
		s.Max = float64(len(s.Words) - 1)
		s.Whole = true
	}
	if value >= s.Min && value <= s.Max && (!s.Whole || value == math.Trunc(value)) {
		return nil
	}
	noun := "a number"
	if s.Whole {
		noun = "a whole number"
	}
	return fmt.Errorf("--%s cannot be %s; give %s from %s to %s",
		s.Name, plain(value), noun, plain(s.Min), plain(s.Max))
}

func plain(x float64) string { return strconv.FormatFloat(x, 'f', -1, 64) }
