package land

import "testing"

func TestKnownPlaces(t *testing.T) {
	for name, place := range map[string]struct {
		latitude, longitude float64
		land                bool
	}{
		"Kansas": {38.5, -98, true}, "Mauna Loa": {19.5, -155.6, true}, "Alice Springs": {-23.7, 133.9, true}, "Antarctica": {-80, 20, true},
		"Chukotka, past the date line": {67, 183, true}, "Pacific": {30, -140, false}, "Caspian": {42, 50.5, false}, "beyond the pole": {95, 0, false},
	} {
		if At(place.latitude, place.longitude) != place.land {
			t.Errorf("%s: land should be %v", name, place.land)
		}
	}
}
