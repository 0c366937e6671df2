package overview

import (
	"math"
	"testing"

	"chiaro/miners"
	"chiaro/ui/internal/app/finding"
	"chiaro/ui/internal/app/query"
	"chiaro/ui/internal/present"
	"chiaro/ui/internal/term/picture"
	"chiaro/ui/internal/term/picture/picturetest"
)

func overviewOf(t testing.TB, sample string, flags, values miners.Values) (present.Overview, *query.Loaded) {
	t.Helper()
	input := query.Input{Paths: []string{sample}, Flags: flags}
	loaded, err := query.Loader{}.Load(t.Context(), input)
	if err != nil {
		t.Fatal(err)
	}
	result, err := miners.NewSession(loaded.Data).Run(t.Context(), miners.Diff(), values, nil)
	if err != nil {
		t.Fatal(err)
	}
	o, _ := present.Of(new(finding.Of(loaded, input, miners.Diff(), values, result)), 0).AsOverview()
	return o, loaded
}

func TestAnySizeAndKey(t *testing.T) {
	o, _ := overviewOf(t, "sample:flights", miners.Values{"two-mode": {"true"}}, miners.Values{"by": {"state"}})
	picturetest.Shake(t, New(o))
}

// Each cell of the map, folded ones too, must be the sum of the ties that enter on it lists.
func TestABlockListsTheTiesOfItsCell(t *testing.T) {
	for _, flags := range []miners.Values{nil, {"directed": {"true"}}, {"two-mode": {"true"}}} {
		o, loaded := overviewOf(t, "sample:flights", flags, miners.Values{"by": {"state"}})
		groups := o.Map(4)
		inB := 0.0
		for row := range groups.Rows {
			for column := range groups.Columns {
				cell, detail := groups.At(row, column), groups.Block(t.Context(), loaded.Data, row, column)
				weight := detail.Totals[len(detail.Totals)-1]
				if math.Abs(weight.InA()-cell.A) > 1e-6 || math.Abs(weight.InB()-cell.B) > 1e-6 {
					t.Errorf("%v: %s is %+v, and its ties %+v", flags, groups.Place(row, column), cell, weight)
				}
				if column >= row || !groups.Symmetric() {
					inB += cell.B
				}
			}
		}
		if math.Abs(inB-o.Totals.B) > 1e-6 {
			t.Errorf("%v: the cells hold %v of %v", flags, inB, o.Totals.B)
		}
	}
}

func TestPartsOfABarKeepToItsWidth(t *testing.T) {
	for _, parts := range [][]float64{{1, 1e6, 1}, {0, 5, 0}, {3, 3, 3}, {1e-9, 0, 1}} {
		cells := cellsOf(10, parts[0]+parts[1]+parts[2], parts...)
		for i, part := range parts {
			if (part > 0) != (cells[i] > 0) || cells[0]+cells[1]+cells[2] != 10 {
				t.Errorf("%v gets the cells %v", parts, cells)
			}
		}
	}
}

func BenchmarkDraw(b *testing.B) {
	o, _ := overviewOf(b, "sample:flights", nil, miners.Values{"by": {"state"}})
	picturetest.Bench(b, func() picture.Picture { return New(o) })
}
