package xmlgraph

import (
	"cmp"
	"math"
	"strings"
	"time"
	_ "time/tzdata" // a file names its zone, and must read alike on every machine

	"chiaro/loaders/internal/network"
	"chiaro/loaders/internal/value"
)

// spell is a time at which an edge is there, with its weight then, if that changes.
type spell struct {
	from, to string // "" where it is unbounded
	instant  bool   // it has only from
	openEnd  bool   // to is excluded
	weight   network.Field
}

// spellsOf reads the times in an element's attributes. It is nil if there are none.
func spellsOf(e element) (spells []spell) {
	from := cmp.Or(e.get("start"), e.get("startopen"))
	to := cmp.Or(e.get("end"), e.get("endopen"))
	if from != "" || to != "" {
		return []spell{{from: from, to: to, openEnd: e.get("end") == "" && to != ""}}
	}
	for at := range strings.SplitSeq(cmp.Or(e.get("timestamp"), e.get("timestamps")), ",") {
		at = strings.Trim(at, "<[]> ")
		if at != "" {
			spells = append(spells, spell{from: at, instant: true})
		}
	}
	for interval := range strings.SplitSeq(e.get("intervals"), ";") {
		from, to, found := strings.Cut(strings.Trim(interval, "<[()]> "), ",")
		if found {
			openEnd := strings.HasSuffix(strings.TrimRight(interval, "> "), ")")
			spells = append(spells, spell{from: strings.TrimSpace(from), to: strings.TrimSpace(to), openEnd: openEnd})
		}
	}
	return spells
}

// moment orders times. One that is missing or unreadable is at unbounded.
func moment(text string, unbounded float64) float64 {
	for _, readings := range []value.Readings{value.Number(text), value.Date(text)} {
		if readings.Valid() {
			return readings.First()
		}
	}
	return unbounded
}

func (s spell) start() float64 { return moment(s.from, math.Inf(-1)) }

func (s spell) end() float64 {
	if s.instant {
		return s.start()
	}
	return moment(s.to, math.Inf(1))
}

// within cuts a weight's spell down to one of its edge's, and reports whether anything is left.
func (s spell) within(life spell) (spell, bool) {
	start := max(s.start(), life.start())
	for _, own := range []spell{s, life} {
		if start > own.end() || start == own.end() && own.openEnd {
			return s, false
		}
	}
	switch {
	case s.instant:
		return s, true
	case life.instant:
		life.weight = s.weight
		return life, true
	}
	if life.start() > s.start() {
		s.from = life.from
	}
	if life.end() < s.end() || life.end() == s.end() && life.openEnd {
		s.to, s.openEnd = life.to, life.openEnd
	}
	return s, true
}

// weighted gives the spells of an edge its weights. A weight counts only while the edge is there.
func weighted(lives, weights []spell) (spells []spell) {
	const maxPairs = 1 << 16 // keeps a file from taking quadratic time
	if lives == nil || len(lives)*len(weights) > maxPairs && weights != nil {
		return weights
	}
	for _, life := range lives {
		before := len(spells)
		for _, weight := range weights {
			if common, overlaps := weight.within(life); overlaps {
				spells = append(spells, common)
			}
		}
		if len(spells) == before {
			spells = append(spells, life)
		}
	}
	return spells
}

// zoneNamed reads a zone such as Europe/Paris, +02:00 or GMT+2. It is nil for an unknown one.
func zoneNamed(name string) *time.Location {
	if zone, err := time.LoadLocation(name); err == nil && name != "Local" {
		return zone
	}
	midnight := value.Date("1970-01-01 00:00 " + name)
	if !midnight.Valid() {
		return nil
	}
	return time.FixedZone(name, -int(midnight.First()))
}

// inZone adds the zone's offset to a time of day that has none.
func inZone(text string, zone *time.Location) []byte {
	if zone != nil {
		for _, layout := range []string{"2006-01-02T15:04:05", "2006-01-02 15:04:05", "2006-01-02T15:04"} {
			if local, err := time.ParseInLocation(layout, text, zone); err == nil {
				return local.UTC().AppendFormat(nil, time.RFC3339Nano)
			}
		}
	}
	return []byte(text)
}
