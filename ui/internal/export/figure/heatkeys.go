package figure

import (
	"slices"

	"chiaro/internal/words"
	"chiaro/ui/internal/export/palette"
	"chiaro/ui/internal/present"
)

// keys has a colour bar for each scale, or swatches where it has one value only.
func (h *heat) keys(maps []heatMap, x, pitch, room float64) {
	last := len(maps) - 1
	showsWeights, showsChange := !maps[0].ofChange, maps[last].ofChange
	weightsX := x
	if last > 0 && !maps[1].ofChange {
		weightsX += pitch/2 - 10 // between A and B
	}
	keys := h.markKeys(h.members)
	what := "weight"
	if h.rows.core < h.rows.side {
		keys = append(keys, key{
			"ties within the core", func(m point) { h.Frame(swatchAt(m), coreFrame) },
		})
	}
	if h.pooled() {
		what = "mean weight"
	}
	switch top := h.weights.Top; {
	case !showsWeights:
	case !h.weights.Flat:
		h.colorBar(rect(weightsX, h.y, room+20, 5), h.weights, h.signed, what)
	case h.signed:
		for _, weight := range []float64{top, -top} {
			keys = append(keys, h.swatchKey(what+" "+words.Signed(weight), palette.Change(h.weights.Level(weight))))
		}
	default:
		keys = append(keys, h.swatchKey(what+" "+words.Number(top), palette.Weight(h.weights.Level(1))))
	}
	for cell := range h.diff {
		if showsChange && h.flipped(cell) {
			keys = append(keys, key{present.FlipLegend, func(m point) {
				swatch := swatchAt(m)
				h.Frame(swatch, hairline)
				h.flipCorner(swatch)
			}})
			break
		}
	}
	if showsChange && h.changes.Flat {
		for _, change := range []float64{h.changes.Top, -h.changes.Top} {
			if slices.Contains(h.diff, change) {
				keys = append(keys,
					h.swatchKey("change "+words.Signed(change), palette.Change(h.changes.Level(change))))
			}
		}
	} else if showsChange {
		h.colorBar(rect(x+float64(last)*pitch+4, h.y, room-8, 5), h.changes, true, "change")
	}
	if showsWeights && !h.weights.Flat || showsChange && !h.changes.Flat {
		h.y += barRoom
	}
	h.legend(append(keys, h.swatchKey("no tie, or no change", palette.Blank)))
}
