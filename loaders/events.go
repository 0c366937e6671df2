package loaders

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"chiaro/internal/memory"
	"chiaro/internal/splitmix"
	"chiaro/internal/words"
	"chiaro/loaders/internal/network"
	"chiaro/loaders/internal/value"
	"chiaro/miners/graph"
)

// bytesPerPair is about what a row takes on its way from an event into a graph.
const bytesPerPair = 80

// member is a node's part in an event.
type member struct {
	event, layer, node, line int32
	weight, time             float64
}

// numberEvents numbers the events of all files, one file after another, and returns their names.
func (a *assembly) numberEvents() (events []string) {
	for _, p := range a.parts {
		events = append(events, p.net.NumberEvents(int32(len(events)))...)
	}
	return events
}

// project replaces the rows of members by a row for every two members of an
// event. Such a row has the lower of their weights and the later of their times.
func (a *assembly) project(p *part, blocks []*block, events []string) ([]*block, error) {
	members := membersOf(blocks)
	if len(members) == 0 {
		return nil, nil
	}
	var lists [][]member
	var largest []member
	pairs := int64(0)
	for rest := members; len(rest) > 0; {
		size := 1
		for size < len(rest) && rest[size].event == rest[0].event && rest[size].layer == rest[0].layer {
			size++
		}
		lists = append(lists, rest[:size])
		pairs += pairsAmong(size)
		if size > len(largest) {
			largest = rest[:size]
		}
		rest = rest[size:]
	}
	if err := checkPairs(pairs, largest, events[largest[0].event]); err != nil {
		return nil, inFile(p.Path, err)
	}
	out := emptyLike(blocks, int(pairs), a.options.Share)
	for _, list := range lists {
		for i := range list {
			if i%1024 == 0 && a.ctx.Err() != nil {
				return nil, a.ctx.Err()
			}
			addPairs(out, list, i, a.options.Share)
		}
	}
	a.noteProjection(p.net, lists, largest, pairs)
	return []*block{{Block: out, part: blocks[0].part}}, nil
}

func pairsAmong(members int) int64 { return int64(members) * int64(members-1) / 2 }

// membersOf lists the members by event. One that is listed again counts once, from its first time on.
func membersOf(blocks []*block) []member {
	var members []member
	for _, b := range blocks {
		members = memory.Grow(members, len(b.Source))
		for i, u := range b.Source {
			m := member{event: b.Event[i], node: u, line: b.Lines[i], weight: 1}
			if b.Layer != nil {
				m.layer = b.Layer[i]
			}
			if b.Weight != nil {
				m.weight = b.Weight[i]
			}
			if b.Time != nil {
				m.time = b.Time[i]
			}
			if m.weight != 0 {
				members = append(members, m)
			}
		}
	}
	slices.SortFunc(members, func(a, b member) int {
		if a.event != b.event {
			return int(a.event - b.event)
		}
		return cmp.Or(int(a.layer-b.layer), int(a.node-b.node), compareTimes(a.time, b.time),
			cmp.Compare(b.weight, a.weight))
	})
	return slices.CompactFunc(members, func(a, b member) bool {
		return a.event == b.event && a.layer == b.layer && a.node == b.node
	})
}

// compareTimes puts a missing time last.
func compareTimes(a, b float64) int { return cmp.Compare(-b, -a) }

// checkPairs refuses pairs that would not fit, by the event that has most of them.
func checkPairs(pairs int64, largest []member, name string) error {
	const remedy = "leave it out with --where, or keep the events as nodes: " +
		"give a row for each member, with --columns source=MEMBER,target=EVENT --two-mode"
	event := "the event " + value.Quote(name)
	if strings.HasPrefix(name, "(line ") {
		event = "the event"
	}
	what := fmt.Sprintf("%s, whose %s make %s", event, words.Plural(len(largest), "member"),
		words.Plural(int(pairsAmong(len(largest))), "pair"))
	if pairs > pairsAmong(len(largest))*11/10 {
		what += fmt.Sprintf(" (of %s in all)", words.Count(int(pairs)))
	}
	line := int(slices.MinFunc(largest, func(a, b member) int { return int(a.line - b.line) }).line)
	if pairs > network.MaxRows {
		return network.Errorf(line, "there is no room for %s, since the limit is %s; %s",
			what, words.Count(network.MaxRows), remedy)
	}
	if err := memory.Check(pairs*bytesPerPair, what, remedy); err != nil {
		return network.Errorf(line, "%w", err)
	}
	return nil
}

// emptyLike has room for rows with the columns of some blocks.
func emptyLike(blocks []*block, rows int, weighted bool) *network.Block {
	out := &network.Block{
		Source: memory.Room[int32](rows), Target: memory.Room[int32](rows), Event: memory.Room[int32](rows),
	}
	if weighted || slices.ContainsFunc(blocks, func(b *block) bool { return b.Weight != nil }) {
		out.Weight = memory.Room[float64](rows)
	}
	if blocks[0].Time != nil {
		out.Time = memory.Room[float64](rows)
	}
	if blocks[0].Layer != nil {
		out.Layer = memory.Room[int32](rows)
	}
	return out
}

// addPairs ties member i of an event to those after it.
func addPairs(out *network.Block, list []member, i int, share bool) {
	first := list[i]
	for _, second := range list[i+1:] {
		out.Source = append(out.Source, first.node)
		out.Target = append(out.Target, second.node)
		out.Event = append(out.Event, first.event)
		if out.Weight != nil {
			weight := min(first.weight, second.weight)
			if share {
				weight /= float64(len(list) - 1)
			}
			out.Weight = append(out.Weight, weight)
		}
		if out.Time != nil {
			out.Time = append(out.Time, max(first.time, second.time))
		}
		if out.Layer != nil {
			out.Layer = append(out.Layer, first.layer)
		}
	}
}

func (a *assembly) noteProjection(net *network.Network, lists [][]member, largest []member, pairs int64) {
	if pairs == 0 {
		net.Warn("No event has two members; separate them by ; or |, or, if a row is one member, " +
			"name the event's column with --columns event=COL.")
		return
	}
	var uneven, drawnOut int
	for _, list := range lists {
		if slices.ContainsFunc(list, func(m member) bool { return m.weight != list[0].weight }) {
			uneven++
		}
		if slices.ContainsFunc(list, func(m member) bool { return compareTimes(m.time, list[0].time) != 0 }) {
			drawnOut++
		}
	}
	net.Note("Tied every two members of %s, which made %s.",
		words.Plural(len(lists), "event"), words.Plural(int(pairs), "row"))
	if uneven > 0 {
		net.Doubt("The members differ in weight in %s; a pair has the lower of its two.", words.Plural(uneven, "event"))
	}
	if drawnOut > 0 {
		net.Doubt("The members differ in time in %s; a pair has the later of their first times.",
			words.Plural(drawnOut, "event"))
	}
	const large = 15 // members, who make over a hundred pairs
	if len(largest) >= large && !a.options.Share {
		a.remarks.Suggest("share", "true",
			"One event of %s makes %s by itself; --share keeps large events from passing for communities.",
			words.Plural(len(largest), "member"), words.Plural(int(pairsAmong(len(largest))), "tie"))
	}
}

// shareOut divides the weight of each row by k−1, where its event has k nodes.
func shareOut(blocks []*block, events int) {
	var seats []uint64 // an event, and a node of it
	for _, b := range blocks {
		seats = memory.Grow(seats, 2*len(b.Event))
		for i, event := range b.Event {
			seats = append(seats, uint64(event)<<32|uint64(b.Source[i]), uint64(event)<<32|uint64(b.Target[i]))
		}
	}
	slices.Sort(seats)
	size := memory.Make[int32](events)
	for _, seat := range slices.Compact(seats) {
		size[seat>>32]++
	}
	for _, b := range blocks {
		if b.Event != nil && b.Weight == nil {
			b.Weight = memory.Repeat(1.0, len(b.Source))
		}
		for i, event := range b.Event {
			b.Weight[i] /= float64(max(1, size[event]-1))
		}
	}
}

// orderEvents numbers the events by their content, so that the order of a file's rows does not show.
func orderEvents(rows *graph.Events, count int) {
	type summary struct {
		time       float64
		pair, hash uint64 // the lowest pair, and a hash of all the rows
		event      int32
	}
	events := memory.Make[summary](count)
	for i := range events {
		events[i] = summary{time: math.Inf(1), pair: math.MaxUint64, event: int32(i)}
	}
	for i, event := range rows.Event {
		s := &events[event]
		pair := uint64(rows.Source[i])<<32 | uint64(rows.Target[i])
		hash := splitmix.Mix(splitmix.Mix(pair) + math.Float64bits(rows.WeightAt(i)))
		if rows.Time != nil {
			s.time = min(s.time, rows.Time[i])
		}
		if rows.Layer != nil {
			hash = splitmix.Mix(hash + uint64(rows.Layer[i]))
		}
		s.pair = min(s.pair, pair)
		s.hash += hash
	}
	slices.SortFunc(events, func(a, b summary) int {
		return cmp.Or(cmp.Compare(a.time, b.time), cmp.Compare(a.pair, b.pair), cmp.Compare(a.hash, b.hash))
	})
	number := memory.Make[int32](count)
	for i, s := range events {
		number[s.event] = int32(i)
	}
	for i, event := range rows.Event {
		rows.Event[i] = number[event]
	}
}

// settleEvents turns members into pairs, applies --share, and drops the rows that are no edges.
func (a *assembly) settleEvents(byPart [][]*block, events []string) (err error) {
	for i, p := range a.parts {
		switch {
		case len(byPart[i]) > 0 && byPart[i][0].Event == nil:
			return inFile(p.Path, errors.New("it has no columns, so it cannot have the events that the others have; "+
				"give it as a table, or leave event and members out of --columns"))
		case p.net.Members:
			byPart[i], err = a.project(p, byPart[i], events)
			if err != nil {
				return err
			}
		case a.options.Share:
			shareOut(byPart[i], len(events))
		}
		for _, b := range byPart[i] {
			b.dropNonEdges()
		}
	}
	return nil
}

// withoutLoners leaves out the members who never share an event, as a list of their pairs would.
func (s *Source) withoutLoners() *Source {
	linked := memory.Make[bool](s.nodes.Len())
	for i, u := range s.rows.Source {
		linked[u], linked[s.rows.Target[i]] = true, true
	}
	kept := s.keepNodes(linked)
	if loners := s.nodes.Len() - kept.nodes.Len(); loners > 0 {
		kept.remarks.Aside("Left out %s without company in any event.", words.Plural(loners, "member"))
	}
	return kept
}
