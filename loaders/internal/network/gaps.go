package network

import (
	"math"
	"strconv"

	"chiaro/loaders/internal/names"
	"chiaro/loaders/internal/value"
)

// AddNumber adds a row whose weight is known as a number. NaN is a tie that was not measured, and 0 is none.
func (w *Writer) AddNumber(source, target names.Key, weight float64) error {
	switch {
	case weight == 0:
		return nil
	case math.IsNaN(weight):
		w.net.HasGaps = true
	case math.Abs(weight) > maxWeight:
		return Errorf(w.Line, "the weight %g is above the limit of %g; scale the weights down, "+
			"or write NaN for one that is missing", weight, maxWeight)
	case weight < 0:
		var text []byte
		if w.net.Options.Negative == "" {
			text = strconv.AppendFloat(nil, weight, 'g', 6, 64)
		}
		readings, err := w.signed(value.Readings{weight, weight}, text)
		if err != nil {
			return err
		}
		weight = readings[0]
	}
	if err := w.Add(source, target); err != nil {
		return err
	}
	*w.cell(&w.block.Weight, 1) = weight
	return nil
}
