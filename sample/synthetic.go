package sample

import (
	"bufio"
	"encoding/csv"
	"encoding/json"
	"fmt"
	"io"
	"strconv"

	"chiaro/miners/graph"
)

// Synthetic is generated data: two graphs, one graph, timed events or two cohorts.
type Synthetic struct {
	Truth []Planted
	// Flags are what the miner should be given, after the files, to find the truth.
	Flags []string

	miner      string
	nodes      *graph.Nodes
	attributes []graph.Attribute
	a, b       graph.Rows    // b is empty for one graph
	events     *graph.Events // in place of a and b
	cohorts    *cohorts      // in place of a and b
}

// Planted is one thing that a generator hid in its data.
type Planted struct {
	Kind  string   `json:"kind"`
	Nodes []string `json:"nodes,omitempty"`

	DenseIn     string             `json:"dense_in,omitempty"`
	Subspace    map[string]float64 `json:"subspace,omitempty"`
	Time        float64            `json:"time,omitempty"`
	Until       float64            `json:"until,omitempty"` // an episode lasts from Time up to this
	Edges       []PlantedEdge      `json:"edges,omitempty"`
	Occurrences [][]string         `json:"occurrences,omitempty"`
	Starts      []int              `json:"starts,omitempty"`
}

// PlantedEdge joins two positions of each of a planted shape's occurrences.
type PlantedEdge struct {
	From   int    `json:"from"`
	To     int    `json:"to"`
	States string `json:"states"`
}

// numberedNodes are n nodes whose ids are padded with zeros, so that node u is
// the number u.
func numberedNodes(n int) *graph.Nodes {
	ids, width := make([]string, n), len(strconv.Itoa(n-1))
	for u := range ids {
		ids[u] = fmt.Sprintf("%0*d", width, u)
	}
	nodes, _ := graph.NewNodes(ids, nil)
	return nodes
}

// Dataset builds the data without a detour through files. Timed events make one graph.
func (s *Synthetic) Dataset() *graph.Dataset {
	if s.cohorts != nil {
		return s.cohorts.dataset(s.nodes)
	}
	side := func(name string, rows graph.Rows) graph.Side {
		return graph.Side{Name: name, Rows: rows, Graph: graph.Build(s.nodes.Len(), rows, graph.MergeSum)}
	}
	data := &graph.Dataset{Nodes: s.nodes, Attributes: s.attributes, Events: s.events}
	if s.events != nil {
		data.A = side("edges", s.events.Rows)
		return data
	}
	data.A = side("a", s.a)
	if s.b.Len() > 0 {
		data.B = side("b", s.b)
	}
	return data
}

// File is one file of generated data.
type File struct {
	Name  string
	Write func(io.Writer) error
}

// Files are the edge tables (a.csv and b.csv, or edges.csv), then nodes.csv if
// there are attributes, then truth.json. A study has an edge table for each subject
// in the folder subjects, then participants.csv, then truth.json.
func (s *Synthetic) Files() []File {
	edges := func(name string, events *graph.Events) File {
		return File{name, func(w io.Writer) error { return s.writeEdges(w, events) }}
	}
	var files []File
	switch {
	case s.cohorts != nil:
		for i, rows := range s.cohorts.graphs {
			files = append(files, edges(subjectsFolder+"/"+s.cohorts.study.IDs[i]+".csv", &graph.Events{Rows: rows}))
		}
		files = append(files, File{subjectsTable, s.cohorts.writeTable})
	case s.events != nil:
		files = []File{edges("edges.csv", s.events)}
	case s.b.Len() == 0:
		files = []File{edges("edges.csv", &graph.Events{Rows: s.a})}
	default:
		files = []File{edges("a.csv", &graph.Events{Rows: s.a}), edges("b.csv", &graph.Events{Rows: s.b})}
	}
	if len(s.attributes) > 0 {
		files = append(files, File{"nodes.csv", s.writeNodes})
	}
	return append(files, File{"truth.json", func(w io.Writer) error {
		return json.NewEncoder(w).Encode(append([]Planted{}, s.Truth...))
	}})
}

// Miner names the command that the data is meant for.
func (s *Synthetic) Miner() string { return s.miner }

func (s *Synthetic) writeEdges(w io.Writer, events *graph.Events) error {
	table := csv.NewWriter(bufio.NewWriterSize(w, 1<<16))
	row := []string{"source", "target"}
	add := func(present bool, cell func() string) {
		if present {
			row = append(row, cell())
		}
	}
	add(events.Weight != nil, func() string { return "weight" })
	add(events.Time != nil, func() string { return "time" })
	add(events.Layer != nil, func() string { return "layer" })
	for i := 0; ; i++ {
		if err := table.Write(row); err != nil {
			return err
		}
		if i == events.Len() {
			table.Flush()
			return table.Error()
		}
		row = append(row[:0], s.nodes.ID(events.Source[i]), s.nodes.ID(events.Target[i]))
		add(events.Weight != nil, func() string { return plain(events.Weight[i]) })
		add(events.Time != nil, func() string { return events.Clock.Format(events.Time[i]) })
		add(events.Layer != nil, func() string { return events.Layers[events.Layer[i]] })
	}
}

func (s *Synthetic) writeNodes(w io.Writer) error {
	table := csv.NewWriter(w)
	row := []string{"id"}
	for i := range s.attributes {
		row = append(row, s.attributes[i].Name)
	}
	for u := int32(0); ; u++ {
		if err := table.Write(row); err != nil {
			return err
		}
		if int(u) == s.nodes.Len() {
			table.Flush()
			return table.Error()
		}
		row = append(row[:0], s.nodes.ID(u))
		for i := range s.attributes {
			row = append(row, s.attributes[i].Text(u))
		}
	}
}
