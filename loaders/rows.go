package loaders

import (
	"fmt"
	"math"
	"slices"

	"chiaro/internal/memory"
	"chiaro/internal/words"
	"chiaro/loaders/internal/names"
	"chiaro/loaders/internal/network"
	"chiaro/loaders/internal/value"
	"chiaro/miners/graph"
)

// block is a run of one file's rows on its way into the source.
type block struct {
	*network.Block
	part int
	tally
	loopTimes []float64
	gaps      [][2]int32
	start     int // among the source's rows
}

// tally counts what became of some rows.
type tally struct {
	loops, zeros, untimed int
	rising, falling       int // rows by the order of their ends
	weighted              bool
}

// joinRows renumbers the rows of all files, drops those that are no edges, and
// puts the rest into a.rows.
func (a *assembly) joinRows(number []int32, negative string) error {
	a.chooseClock()
	var blocks []*block
	byPart := make([][]*block, len(a.parts))
	for i, p := range a.parts {
		for _, b := range p.net.Blocks {
			byPart[i] = append(byPart[i], &block{Block: b, part: i})
		}
		blocks = append(blocks, byPart[i]...)
	}
	layers, layerNumber := a.numberLayers(blocks)
	events := a.numberEvents()
	err := onAllCores(a.ctx, len(blocks), func(i int) {
		b := blocks[i]
		a.ids.Translate(b.Names, b.Source, number)
		a.ids.Translate(b.Names, b.Target, number)
		layers.Translate(b.Layers, b.Layer, layerNumber)
		if a.parts[b.part].net.HasGaps {
			b.takeGaps()
		}
		if b.Event == nil {
			b.dropNonEdges()
		}
	})
	if err != nil {
		return err
	}
	if len(events) > 0 {
		if err := a.settleEvents(byPart, events); err != nil {
			return err
		}
	}
	for i, p := range a.parts {
		if p.net.HasGaps {
			byPart[i] = a.settleGaps(p, byPart[i])
		}
		if p.samples == nil {
			settle(p.net, byPart[i], negative)
		}
	}
	if a.options.Directed {
		a.orient(byPart, len(number))
	} else if !a.options.TwoMode && len(events) == 0 {
		a.settleDirections(byPart, len(number))
	}
	spans := make([]span, len(a.parts))
	total := 0
	for i, p := range a.parts {
		spans[i].from = total
		for _, b := range byPart[i] {
			b.start = total
			total += len(b.Source)
			a.loopTimes = append(a.loopTimes, b.loopTimes...)
		}
		spans[i].to = total
		p.net.Blocks = nil
	}
	if total > network.MaxRows {
		return fmt.Errorf("the inputs have more than the limit of %s; give a part of the data",
			words.Plural(network.MaxRows, "row"))
	}
	for i, name := range shortNames(a.groups) {
		own := spans[:len(a.groups[i].files)]
		a.inputs = append(a.inputs, input{name: name, span: span{own[0].from, own[len(own)-1].to}})
		spans = spans[len(own):]
		if a.groups[i].cohort && a.parts[0].samples == nil {
			a.inputs[i].cohort = own
		}
		if a.rows.Clock == graph.Snapshots {
			a.rows.Layers = append(a.rows.Layers, name)
		}
	}
	if err := a.concatenate(slices.Concat(byPart...), total); err != nil {
		return err
	}
	orderEvents(&a.rows, len(events))
	return nil
}

// chooseClock keeps the times and the layers only if all files have them.
func (a *assembly) chooseClock() {
	a.rows.Clock = a.parts[0].net.Clock
	timed := 0
	layered := 0
	sameClock := true
	for _, p := range a.parts {
		sameClock = sameClock && p.net.Clock == a.rows.Clock
		if p.net.Clock != graph.NoClock {
			timed++
		}
		if p.net.Layered() {
			layered++
		}
	}
	dropTimes := !sameClock
	dropLayers := layered < len(a.parts)
	switch {
	case len(a.groups) > 2:
		a.rows.Clock = graph.Snapshots
		dropTimes = true
		dropLayers = true
		a.remarks.Note("The %d inputs are snapshots, with the times 0 to %d.", len(a.groups), len(a.groups)-1)
		if timed+layered > 0 {
			a.remarks.Doubt("Left out the times and layers within the snapshots.")
		}
	case dropTimes:
		a.rows.Clock = graph.NoClock
		a.remarks.Doubt("Left out the times, since not all files have times of the same kind.")
		fallthrough
	default:
		if dropLayers && layered > 0 {
			a.remarks.Doubt("Left out the layers, since not all files have them.")
		}
	}
	for _, p := range a.parts {
		for _, b := range p.net.Blocks {
			if dropTimes {
				b.Time, b.Until = nil, nil
			}
			if dropLayers {
				b.Layer = nil
			}
		}
	}
}

func (a *assembly) numberLayers(blocks []*block) (*names.Union, []int32) {
	var layers names.Union
	for _, b := range blocks {
		if b.Layer != nil {
			layers.Include(b.Layers, b.Layer)
		}
	}
	texts := layers.Close()
	a.rows.Layers = slices.SortedFunc(slices.Values(texts), value.CompareNatural)
	number := memory.Make[int32](len(texts))
	for i, text := range texts {
		at, _ := slices.BinarySearchFunc(a.rows.Layers, text, value.CompareNatural)
		number[i] = int32(at)
	}
	return &layers, number
}

func (b *block) dropNonEdges() {
	kept, run := 0, 0 // the edges from run on are yet to be moved
	for i, u := range b.Source {
		switch v := b.Target[i]; {
		case b.Weight != nil && b.Weight[i] == 0:
			b.zeros++
		case u == v:
			b.loops++
			if b.Time != nil && !math.IsNaN(b.Time[i]) {
				b.loopTimes = append(b.loopTimes, b.Time[i])
			}
		case b.Time != nil && math.IsNaN(b.Time[i]):
			b.untimed++
		default:
			b.rising += int(uint32(u-v) >> 31)
			continue
		}
		b.MoveRun(run, kept, i-run)
		kept += i - run
		run = i + 1
	}
	b.MoveRun(run, kept, len(b.Source)-run)
	kept += len(b.Source) - run
	b.Truncate(kept)
	b.falling = kept - b.rising
	b.weighted = slices.ContainsFunc(b.Weight, func(weight float64) bool { return weight != 1 })
}

// concatenate copies the blocks into a.rows. Weights that are all 1 are left out.
func (a *assembly) concatenate(blocks []*block, total int) error {
	rows := &a.rows
	rows.Source = memory.Make[int32](total)
	rows.Target = memory.Make[int32](total)
	if slices.ContainsFunc(blocks, func(b *block) bool { return b.weighted }) {
		rows.Weight = memory.Make[float64](total)
	}
	if slices.ContainsFunc(blocks, func(b *block) bool { return b.Until != nil }) {
		rows.Until = memory.Make[float64](total)
	}
	if slices.ContainsFunc(blocks, func(b *block) bool { return b.Event != nil }) {
		rows.Event = memory.Make[int32](total)
	}
	if rows.Clock != graph.NoClock {
		rows.Time = memory.Make[float64](total)
	}
	if len(rows.Layers) > 0 {
		rows.Layer = memory.Make[int32](total)
	}
	return onAllCores(a.ctx, len(blocks), func(i int) {
		b := blocks[i]
		here := span{b.start, b.start + len(b.Source)}
		copy(rows.Source[b.start:], b.Source)
		copy(rows.Target[b.start:], b.Target)
		copy(within(rows.Event, here), b.Event)
		copyOrFill(within(rows.Weight, here), b.Weight, 1)
		copyOrFill(within(rows.Time, here), b.Time, float64(b.part))
		copyOrFill(within(rows.Layer, here), b.Layer, int32(b.part))
		if b.Until == nil {
			b.Until = b.Time
		}
		copy(within(rows.Until, here), b.Until)
		*b.Block = network.Block{}
	})
}

// within is a part of a column, which may be nil.
func within[T any](column []T, s span) []T {
	if column == nil {
		return nil
	}
	return column[s.from:s.to:s.to]
}

func copyOrFill[T any](to, from []T, otherwise T) {
	for i := copy(to, from); i < len(to); i++ {
		to[i] = otherwise
	}
}
