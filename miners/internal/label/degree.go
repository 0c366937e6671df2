package label

import (
	"math"

	"chiaro/internal/memory"
	"chiaro/miners/graph"
)

// byDegree cuts the degrees of the nodes that have an edge into quantiles. The
// other nodes, which no shape can hold, get the first label.
func byDegree(data *graph.Dataset) Labels {
	values := degrees(data)
	for u, degree := range values {
		if degree == 0 {
			values[u] = math.NaN()
		}
	}
	labels, _ := byQuantile("degree", values)
	for u, label := range labels.Of {
		labels.Of[u] = max(label, 0)
	}
	if len(labels.Names) == 0 {
		labels.Names = []string{"degree 0"}
	}
	labels.Note = "Nodes are labelled by degree quantile; --label ATTRIBUTE labels them by an attribute, " +
		"and --label none all alike."
	return labels
}

// degrees counts each node's distinct neighbours over all times.
func degrees(data *graph.Dataset) []float64 {
	n := data.Nodes.Len()
	degree := memory.Make[float64](n)
	if data.Events == nil {
		for u := range int32(n) {
			graph.EachNeighbor(data.A.Graph, data.B.Graph, u, func(int32, float64, float64) { degree[u]++ })
		}
		return degree
	}
	rows := data.Events.Rows
	offsets := memory.Make[int32](n + 1)
	for i, u := range rows.Source {
		offsets[min(u, rows.Target[i])+1]++
	}
	for u := range n {
		offsets[u+1] += offsets[u]
	}
	next, higher := memory.Clone(offsets), memory.Make[int32](rows.Len())
	for i, u := range rows.Source {
		low, high := min(u, rows.Target[i]), max(u, rows.Target[i])
		higher[next[low]] = high
		next[low]++
	}
	countedFor := memory.Make[int32](n) // the last node, plus 1, that counted this neighbour
	for u := range int32(n) {
		for _, v := range higher[offsets[u]:offsets[u+1]] {
			if countedFor[v] != u+1 {
				countedFor[v] = u + 1
				degree[u]++
				degree[v]++
			}
		}
	}
	return degree
}
