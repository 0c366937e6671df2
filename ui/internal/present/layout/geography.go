package layout

import (
	"math"
	"slices"

	"chiaro/miners"
)

// project is an equirectangular map of members, true to scale at their middle
// latitude. The few without a place stand in a row beneath it. There is no
// map if too many have none, or all are in one spot.
func project(members []miners.Member) (l Layout, possible bool) {
	var longitudes []float64
	south, north := math.Inf(1), math.Inf(-1)
	for i := range members {
		if place := members[i].Place; onEarth(place) {
			longitudes = append(longitudes, eastOf(0, place.Longitude))
			south = min(south, place.Latitude)
			north = max(north, place.Latitude)
		}
	}
	if len(longitudes) < 2 || float64(len(longitudes)) < leastPlaced*float64(len(members)) {
		return Layout{}, false
	}
	west, span := narrowestSpan(longitudes)
	squeeze := max(0.1, math.Cos((south+north)/2*math.Pi/180))
	size := max(span*squeeze, north-south)
	if size == 0 {
		return Layout{}, false
	}
	points := make([]Point, len(members))
	unplaced := len(members) - len(longitudes)
	next := 0.5
	for i := range members {
		if place := members[i].Place; onEarth(place) {
			points[i] = Point{eastOf(west, eastOf(0, place.Longitude)) * squeeze, north - place.Latitude}
		} else {
			points[i] = Point{size * next / float64(unplaced), north - south + size*rowGap}
			next++
		}
	}
	l = framed(points)
	l.Geographic, l.Fixed = true, true
	l.corner = miners.Place{Latitude: north, Longitude: west}
	l.squeeze = squeeze
	return l, true
}

// Place is what lies at a point of a geographic layout. Its longitude may pass 180.
func (l Layout) Place(p Point) miners.Place {
	return miners.Place{Latitude: l.corner.Latitude - p.Y, Longitude: l.corner.Longitude + p.X/l.squeeze}
}

func onEarth(place *miners.Place) bool {
	return place != nil && math.Abs(place.Latitude) <= 90 && math.Abs(place.Longitude) <= 360
}

// eastOf is the degrees from a meridian eastwards to a longitude.
func eastOf(meridian, longitude float64) float64 {
	if longitude < meridian {
		longitude += 360
	}
	return math.Mod(longitude-meridian, 360)
}

// narrowestSpan cuts the globe at the widest gap between longitudes, so that
// places on both sides of the date line stay together.
func narrowestSpan(longitudes []float64) (west, span float64) {
	slices.Sort(longitudes)
	west = longitudes[0]
	span = longitudes[len(longitudes)-1] - longitudes[0]
	for i := 1; i < len(longitudes); i++ {
		if around := 360 - (longitudes[i] - longitudes[i-1]); around < span {
			west = longitudes[i]
			span = around
		}
	}
	return west, span
}
