package patterns

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"chiaro/internal/words"
	"chiaro/miners"
	"chiaro/ui/internal/term/canvas"
)

const scoreWidth, sizeWidth = 6, 5

func drawHeadings(v canvas.View, first *miners.Pattern) {
	left := ""
	size := "nodes"
	score := "score"
	switch {
	case first.Kind == "quasiclique":
		left = "dense in"
	case first.Kind == "dynamic":
		size, score = "edges", "times"
	case first.Shape != nil:
		left, size = "base, then links", ""
	}
	v.Line(1, 0, left, v.Theme.Muted)
	v.Right(v.W-1-scoreWidth, 0, size, v.Theme.Muted)
	v.Right(v.W-1, 0, score, v.Theme.Muted)
}

// drawRow draws a pattern on one line, with who is in it on a second if v has one.
func drawRow(v canvas.View, all []miners.Pattern, i int) {
	p := &all[i]
	label, style := strings.ToLower(Rank(all, i)), v.Theme.Text
	size := words.Short(float64(len(p.Members)), sizeWidth-1)
	score := words.Short(p.Score, scoreWidth-2)
	room := v.W - 1 - scoreWidth - sizeWidth
	switch {
	case p.Kind == "core":
		style = v.Theme.Core
	case p.Kind == "quasiclique":
		label = strings.ToUpper(p.DenseIn) + " proven"
		style = v.Theme.Gain
		if p.DenseIn == "a" {
			style = v.Theme.Loss
		}
		if !p.Proven {
			label = strings.ToUpper(p.DenseIn) + " unproven"
		}
	case p.Kind == "dynamic":
		label, size = "rhythm "+strconv.Itoa(i+1), strconv.Itoa(len(p.Shape.Edges))
	case p.Shape != nil:
		label, size, score, room = " "+p.Kind, "", words.Percent(p.Score), v.W-7
		if len(p.Links) == 1 {
			label += " " + links(p)
		}
	}
	if score == "" {
		score = strconv.FormatFloat(p.Score, 'e', 0, 64)
	}
	v.Text(1, 0, canvas.Fit(label, room), style)
	v.Right(v.W-1-scoreWidth, 0, size, v.Theme.Text)
	v.Right(v.W-1, 0, score, v.Theme.Strong)
	if v.H > 1 {
		v.Text(1, 1, canvas.Fit(who(p), v.W-2), v.Theme.Muted)
	}
}

// links names the base's nodes by their letters in the picture, and new nodes by their labels.
func links(p *miners.Pattern) string {
	var parts []string
	for _, link := range p.Links {
		to := cmp.Or(link.NodeLabel, "new")
		if link.To != miners.NewNode {
			to = string(rune('A' + link.To))
		}
		parts = append(parts, string(rune('A'+link.From))+"–"+to)
	}
	return strings.Join(parts, ", ")
}

// Base names a shape by its edges, as one chain where it is a path.
func Base(shape *miners.Shape) string {
	next := make([][]int, len(shape.Labels))
	for _, e := range shape.Edges {
		next[e.From], next[e.To] = append(next[e.From], e.To), append(next[e.To], e.From)
	}
	label := func(u int) string {
		if shape.Labels[u] == "" {
			return "○"
		}
		return shape.Labels[u]
	}
	var parts []string
	start := slices.IndexFunc(next, func(others []int) bool { return len(others) == 1 })
	if start < 0 || slices.ContainsFunc(next, func(others []int) bool { return len(others) > 2 }) {
		for _, e := range shape.Edges {
			parts = append(parts, label(e.From)+"–"+label(e.To))
		}
		return strings.Join(parts, ", ")
	}
	for before, u := -1, start; len(parts) < len(next); {
		parts = append(parts, label(u))
		before, u = u, next[u][max(0, slices.IndexFunc(next[u], func(v int) bool { return v != before }))]
	}
	return strings.Join(parts, "–")
}

// who names the first members that tell a pattern from its neighbours in the list.
func who(p *miners.Pattern) string {
	if len(p.Links) > 0 {
		return " " + links(p)
	}
	if p.Shape != nil {
		return Base(p.Shape)
	}
	var names []string
	for i := 0; i < len(p.Members) && len(names) < 12; i++ {
		if member := &p.Members[i]; p.Kind != "contrast" || member.Role != miners.RoleCore {
			names = append(names, member.Name)
		}
	}
	if len(names) == 0 {
		return "the core itself"
	}
	return strings.Join(names, ", ")
}

var kindNames = map[string]string{"quasiclique": "Quasi-clique", "dynamic": "Rhythm"}

// Rank is a pattern's kind and rank, such as "Contrast 2".
func Rank(all []miners.Pattern, i int) string {
	kind := all[i].Kind
	if kind == "core" {
		return "Core"
	}
	if all[0].Kind != "core" {
		i++
	}
	if spelled, special := kindNames[kind]; special {
		return spelled + " " + strconv.Itoa(i)
	}
	return strings.ToUpper(kind[:1]) + kind[1:] + " " + strconv.Itoa(i)
}

// Name is what a new pin of pattern i is called.
func Name(all []miners.Pattern, i int) string {
	p := &all[i]
	if p.Shape != nil {
		return Rank(all, i) + " of " + canvas.Fit(Base(p.Shape), 40)
	}
	if at := slices.IndexFunc(p.Members, func(m miners.Member) bool { return m.Seed }); at >= 0 {
		return Rank(all, i) + " around " + p.Members[at].Name
	}
	return Rank(all, i)
}

// Title heads the picture of pattern i.
func Title(all []miners.Pattern, i int) string { return Rank(all, i) + " · " + Figures(&all[i]) }

// Figures are a pattern's size and score in words.
func Figures(p *miners.Pattern) string {
	switch {
	case p.Kind == "dynamic":
		return words.Plural(len(p.Shape.Edges), "edge") + " · " + words.Plural(len(p.Occurrences), "occurrence")
	case p.Shape != nil:
		return fmt.Sprintf("score %s · support %s", words.Percent(p.Score), words.Number(p.Support))
	}
	text := words.Plural(len(p.Members), "node") + " · score " + words.Number(p.Score)
	if p.Significance != nil {
		text += " · p = " + words.Number(p.Significance.P)
	}
	return text
}
