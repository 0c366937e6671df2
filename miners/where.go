package miners

import (
	"context"
	"errors"
	"fmt"

	"chiaro/internal/memory"
	"chiaro/miners/graph"
	"chiaro/miners/internal/change"
)

// Hotspot is a node with how much its ties changed from A to B.
type Hotspot struct {
	Node int32
	// Score is by how many standard deviations its edges changed more than as
	// many edges from anywhere in the graph; 0 if they did not.
	Score float64
	// Gain and Loss add up the rises and the falls of its edges. Neither is negative.
	Gain, Loss float64
	// With direction, Gain and Loss are parted into the edges that leave the node
	// and those that reach it. Without, these are 0.
	OutGain, OutLoss, InGain, InLoss float64
}

// Hotspots ranks every node that has an edge by how much its ties changed,
// allowing for its size. The best is first.
func Hotspots(ctx context.Context, data *graph.Dataset) ([]Hotspot, error) {
	if err := needsPair(data); err != nil {
		return nil, err
	}
	ranked, err := change.Hotspots(ctx, data)
	if err != nil {
		return nil, err
	}
	spots := memory.Make[Hotspot](len(ranked))
	for i, spot := range ranked {
		spots[i] = Hotspot(spot)
	}
	return spots, nil
}

// Split is a cut of timed events, with B from Time on.
type Split struct {
	// Time is the time of an event, or a rounder one that cuts the same.
	Time float64
	// Score, at least 0, is how differently the two sides spread their weight
	// over the pairs and the nodes, in standard deviations of chance.
	Score float64
}

// SplitScan is the score of the cuts that leave each side 1% of the weight.
type SplitScan struct {
	Curve []Split // in time order, thinned to 500 points at most
	Best  []Split // its distinct peaks, best first: from 1 to 10
}

// Splits finds the times at which the structure of data.Events changes most.
// Neither unequal sides nor a change in the number of events counts.
func Splits(ctx context.Context, data *graph.Dataset) (SplitScan, error) {
	if err := needsTimes(data); err != nil {
		return SplitScan{}, err
	}
	curve, err := change.Splits(ctx, data)
	if err != nil {
		return SplitScan{}, err
	}
	if len(curve) == 0 {
		return SplitScan{},
			errors.New("there is no split, since all or nearly all of the weight has one time; " +
				"check the time column, or widen --from and --to")
	}
	exported := func(found []change.Split) []Split {
		splits := make([]Split, len(found))
		for i, split := range found {
			splits[i] = Split(split)
		}
		return splits
	}
	return SplitScan{exported(curve), exported(change.Peaks(curve))}, nil
}

// LayerDifferences compares every two layers, indexed like data.Events.Layers:
// from 0, for the same edges in the same proportions, to 1, for no edge in common.
func LayerDifferences(ctx context.Context, data *graph.Dataset) ([][]float64, error) {
	return WatchLayerDifferences(ctx, data, func(float64) {})
}

// WatchLayerDifferences is LayerDifferences, which tells progress the share of the work that is done.
func WatchLayerDifferences(ctx context.Context, data *graph.Dataset, progress func(done float64)) ([][]float64, error) {
	const maxLayers = 4096
	if data.Events == nil || len(data.Events.Layers) == 0 {
		return nil, errors.New(
			"this needs layers, and the data has none; name the layer column with --columns layer=COL")
	}
	if layers := len(data.Events.Layers); layers > maxLayers {
		return nil, fmt.Errorf("%d layers are too many to compare, and %d is the most; "+
			"name another layer column with --columns", layers, maxLayers)
	}
	return change.LayerDifferences(ctx, data, progress)
}
