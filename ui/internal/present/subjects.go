package present

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"chiaro/internal/words"
	"chiaro/miners"
)

// Dots is a value for each subject or sample, A beside B.
type Dots struct {
	Title string // what the values are of
	Sides [2]DotSide
}

// DotSide is the values of A or of B.
type DotSide struct {
	Name    string
	Values  []float64 // rising, without those that are missing
	Mean    float64
	Missing int
}

// Range is the lowest and the highest value, which are apart even if all values are equal.
func (d Dots) Range() (low, high float64) {
	all := slices.Concat(d.Sides[0].Values, d.Sides[1].Values)
	if len(all) == 0 {
		return 0, 1
	}
	low, high = slices.Min(all), slices.Max(all)
	const rounding = 1e-9
	if size := max(math.Abs(low), math.Abs(high)); high-low <= rounding*size {
		margin := cmp.Or(size/2, 1)
		return low - margin, high + margin
	}
	return low, high
}

// Count is such as "n = 8", or "n = 7 of 8" if one is missing.
func (s DotSide) Count() string {
	text := "n = " + words.Count(len(s.Values))
	if s.Missing > 0 {
		text += " of " + words.Count(len(s.Values)+s.Missing)
	}
	return text
}

func (v View) dots(title string, values []float64) Dots {
	d := Dots{Title: title}
	inA := len(v.Subjects.A)
	d.Sides[0].Name, d.Sides[1].Name = v.Graphs()
	for k, all := range [][]float64{values[:inA], values[inA:]} {
		side := &d.Sides[k]
		side.Values = slices.DeleteFunc(slices.Clone(all), math.IsNaN)
		side.Missing = len(all) - len(side.Values)
		slices.Sort(side.Values)
		for _, value := range side.Values {
			side.Mean += value / float64(len(side.Values))
		}
	}
	return d
}

// DotsOf are the plots of a set's values: one, or two if its gains and losses would cancel in one.
func (v View) DotsOf(values *miners.SetValues) []Dots {
	switch {
	case values == nil || v.Subjects == nil || len(values.All) == 0:
		return nil
	case len(values.Gained) == 0 || len(values.Lost) == 0 || v.Backdrop() && v.Overview == nil:
		return []Dots{v.dots("mean of its ties", values.All)}
	}
	return []Dots{v.dots("ties lower in B", values.Lost), v.dots("ties higher in B", values.Gained)}
}

// SubjectsTitle is "Subjects" or "Samples".
func (v View) SubjectsTitle() string {
	if v.ofSamples() {
		return "Samples"
	}
	return "Subjects"
}

func (v View) ofSamples() bool { return v.Subjects != nil && v.Subjects.Unit == "sample" }

// DotsLegend says in a few words what a dot is.
func (v View) DotsLegend() string {
	legend := "a dot each"
	if v.ofSamples() {
		legend = "each one's part in r"
	}
	if v.Subjects != nil && len(v.Subjects.Covariates) > 0 {
		legend += ", without " + words.List(v.Subjects.Covariates, "and")
	}
	return legend
}

// DotsCaption says how to read the dots of a figure.
func (v View) DotsCaption() string {
	caption := "A dot is a subject, and a line is the mean of its side."
	if v.ofSamples() {
		caption = "A dot is a sample's part in the correlation: the product of its two standard scores. " +
			"A line is their mean, which is the correlation."
	}
	if len(v.Subjects.Covariates) > 0 {
		caption += " The values are adjusted for " + words.List(v.Subjects.Covariates, "and") + "."
	}
	return caption + " These ties were chosen for their difference, so the dots overstate it."
}

// subjectTables have a set's value in each subject, if it has any.
func (v View) subjectTables() []Table {
	if v.DotsOf(v.Values) == nil {
		return nil
	}
	ids := slices.Concat(v.Subjects.A, v.Subjects.B)
	t := NewTable(SomeOf(v.SubjectsTitle()+" and their mean over the ties", "first", MaxRows, len(ids)),
		strings.TrimSuffix(v.SubjectsTitle(), "s"), "Side", "All ties #")
	columns := [][]float64{v.Values.All}
	if len(v.Values.Lost) > 0 && len(v.Values.Gained) > 0 {
		t.addColumn("Lower in B", true)
		t.addColumn("Higher in B", true)
		columns = append(columns, v.Values.Lost, v.Values.Gained)
	}
	for i, id := range ids[:min(len(ids), MaxRows)] {
		cells := []string{id, v.Side("A")}
		if i >= len(v.Subjects.A) {
			cells[1] = v.Side("B")
		}
		for _, values := range columns {
			text := ""
			if !math.IsNaN(values[i]) {
				text = words.Number(values[i])
			}
			cells = append(cells, text)
		}
		t.Add(cells...)
	}
	return []Table{t}
}
