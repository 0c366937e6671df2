package saved

import (
	"slices"

	"chiaro/miners"
)

type significance = miners.Significance

// chanceFields say how a pattern stands against chance.
var chanceFields = group(
	optionalPart("expected", func(p *pattern) **miners.Chance { return &p.Chance },
		always("expected", func(c *miners.Chance) *float64 { return &c.Expected }, number),
		always("excess", func(c *miners.Chance) *float64 { return &c.Excess }, number),
		require(`"expected" is below 0`, func(c *miners.Chance) bool { return c.Expected >= 0 }),
	),
	optionalPart("p_value", func(p *pattern) **significance { return &p.Significance }, significanceFields),
)

var significanceFields = group(
	always("p_value", func(s *significance) *float64 { return &s.P }, number),
	require(`"p_value" must be above 0 and at most 1`, func(s *significance) bool { return s.P > 0 && s.P <= 1 }),
	optional("unit", func(s *significance) *string { return &s.Unit }, text),
	optional("units", func(s *significance) *int { return &s.Units }, whole),
	nullScoresField(),
)

// nullScoresField is written once for a miner that enumerates, since a hundred thousand
// of its patterns may share it.
func nullScoresField() field[significance] {
	scores := always("null_scores", func(s *significance) *[]float64 { return &s.Null }, row(number))
	return field[significance]{
		write: func(e *encoder, s *significance) {
			if !e.miner.Enumerates || len(s.Null) == 0 || !slices.Equal(s.Null, e.null) {
				scores.write(e, s)
			}
			e.null = s.Null
		},
		read: func(d *decoder, from object, s *significance) {
			if from.get(scores.name) == nil {
				s.Null = d.null
				return
			}
			scores.read(d, from, s)
			d.require(len(s.Null) == 0 || slices.Min(s.Null) >= 0, "a null score is below 0")
			d.null = s.Null
		},
	}
}
