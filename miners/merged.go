package miners

import (
	"math"
	"slices"

	"chiaro/internal/memory"
	"chiaro/miners/graph"
)

// merged is data without direction and sign, for a miner whose paper has neither.
func merged(data *graph.Dataset) *graph.Dataset {
	if !data.Kind.Directed && !data.Kind.Signed {
		return data
	}
	plain := *data
	plain.Kind.Directed, plain.Kind.Signed = false, false
	for _, side := range []*graph.Side{&plain.A, &plain.B} {
		side.Ties = nil
		if data.Kind.Signed {
			side.Rows.Weight = sizes(side.Rows.Weight)
		}
	}
	if data.Kind.Signed && data.Events != nil {
		events := *data.Events
		events.Weight = sizes(events.Weight)
		plain.Events = &events
	}
	return &plain
}

func sizes(weights []float64) []float64 {
	if weights == nil {
		return nil
	}
	positive := memory.Make[float64](len(weights))
	for i, weight := range weights {
		positive[i] = math.Abs(weight)
	}
	return positive
}

// mergedNote says what merged leaves out of data of a kind. It is "" if that is nothing.
func mergedNote(kind graph.Kind) string {
	const (
		uses      = "This miner uses the merged, positive graph: "
		direction = "the two directions of a pair add up"
		sign      = "a negative tie counts like a positive one"
	)
	switch {
	case kind.Directed && kind.Signed:
		return uses + direction + ", and " + sign + "."
	case kind.Directed:
		return uses + direction + "."
	case kind.Signed:
		return uses + sign + "."
	}
	return ""
}

// dataFor is the session's data as a miner reads it.
func (s *Session) dataFor(m *Miner) *graph.Dataset {
	if m.followsTies {
		return s.data
	}
	s.merging.Do(func() { s.merged = merged(s.data) })
	return s.merged
}

// describeNetwork tells a result what kind of data it was found in.
func (j *job) describeNetwork(result *Result) {
	kind := j.session.data.Kind
	if kind.TwoMode() {
		result.Patterns = slices.Clone(result.Patterns) // the miner may share them with an earlier report
		for i := range result.Patterns {
			result.Patterns[i].Network.Modes = kind.Modes
		}
	}
	note := mergedNote(kind)
	if note != "" && !j.miner.followsTies {
		result.Notes = append(slices.Clip(result.Notes), note)
	}
}
