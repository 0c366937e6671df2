package loaders

import (
	"cmp"
	"slices"
	"strings"

	"chiaro/internal/memory"
	"chiaro/internal/words"
	"chiaro/loaders/internal/network"
	"chiaro/loaders/internal/value"
)

// modes keeps the sources apart from the targets, under --two-mode. If any id is
// at both ends, every id gets the name of its mode in front: customer:1, product:1.
type modes struct {
	names     [2]string
	ids       [2]map[string]bool // as the files spell them
	qualified bool
	second    map[string]bool // the final ids of the second mode
}

// separateModes renames the nodes of all files, before they are matched.
func (a *assembly) separateModes() {
	m := &modes{names: a.parts[0].net.EndNames, ids: [2]map[string]bool{{}, {}}, second: map[string]bool{}}
	if m.names[0] == m.names[1] {
		m.names = [2]string{"source", "target"}
	}
	a.modes = m
	collect := func(mode int) func(string) string {
		return func(id string) string {
			m.ids[mode][id] = true
			return id
		}
	}
	for _, p := range a.parts {
		p.net.Rename(collect(0), collect(1))
	}
	var both []string
	for id := range m.ids[1] {
		if m.ids[0][id] {
			both = append(both, id)
		}
	}
	m.qualified = len(both) > 0
	for _, p := range a.parts {
		p.net.Rename(func(id string) string { return m.id(0, id) }, func(id string) string { return m.id(1, id) })
		m.declare(&p.net.Nodes, [2]bool{true, true})
		for i, id := range p.net.Isolated {
			p.net.Isolated[i] = m.id(m.modesOf(id, [2]bool{true, true})[0], id)
		}
	}
	if m.qualified {
		first := slices.Min(both)
		a.remarks.Note("Made two nodes of %s that both ends have, such as %s and %s.",
			words.Plural(len(both), "id"), value.Quote(m.id(0, first)), value.Quote(m.id(1, first)))
	}
}

// id is the final id of a node of a mode.
func (m *modes) id(mode int, id string) string {
	if m.qualified {
		id = m.names[mode] + ":" + id
	}
	if mode == 1 {
		m.second[id] = true
	}
	return id
}

// modesOf lists those of the allowed modes that have an id or, if none has, the first.
func (m *modes) modesOf(id string, allowed [2]bool) (found []int) {
	for mode := range m.ids {
		if m.ids[mode][id] && (allowed[mode] || !m.qualified) {
			found = append(found, mode)
		}
	}
	if found == nil {
		return []int{slices.Index(allowed[:], true)}
	}
	return found
}

// spelled finds the mode of an id that is written with the mode's name, or returns -1.
func (m *modes) spelled(id string) (mode int, bare string) {
	for mode, name := range m.names {
		bare, found := strings.CutPrefix(id, name+":")
		if found && !m.ids[0][id] && !m.ids[1][id] {
			return mode, bare
		}
	}
	return -1, id
}

// knows reports whether an id of a node table is a node of the edges.
func (m *modes) knows(id string) bool {
	_, bare := m.spelled(value.Clean(id))
	return m.ids[0][bare] || m.ids[1][bare]
}

// declare gives declared nodes their final ids. One that is in both modes is declared in both.
func (m *modes) declare(nodes *network.Nodes, allowed [2]bool) {
	twin := map[int32]int32{}
	for row, id := range nodes.IDs {
		mode, bare := m.spelled(id)
		found := []int{mode}
		if mode < 0 {
			found = m.modesOf(id, allowed)
		}
		nodes.IDs[row] = m.id(found[0], bare)
		if len(found) > 1 {
			again := nodes.Add(m.id(found[1], bare))
			nodes.Labels[again] = nodes.Labels[row]
			twin[int32(row)] = int32(again)
		}
	}
	for _, column := range nodes.Columns {
		for i, row := range column.Rows {
			if again, found := twin[row]; found {
				column.Rows = append(column.Rows, again)
				column.Values = append(column.Values, column.Values[i])
			}
		}
	}
}

// declareTable decides which modes a node table describes: the one that its key
// is named after, else both if it has ids that only each has, else the one whose ids are most like its own.
func (m *modes) declareTable(net *network.Network) {
	var shared, own [2]int
	for _, id := range net.Nodes.IDs {
		for mode := range m.ids {
			if m.ids[mode][id] {
				shared[mode]++
			}
			if m.ids[mode][id] && !m.ids[1-mode][id] {
				own[mode]++
			}
		}
	}
	likeness := func(mode int) float64 {
		return float64(shared[mode]) / float64(len(m.ids[mode])+len(net.Nodes.IDs)-shared[mode])
	}
	stem := func(name string) string { return strings.TrimSuffix(value.Word(name), "id") }
	key := stem(net.Nodes.KeyName)
	allowed := [2]bool{key != "" && key == stem(m.names[0]), key != "" && key == stem(m.names[1])}
	if allowed[0] == allowed[1] {
		order := cmp.Compare(likeness(0), likeness(1))
		allowed = [2]bool{order >= 0 || own[0] > 0 && own[1] > 0, order <= 0 || own[0] > 0 && own[1] > 0}
		if m.qualified && shared != [2]int{} {
			m.doubtTable(net, allowed)
		}
	}
	m.declare(&net.Nodes, allowed)
}

func (m *modes) doubtTable(net *network.Network, allowed [2]bool) {
	described := "both modes"
	if allowed[0] != allowed[1] {
		described = "the mode " + value.Quote(m.names[slices.Index(allowed[:], true)])
	}
	net.Doubt("Took it to describe %s; to choose, name its column of ids after a mode, or write ids like %s.",
		described, value.Quote(m.names[1]+":"+net.Nodes.IDs[0]))
}

// plainNames shows a qualified node by its own id, where that is a word which only its mode has.
func (m *modes) plainNames(ids, names []string) []string {
	if !m.qualified {
		return names
	}
	if names == nil {
		names = memory.Make[string](len(ids))
	}
	for i, id := range ids {
		_, bare := m.spelled(id)
		if names[i] == "" && !value.IsDigits(bare) && m.ids[0][bare] != m.ids[1][bare] {
			names[i] = bare
		}
	}
	return names
}

// assignModes notes the mode of each of the final nodes.
func (a *assembly) assignModes() {
	a.kind.Modes = a.modes.names
	a.mode = make([]uint8, a.nodes.Len())
	for u := range a.mode {
		if a.modes.second[a.nodes.ID(int32(u))] {
			a.mode[u] = 1
		}
	}
}
