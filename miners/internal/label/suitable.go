package label

import "chiaro/miners/graph"

// An attribute suits shapes if each of its few values is common enough for a shape to recur.
const (
	maxSuitable   = 12
	nodesPerLabel = 5
)

// Suitable names the first categorical attribute with few values that most nodes have, or else None.
// It also returns the number of labels.
func Suitable(data *graph.Dataset) (attribute string, labels int) {
	for i := range data.Attributes {
		a := &data.Attributes[i]
		if a.Kind != graph.Categorical || len(a.Levels) < 2 || len(a.Levels) > maxSuitable {
			continue
		}
		known := 0
		for _, code := range a.Codes {
			if code >= 0 {
				known++
			}
		}
		if 2*known > len(a.Codes) && known >= nodesPerLabel*len(a.Levels) {
			return a.Name, len(a.Levels)
		}
	}
	return None, 1
}
