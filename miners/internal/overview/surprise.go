package overview

import (
	"context"
	"math"

	"chiaro/miners/graph"
)

// Surprises is how far each block's B is from the expected, in standard errors that take the
// block's ties for its observations. So one tie alone, however heavy, scores about 1 at most,
// and the unit of the weights does not matter. blocks must be those of data and groups.
func (c *Census) Surprises(ctx context.Context, data *graph.Dataset, groups Groups, blocks []Block) ([]float64, error) {
	ordered := data.Kind.Directed || data.Mode != nil
	surprises := make([]float64, len(blocks))
	squares := make([]float64, len(groups.Members)) // from the group at hand
	for i, block := range blocks {
		if i == 0 || block.From != blocks[i-1].From {
			for k, u := range groups.Members[block.From] {
				if k%runLength == 0 && ctx.Err() != nil {
					return nil, ctx.Err()
				}
				data.EachTie(u, func(tie graph.Tie) {
					to := groups.Of[tie.To]
					if inRow(data, u, tie, block.From, to, ordered) {
						size := ratio(math.Abs(tie.A), c.Weight.SizeA) + ratio(math.Abs(tie.B), c.Weight.SizeB)
						squares[to] += size * size / 4
					}
				})
			}
		}
		surprises[i] = ratio(ratio(math.Abs(block.B-block.Expected), c.Weight.SizeB), math.Sqrt(squares[block.To]))
		squares[block.To] = 0
		if surprises[i] < leastSurprise {
			surprises[i] = 0
		}
	}
	return surprises, nil
}

// leastSurprise is more than the fit of the expected leaves behind.
const leastSurprise = 1e-3
