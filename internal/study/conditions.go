package study

import "chiaro/miners/graph"

// Group is the subjects or samples that have one value in a column.
type Group struct {
	Value   string
	Members []int32
}

// Groups divides the rows of a study by a column, in the order of first sight. Rows without a value are in none.
func Groups(s *graph.Study, column *graph.Attribute) (groups []Group) {
	places := map[string]int{}
	for row := range int32(len(s.IDs)) {
		text := column.Text(row)
		if text == "" {
			continue
		}
		if _, known := places[text]; !known {
			places[text] = len(groups)
			groups = append(groups, Group{Value: text})
		}
		group := &groups[places[text]]
		group.Members = append(group.Members, row)
	}
	return groups
}
