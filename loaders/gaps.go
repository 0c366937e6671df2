package loaders

import (
	"math"

	"chiaro/internal/memory"
	"chiaro/internal/words"
	"chiaro/loaders/internal/network"
	"chiaro/miners/graph"
)

// takeGaps moves the rows without a weight out of the block. They are ties that were not measured.
func (b *block) takeGaps() {
	b.Keep(func(row int) bool {
		isGap := b.Weight != nil && math.IsNaN(b.Weight[row])
		if isGap && b.Source[row] != b.Target[row] {
			b.gaps = memory.Append(b.gaps, [2]int32{b.Source[row], b.Target[row]})
		}
		return !isGap
	})
}

// settleGaps lists the ties that a file lacks, and returns its blocks.
//
// Without direction, a cell's mirror image may stand in for it: a matrix that has one triangle
// blanked out lacks only what the other triangle lacks too.
func (a *assembly) settleGaps(p *part, blocks []*block) []*block {
	gaps := map[[2]int32]bool{}
	for _, b := range blocks {
		for _, gap := range b.gaps {
			gaps[gap] = true
		}
	}
	size := p.net.MatrixSize
	ordered := a.options.Directed || a.options.TwoMode
	isTriangle := !ordered && size > 2 && countPairsOf(gaps) == size*(size-1)/2
	if !ordered && !isTriangle {
		blocks = fillFromMirror(blocks, gaps)
	}
	for _, b := range blocks {
		for _, gap := range b.gaps {
			bothWays := !ordered && gaps[[2]int32{gap[1], gap[0]}]
			if gaps[gap] && (bothWays && gap[0] < gap[1] || !bothWays && !isTriangle) {
				p.missing.Source = memory.Append(p.missing.Source, gap[0])
				p.missing.Target = memory.Append(p.missing.Target, gap[1])
			}
		}
	}
	a.noteGaps(p)
	return blocks
}

// countPairsOf counts the gaps without regard to direction.
func countPairsOf(gaps map[[2]int32]bool) (count int) {
	for gap := range gaps {
		if gap[0] < gap[1] || !gaps[[2]int32{gap[1], gap[0]}] {
			count++
		}
	}
	return count
}

// fillFromMirror closes the gaps whose mirror image is an edge, so that the matrix stays symmetric.
func fillFromMirror(blocks []*block, gaps map[[2]int32]bool) []*block {
	filled := &block{Block: &network.Block{}, part: blocks[0].part}
	for _, b := range blocks {
		rows := graph.Rows{Weight: b.Weight}
		for i, u := range b.Source {
			if back := [2]int32{b.Target[i], u}; gaps[back] {
				delete(gaps, back)
				filled.Source = append(filled.Source, back[0])
				filled.Target = append(filled.Target, back[1])
				filled.Weight = append(filled.Weight, rows.WeightAt(i))
			}
		}
	}
	filled.dropNonEdges()
	return append(blocks, filled)
}

func (a *assembly) noteGaps(p *part) {
	ties := words.Plural(p.missing.Len(), "tie")
	switch {
	case p.missing.Len() == 0:
	case a.hasCohort():
		p.net.Doubt("It has no value for %s; a missing value is left out of that tie's mean and test.", ties)
	default:
		p.net.Doubt("Read %s with a missing value as no edge.", ties)
	}
}
