package sample

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"

	"chiaro/internal/memory"
	"chiaro/miners/graph"
)

func init() {
	register(&Generator{
		Kind:    "dynamic",
		Summary: "A shape whose edges switch in one rhythm, planted many times among timed noise edges.",
		Settings: []Setting{
			{Name: "nodes", Default: 400, Min: 2, Max: 1e7, Whole: true, Help: "Nodes, planted ones included."},
			{Name: "steps", Default: 20, Min: 2, Max: 1e5, Whole: true, Help: "Time steps, numbered from 0."},
			{Name: "edges", Default: 4, Min: 1, Max: 32, Whole: true, Help: "Edges of the planted shape."},
			{Name: "length", Default: 4, Min: 1, Max: 1e4, Whole: true, Help: "Steps that the planted rhythm spans."},
			{Name: "copies", Default: 12, Min: 1, Max: 1e4, Whole: true, Help: "Times that the shape is planted."},
			{
				Name: "class", Words: []string{"sync-changing", "async-changing", "sync-fixed", "async-fixed"},
				Help: "Whether the copies start at one step, and whether their edges switch or stay on.",
			},
			{
				Name:    "labels",
				Default: 4,
				Min:     1,
				Max:     26,
				Whole:   true,
				Help:    "Distinct node labels; fewer make the shape harder to tell from noise.",
			},
			{
				Name:    "noise",
				Default: 600,
				Min:     0,
				Max:     2e7,
				Whole:   true,
				Help:    "Noise rows: bursts of up to length+1 steps between any two nodes, planted or not.",
			},
		},
		bytes: func(settings map[string]float64) float64 {
			return settings["noise"]*grownRowBytes + settings["nodes"]*nodeBytes
		},
		generate: generateDynamic,
	})
}

// dynamicPlan is the data of the dynamic generator in the making.
type dynamicPlan struct {
	*rand.Rand
	steps, length int
	events        *graph.Events
	planted       map[[2]int32]bool
}

func generateDynamic(random *rand.Rand, settings map[string]float64) (*Synthetic, error) {
	whole := func(name string) int { return int(settings[name]) }
	n := whole("nodes")
	copies := whole("copies")
	async := whole("class")%2 == 1
	fixed := whole("class") >= 2
	p := dynamicPlan{random, whole("steps"), whole("length"), &graph.Events{Clock: graph.Numbers}, map[[2]int32]bool{}}
	if p.length > p.steps {
		return nil, fmt.Errorf("--length %d is more than --steps %d; raise --steps", p.length, p.steps)
	}
	if needed := copies*(whole("edges")+1) + 2; n < needed {
		return nil, fmt.Errorf("%d copies of %d edges need more nodes; give --nodes %d or more",
			copies, whole("edges"), needed)
	}
	if rows := copies * whole("edges") * p.length; rows > 2e7 {
		return nil, fmt.Errorf("the copies would take up to %d rows; lower --copies or --length", rows)
	}
	s := &Synthetic{miner: "dynamic", nodes: numberedNodes(n), events: p.events}
	labels := p.labels(n, whole("labels"))
	truth := Planted{Kind: "dynamic"}
	size := 0
	truth.Edges, size = p.shape(whole("edges"), fixed)
	order, start := p.Perm(n), p.IntN(p.steps-p.length+1)
	for i := range copies {
		nodes, ids := order[i*size:][:size], make([]string, size)
		for k, u := range nodes {
			labels.Codes[u], ids[k] = labels.Codes[order[k]], s.nodes.ID(int32(u))
		}
		if async {
			start = p.IntN(p.steps - p.length + 1)
		}
		p.plant(truth.Edges, nodes, start)
		truth.Occurrences = append(truth.Occurrences, ids)
		truth.Starts = append(truth.Starts, start)
	}
	// One pair pins both ends of time, so that a row's time is its step.
	p.add(int32(order[n-2]), int32(order[n-1]), 0)
	p.add(int32(order[n-2]), int32(order[n-1]), p.steps-1)
	p.addNoise(n, whole("noise"))

	s.attributes = []graph.Attribute{labels}
	s.Truth = []Planted{truth}
	s.Flags = []string{
		"--label", labels.Name, "--step", "1", "--length", strconv.Itoa(p.length), "--frequency",
		strconv.Itoa(copies - copies/6),
	}
	if len(truth.Edges) > 8 {
		s.Flags = append(s.Flags, "--max-edges", strconv.Itoa(len(truth.Edges)))
	}
	if async {
		s.Flags = append(s.Flags, "--async")
	}
	if fixed {
		s.Flags = append(s.Flags, "--fixed")
	}
	return s, nil
}

func (p *dynamicPlan) labels(nodes, distinct int) graph.Attribute {
	labels := graph.Attribute{Name: "role", Kind: graph.Categorical, Codes: make([]int32, nodes)}
	for i := range distinct {
		labels.Levels = append(labels.Levels, string(rune('A'+i)))
	}
	for u := range labels.Codes {
		labels.Codes[u] = p.Int32N(int32(distinct))
	}
	return labels
}

// shape is a random connected graph, in which a third of the edges try to close a cycle.
func (p *dynamicPlan) shape(count int, fixed bool) (edges []PlantedEdge, nodes int) {
	for nodes = 1; len(edges) < count; {
		from, to := p.IntN(nodes), p.IntN(nodes)
		taken := slices.ContainsFunc(edges, func(e PlantedEdge) bool { return e.From == from && e.To == to })
		if from >= to || taken || p.IntN(3) == 0 {
			to = nodes
			nodes++
		}
		edges = append(edges, PlantedEdge{From: from, To: to, States: strings.Repeat("1", p.length)})
	}
	if !fixed {
		// The rhythm fills its window, or its shifts would be as good an answer.
		first, last := p.IntN(count), p.IntN(count)
		for i := range edges {
			states := make([]byte, p.length)
			for k := range states {
				states[k] = byte('0' + p.IntN(2))
			}
			states[p.IntN(p.length)] = '1'
			if i == first {
				states[0] = '1'
			}
			if i == last {
				states[p.length-1] = '1'
			}
			edges[i].States = string(states)
		}
	}
	return edges, nodes
}

func (p *dynamicPlan) plant(edges []PlantedEdge, nodes []int, start int) {
	for _, e := range edges {
		u, v := int32(nodes[e.From]), int32(nodes[e.To])
		p.planted[[2]int32{min(u, v), max(u, v)}] = true
		for k, state := range e.States {
			if state == '1' {
				p.add(u, v, start+k)
			}
		}
	}
}

// addNoise spares only the planted pairs themselves.
func (p *dynamicPlan) addNoise(nodes, rows int) {
	for rows > 0 {
		u, v := p.Int32N(int32(nodes)), p.Int32N(int32(nodes))
		if u == v || p.planted[[2]int32{min(u, v), max(u, v)}] {
			continue
		}
		burst := min(1+p.IntN(p.length+1), rows, p.steps)
		first := p.IntN(p.steps - burst + 1)
		for step := range burst {
			p.add(u, v, first+step)
		}
		rows -= burst
	}
}

func (p *dynamicPlan) add(u, v int32, step int) {
	e := p.events
	e.Source = memory.Append(e.Source, u)
	e.Target = memory.Append(e.Target, v)
	e.Time = memory.Append(e.Time, float64(step))
}
