package coast

import "testing"

func TestKnownPlaces(t *testing.T) {
	// A quarter of a degree to the cell, eastwards from Greenwich across the date line.
	const perDegree = 4
	mask := Mask(Place{0, -90}, Place{360, 90}, 360*perDegree, 180*perDegree)
	for name, place := range map[string]struct {
		latitude, longitude float64
		land                bool
	}{
		"Kansas": {38.5, 262, true}, "Mauna Loa": {19.5, 204.4, true}, "Alice Springs": {-23.7, 133.9, true},
		"Antarctica": {-80, 20, true},
		"Chukotka":   {67, 183, true}, "Sahara": {25, 0.1, true}, "Pacific": {30, 220, false},
		"Caspian": {42, 50.5, false},
	} {
		if mask[int((90-place.latitude)*perDegree)*360*perDegree+int(place.longitude*perDegree)] != place.land {
			t.Errorf("%s: land should be %v", name, place.land)
		}
	}
}
