package miners

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"chiaro/internal/words"
	"chiaro/miners/dynamic"
)

// summary is a sentence such as "In 6 separate groups (a triangle of lead and
// 2 × student), all 3 ties stay on for 4 months, from 2020-03; for example Ann, Bo and Cy."
func (v *dynamicView) summary(p *Pattern, found dynamic.Pattern) string {
	count := len(p.Occurrences)
	labelled := len(v.timed.labels.Names) > 1
	who := words.Counted(count, "group", "separate groups") + " (" + dynamicFigure(p.Shape, labelled) + ")"
	if len(p.Shape.Edges) == 1 {
		who = words.Counted(count, "pair", "separate pairs")
		if labelled {
			who += " (" + strings.Join(p.Shape.Labels, " with ") + ")"
		}
	}
	if p.Chance != nil {
		who += ", against " + words.Number(p.Chance.Expected) + " by chance"
	}
	first, last := p.Occurrences[0], p.Occurrences[count-1]
	when := "from " + first.When
	if _, err := strconv.ParseFloat(first.When, 64); err == nil && !dynamicIsYear(first.When) {
		when = "from time " + first.When
	}
	if first.Start != last.Start {
		when = "starting between " + first.When + " and " + last.When
	}
	if found.OtherStarts > 0 {
		when += "; also frequent from " + v.timed.steps.Label(found.NextStart)
	}
	if found.OtherStarts > 1 {
		when += " and " + words.Counted(found.OtherStarts-1, "other start", "other starts")
	}
	return "In " + who + ", " + v.rhythm(p.Shape, labelled) + ", " + when + forExample(p) + "."
}

func dynamicIsYear(text string) bool {
	year, err := strconv.Atoi(text)
	return err == nil && year >= 1000 && year <= 3000
}

// dynamicFigure describes a connected shape of two or more edges.
func dynamicFigure(s *Shape, labelled bool) string {
	nodes, edges := len(s.Labels), len(s.Edges)
	neighbours, hub := make([][]int, nodes), 0
	for _, e := range s.Edges {
		neighbours[e.From], neighbours[e.To] = append(neighbours[e.From], e.To), append(neighbours[e.To], e.From)
	}
	for u := range neighbours {
		if len(neighbours[u]) > len(neighbours[hub]) {
			hub = u
		}
	}
	var figure, cast string
	switch widest, tree := len(neighbours[hub]), edges == nodes-1; {
	case tree && widest == 2:
		figure, cast = "chain", dynamicChain(s.Labels, neighbours)
	case tree && widest == edges:
		figure, cast = "star", dynamicCast(slices.Delete(slices.Clone(s.Labels), hub, hub+1))+" around "+s.Labels[hub]
	case tree:
		figure = "tree"
	case nodes == 3:
		figure = "triangle"
	case widest == 2:
		figure = "ring"
	case edges == nodes*(nodes-1)/2:
		figure = "clique"
	default:
		figure = "web"
	}
	if !labelled {
		cast = strconv.Itoa(nodes) + " nodes"
	} else if cast == "" {
		cast = dynamicCast(s.Labels)
	}
	return "a " + figure + " of " + cast
}

// dynamicChain lists the labels of a path from one end to the other.
func dynamicChain(labels []string, neighbours [][]int) string {
	at := slices.IndexFunc(neighbours, func(around []int) bool { return len(around) == 1 })
	before := -1
	path := []string{labels[at]}
	for len(path) < len(labels) {
		next := neighbours[at][0]
		if next == before {
			next = neighbours[at][1]
		}
		at, before, path = next, at, append(path, labels[next])
	}
	return strings.Join(path, " – ")
}

// dynamicCast lists labels, each once with its number.
func dynamicCast(labels []string) string {
	var parts []string
	for i, label := range labels {
		if slices.Contains(labels[:i], label) {
			continue
		}
		count := 0
		for _, other := range labels {
			if other == label {
				count++
			}
		}
		if count > 1 {
			label = strconv.Itoa(count) + " × " + label
		}
		parts = append(parts, label)
	}
	return words.List(parts, "and")
}

func (v *dynamicView) rhythm(s *Shape, labelled bool) string {
	states := s.Edges[0].States
	length := v.timed.steps.Duration(len(states))
	if slices.ContainsFunc(s.Edges, func(e ShapeEdge) bool { return e.States != states }) {
		text := fmt.Sprintf("%d ties come and go over %s, the same way in each group", len(s.Edges), length)
		if first, alone := dynamicOpener(s.Edges); alone && labelled {
			text += ", " + s.Labels[first.From] + " with " + s.Labels[first.To] + " first"
		}
		return text
	}
	ties := "the tie"
	stay := " stays"
	are := " is "
	if n := len(s.Edges); n == 2 {
		ties = "both ties"
		stay = " stay"
		are = " are "
	} else if n > 2 {
		ties = fmt.Sprintf("all %d ties", n)
		stay = " stay"
		are = " are "
	}
	const mostSpelled = 5
	switch phases := 1 + strings.Count(states, "01") + strings.Count(states, "10"); {
	case phases == 1:
		return ties + stay + " on for " + length
	case phases > mostSpelled:
		return fmt.Sprintf("%s%son in the same %d of %d steps", ties, are, strings.Count(states, "1"), len(states))
	}
	var phases []string
	for states != "" {
		rest := strings.TrimLeft(states, states[:1])
		state := [...]string{"off", "on"}[states[0]-'0']
		phases = append(phases, state+" for "+v.timed.steps.Duration(len(states)-len(rest)))
		states = rest
	}
	return ties + are + words.List(phases, "and then")
}

// dynamicOpener is the edge that is on first, and whether no other is on as early.
func dynamicOpener(edges []ShapeEdge) (first ShapeEdge, alone bool) {
	earliest := len(edges[0].States)
	for _, e := range edges {
		if at := strings.IndexByte(e.States, '1'); at <= earliest {
			first = e
			alone = at < earliest
			earliest = at
		}
	}
	return first, alone
}
