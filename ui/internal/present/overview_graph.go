package present

import (
	"maps"
	"slices"

	"chiaro/internal/memory"
	"chiaro/miners"
	"chiaro/miners/graph"
)

// AsSet is the difference graph, with each node's group. It is whole if data, which may be nil,
// is what the overview was made from. Otherwise it has the nodes, and the ties that are listed.
func (o Overview) AsSet(data *graph.Dataset) Set {
	pattern := *o.Pattern
	pattern.Overview = nil
	if data == nil {
		pattern.Members, pattern.Edges = o.listedGraph()
	} else {
		pattern.Members, pattern.Edges = wholeGraph(data)
	}
	places := make(map[string]int, len(pattern.Members))
	for i := range pattern.Members {
		places[pattern.Members[i].ID] = i
	}
	for rank, g := range o.Groups {
		for _, id := range g.Nodes {
			if i, found := places[id]; found {
				pattern.Members[i].Group = miners.Membership{Name: g.Name, Key: rank}
			}
		}
	}
	view := o.View
	view.Pattern = &pattern
	return Set{View: view}
}

// Describes reports whether data has the overview's sides, by their names and sizes.
func (o Overview) Describes(data *graph.Dataset) bool {
	return data.Paired() && data.A.Name == o.From.NameA && data.B.Name == o.From.NameB &&
		data.A.EdgeCount() == o.Totals.Edges.InA() && data.B.EdgeCount() == o.Totals.Edges.InB()
}

func wholeGraph(data *graph.Dataset) (members []miners.Member, edges []miners.Edge) {
	places := make([]int32, data.Nodes.Len())
	for u := range int32(data.Nodes.Len()) {
		if data.A.Graph.Degree(u)+data.B.Graph.Degree(u) == 0 {
			continue
		}
		places[u] = int32(len(members))
		member := miners.Member{ID: data.Nodes.ID(u), Name: data.Nodes.Name(u)}
		if data.Mode != nil {
			member.Mode = data.Mode[u]
		}
		members = append(members, member)
	}
	for u := range int32(data.Nodes.Len()) {
		data.EachTie(u, func(tie graph.Tie) {
			if (data.Kind.Directed || u < tie.To) && (tie.A != 0 || tie.B != 0) {
				edge := miners.Edge{Source: places[u], Target: places[tie.To], A: tie.A, B: tie.B}
				edges = memory.Append(edges, edge)
			}
		})
	}
	return members, edges
}

func (o Overview) listedGraph() (members []miners.Member, edges []miners.Edge) {
	names := map[string]string{}
	for _, g := range o.Groups {
		for _, id := range g.Nodes {
			names[id] = id
		}
	}
	for _, n := range slices.Concat(o.Risers, o.Fallers, o.Arrived, o.Left) {
		names[n.ID] = n.Name
	}
	for _, t := range o.Ties {
		names[t.Source], names[t.Target] = t.SourceName, t.TargetName
	}
	ids := slices.Sorted(maps.Keys(names))
	for _, id := range ids {
		members = append(members, miners.Member{ID: id, Name: names[id]})
	}
	for _, t := range o.Ties {
		source, _ := slices.BinarySearch(ids, t.Source)
		target, _ := slices.BinarySearch(ids, t.Target)
		edges = append(edges, miners.Edge{Source: int32(source), Target: int32(target), A: t.A, B: t.B})
	}
	return members, edges
}
