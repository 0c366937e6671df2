package sample

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"

	"chiaro/internal/memory"
	"chiaro/miners/graph"
)

func init() {
	register(&Generator{
		Kind:    "episodes",
		Summary: "Timed events with hubs, busy seasons and one chatty pair, in which groups meet for a few steps.",
		Settings: []Setting{
			{Name: "nodes", Help: "Nodes in the network.", Default: 1000, Min: 10, Max: 10_000_000, Whole: true},
			{
				Name: "rows", Help: "Events, apart from those of the groups and the chatty pair.",
				Default: 20_000, Min: 10, Max: pairMostRows, Whole: true,
			},
			{Name: "steps", Help: "Times run from 0 up to this.", Default: 200, Min: 10, Max: 100_000, Whole: true},
			{Name: "groups", Help: "Episodes to plant, each at its own time.", Default: 3, Max: 100, Whole: true},
			{Name: "size", Help: "Nodes in each group.", Default: 10, Min: 3, Max: 200, Whole: true},
			{Name: "length", Help: "Steps that an episode lasts.", Default: 3, Min: 1, Max: 1000, Whole: true},
			{
				Name: "strength", Help: "Chance that a pair of a group meets in a step of its episode.",
				Default: 0.7, Min: 0.05, Max: 1,
			},
			{
				Name:    "season",
				Help:    "Rate of events in the busiest step over the calmest.",
				Default: 4,
				Min:     1,
				Max:     100,
			},
		},
		bytes:    timedBytes,
		generate: generateEpisodes,
	})
}

func generateEpisodes(random *rand.Rand, settings map[string]float64) (*Synthetic, error) {
	n, steps := int(settings["nodes"]), int(settings["steps"])
	groups, size, length := int(settings["groups"]), int(settings["size"]), int(settings["length"])
	slot := steps / (groups + 1) // the last is the chatty pair's
	switch {
	case groups*size+2 > n:
		return nil, fmt.Errorf("%d groups of %d and a pair do not fit in %d nodes; lower --size or raise --nodes",
			groups, size, n)
	case 2*length > slot:
		return nil, fmt.Errorf(
			"%d episodes of %d steps do not fit well apart in %d steps; lower --length or raise --steps",
			groups, length, steps)
	case groups*length*size*size/2 > pairMostRows:
		return nil, fmt.Errorf("the groups would have over %d events; lower --size or --length", int(pairMostRows))
	}
	events := &graph.Events{Clock: graph.Numbers}
	s := &Synthetic{miner: "episodes", Flags: []string{"--step", "1"}, nodes: numberedNodes(n), events: events}
	happen := func(u, v, step int) {
		events.Source = memory.Append(events.Source, int32(u))
		events.Target = memory.Append(events.Target, int32(v))
		events.Time = memory.Append(events.Time, float64(step))
	}
	ties := changeTies(random, n)
	for range int(settings["rows"]) {
		tie := ties[int(math.Pow(random.Float64(), 1.5)*float64(len(ties)))]
		happen(int(tie[0]), int(tie[1]), seasonalStep(random, steps, settings["season"]))
	}
	people := random.Perm(n)
	for g := range groups {
		group := slices.Sorted(slices.Values(people[g*size:][:size]))
		start := g*slot + 1 + random.IntN(slot-length)
		planted := Planted{Kind: "episode", Time: float64(start), Until: float64(start + length)}
		for i, u := range group {
			planted.Nodes = append(planted.Nodes, s.nodes.ID(int32(u)))
			for _, v := range group[:i] {
				for step := start; step < start+length; step++ {
					if random.Float64() < settings["strength"] {
						happen(v, u, step)
					}
				}
			}
		}
		s.Truth = append(s.Truth, planted)
	}
	for step := steps - slot/2; step < steps; step++ {
		happen(people[n-1], people[n-2], step)
	}
	return s, nil
}

// seasonalStep draws a step at a rate that swings between 1 and ratio, three times over.
func seasonalStep(random *rand.Rand, steps int, ratio float64) int {
	const seasons = 3
	for {
		at := random.Float64()
		rate := 1 + (ratio-1)*(1-math.Cos(2*math.Pi*seasons*at))/2
		if random.Float64()*ratio < rate {
			return int(at * float64(steps))
		}
	}
}
