package sample

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"

	"chiaro/internal/memory"
	"chiaro/miners/graph"
)

// changeSpan is the range of times, from 0.
const changeSpan = 1000

func init() {
	register(&Generator{
		Kind:    "change",
		Summary: "Independent timed events on a network with hubs, in which one group starts to meet.",
		Settings: []Setting{
			{Name: "nodes", Help: "Nodes in the network.", Default: 300, Min: 10, Max: 10_000_000, Whole: true},
			{
				Name:    "rows",
				Help:    "Events, apart from those of the group.",
				Default: 20_000,
				Min:     10,
				Max:     pairMostRows,
				Whole:   true,
			},
			{Name: "size", Help: "Nodes in the group.", Default: 10, Min: 2, Max: 1000, Whole: true},
			{
				Name:    "strength",
				Help:    "Events for each pair of the group, in a time as busy as the smaller side; 0 plants nothing.",
				Default: 20,
				Max:     100,
			},
			{
				Name:    "at",
				Help:    "Time of the change, as a share of the span from 0 to 1000.",
				Default: 0.6,
				Min:     0.05,
				Max:     0.95,
			},
			{
				Name:    "growth",
				Help:    "Rate of events at the end over that at the start.",
				Default: 1,
				Min:     0.01,
				Max:     100,
			},
		},
		bytes:    timedBytes,
		generate: generateChange,
	})
}

// timedBytes is for events on the pairs of changeTies.
func timedBytes(settings map[string]float64) float64 {
	const tieBytes = 40 // of a node
	return settings["rows"]*grownRowBytes + settings["nodes"]*(nodeBytes+tieBytes)
}

func generateChange(random *rand.Rand, settings map[string]float64) (*Synthetic, error) {
	n, size := int(settings["nodes"]), int(settings["size"])
	if size > n {
		return nil, fmt.Errorf("a group of %d does not fit in %d nodes; lower --size or raise --nodes", size, n)
	}
	events := &graph.Events{Clock: graph.Numbers}
	s := &Synthetic{miner: "contrast", nodes: numberedNodes(n), events: events}
	growth := settings["growth"]
	// happen adds an event at a time from the given one on, at a rate that grows exponentially.
	happen := func(pair [2]int32, from float64) {
		share := from + random.Float64()*(1-from)
		if growth != 1 {
			start := math.Pow(growth, from)
			share = math.Log(start+random.Float64()*(growth-start)) / math.Log(growth)
		}
		events.Source = memory.Append(events.Source, pair[0])
		events.Target = memory.Append(events.Target, pair[1])
		events.Time = memory.Append(events.Time, math.Round(share*changeSpan*100)/100)
	}
	ties := changeTies(random, n)
	for range int(settings["rows"]) {
		happen(ties[int(math.Pow(random.Float64(), 1.5)*float64(len(ties)))], 0)
	}
	group := random.Perm(n)[:size]
	slices.Sort(group)
	at := math.Round(settings["at"] * changeSpan)
	planted := Planted{Kind: "change", Time: at}
	for _, u := range group {
		planted.Nodes = append(planted.Nodes, s.nodes.ID(int32(u)))
	}
	before := at / changeSpan // the share of the events
	if growth != 1 {
		before = (math.Pow(growth, before) - 1) / (growth - 1)
	}
	meetings := settings["strength"] * float64(size*(size-1)/2) * max(1, (1-before)/before)
	if meetings > pairMostRows {
		return nil, fmt.Errorf("the group would have %.0f events; lower --size or --strength", meetings)
	}
	for range int(meetings) {
		i := random.IntN(size)
		k := (i + 1 + random.IntN(size-1)) % size
		happen([2]int32{int32(group[i]), int32(group[k])}, at/changeSpan)
	}
	if settings["strength"] > 0 {
		s.Truth = []Planted{planted}
	}
	s.Flags = []string{"--split", plain(at), "--seed", planted.Nodes[0], "--normalize"}
	return s, nil
}

// changeTies are the standing pairs in random order: each node picks four
// others, and some are picked far more often than the rest.
func changeTies(random *rand.Rand, n int) [][2]int32 {
	byRank := random.Perm(n)
	ties := make([][2]int32, 0, 4*n)
	for len(ties) < cap(ties) {
		x := random.Float64()
		if u, v := len(ties)/4, byRank[int(x*x*float64(n))]; u != v {
			ties = append(ties, [2]int32{int32(u), int32(v)})
		}
	}
	random.Shuffle(len(ties), func(i, k int) { ties[i], ties[k] = ties[k], ties[i] })
	return ties
}
