package miners

import (
	"context"
	"fmt"
	"math"
	"strconv"
	"strings"

	"chiaro/miners/formation"
)

// formationWords writes summaries. They call a base's nodes A, B, C and so on, by position.
type formationWords struct {
	labelled bool // false if all nodes have the same label, which then says nothing
}

func formationLetter(position int) string { return "ABCDEFGHIJKLMNOP"[position:][:1] }

func formationVia(label string) string {
	if label == "" {
		return ""
	}
	return " by “" + label + "”"
}

func formationJoin(parts []string, word string) string {
	last := len(parts) - 1
	if last == 0 {
		return parts[0]
	}
	return strings.Join(parts[:last], ", ") + " " + word + " " + parts[last]
}

// opening is such as "After A (mentor) links to B (student) and C (student), ".
func (w formationWords) opening(s *Shape) string {
	introduced := make([]bool, len(s.Labels))
	name := func(position int) string {
		if introduced[position] || !w.labelled {
			return formationLetter(position)
		}
		introduced[position] = true
		return formationLetter(position) + " (" + s.Labels[position] + ")"
	}
	var clauses []string
	for i := 0; i < len(s.Edges); {
		from, verb := s.Edges[i].From, " to "
		if i == 0 {
			verb = " links to "
		}
		subject, ends := name(from), []string(nil)
		for ; i < len(s.Edges) && s.Edges[i].From == from; i++ {
			ends = append(ends, name(s.Edges[i].To)+formationVia(s.Edges[i].Label))
		}
		clauses = append(clauses, subject+verb+formationJoin(ends, "and"))
	}
	return "After " + strings.Join(clauses, ", and ") + ", "
}

// link is such as "B links to C" or, as a noun, "B–C".
func (w formationWords) link(l Link, between string) string {
	far := "a new node"
	switch {
	case l.To != NewNode:
		far = formationLetter(l.To)
	case w.labelled:
		far += " (" + l.NodeLabel + ")"
	}
	return formationLetter(l.From) + between + far + formationVia(l.Label)
}

func (w formationWords) summary(opening string, kind formation.Kind, links []Link, score float64) string {
	parts := make([]string, len(links))
	for i, l := range links {
		if i == 0 && (len(links) <= 2 || kind == formation.Hyperclique) {
			parts[i] = w.link(l, " links to ")
		} else {
			parts[i] = w.link(l, " to ")
		}
	}
	share := " in " + formationPercent(score) + " of "
	switch {
	case kind == formation.Hyperclique:
		return opening + formationJoin(parts, "and") + " all at once" + share + "the cases where the commonest of these forms."
	case kind == formation.Contrast && len(links) == 2:
		return opening + "either " + parts[0] + " or " + parts[1] + ", but not both," + share + "cases."
	case len(links) <= 2:
		return opening + formationJoin(parts, "and") + share + "cases."
	case kind == formation.Contrast:
		return opening + "of any two of the links " + formationJoin(parts, "and") + ", just one forms" + share + "cases on average."
	}
	return opening + "any two of the links " + formationJoin(parts, "and") + " both form" + share + "cases on average."
}

// formationPercent says 0% and 100% only when they are exact.
func formationPercent(share float64) string {
	percent := math.Round(100 * share)
	if share > 0 && share < 1 {
		percent = min(max(percent, 1), 99)
	}
	return strconv.Itoa(int(percent)) + "%"
}

// formationEmptyNote says which threshold emptied a result. A value that it
// recommends has been tried.
func formationEmptyNote(ctx context.Context, miner *formation.Miner, o formation.Options, found formation.Result) string {
	switch wait := miner.ShortestWait(); {
	case found.BestConfidence > 0:
		return fmt.Sprintf("No link reaches --confidence %s; %s would give one.", formationNumber(o.Confidence), formationBelow(found.BestConfidence))
	case wait == 0:
		return "No node gains edges in two different steps, so no link follows another; give a shorter --step or more --bins."
	case wait > o.LinkWindow:
		cause := fmt.Sprintf("No edge follows another within --link-window %d", o.LinkWindow)
		o.LinkWindow = wait
		return cause + formationRemedy(ctx, miner, o, "--link-window "+strconv.Itoa(wait))
	case found.Frequent == 0:
		return "No edge reaches --support " + formationNumber(o.Support) + formationRemedy(ctx, miner, o)
	case found.Closed > 0:
		return "No link reaches --support " + formationNumber(o.Support) + formationRemedy(ctx, miner, o)
	}
	cause := fmt.Sprintf("No base within --max-edges %d is closed at --tolerance %s: one more edge always keeps its support", o.MaxEdges, formationNumber(o.Tolerance))
	if o.Tolerance > 0 {
		o.Tolerance = 0
		return cause + formationRemedy(ctx, miner, o, "--tolerance 0")
	}
	o.MaxEdges = min(o.MaxEdges+1, formation.MaxEdgesLimit)
	return cause + formationRemedy(ctx, miner, o, "--max-edges "+strconv.Itoa(o.MaxEdges))
}

// formationRemedy ends the note with flags that give a pattern: those that were
// changed in o already and, if need be, a lower support and confidence.
func formationRemedy(ctx context.Context, miner *formation.Miner, o formation.Options, changed ...string) string {
	o.MaxSet, o.Top = 1, 1
	for try := range 24 {
		flags := changed
		if try > 0 || len(changed) == 0 {
			// What smaller bases give, larger limits give too, and the smaller are quick.
			o.Support, _ = strconv.ParseFloat(formationBelow(o.Support*0.65), 64)
			o.MaxEdges = min(o.MaxEdges, 2)
			flags = append(flags, "--support "+formationNumber(o.Support))
		}
		found, err := miner.Mine(ctx, o, nil)
		if err != nil || ctx.Err() != nil {
			break
		}
		if found.BestConfidence > 0 {
			if len(found.Bases) == 0 {
				flags = append(flags, "--confidence "+formationBelow(found.BestConfidence))
			}
			return "; " + strings.Join(flags, " ") + " would give a pattern."
		}
	}
	return "; try a lower --support, a longer --link-window, a shorter --base-window or a larger --max-edges."
}

func formationNumber(x float64) string { return strconv.FormatFloat(x, 'f', -1, 64) }

// formationBelow rounds a share down to two significant digits.
func formationBelow(share float64) string {
	if share == 0 {
		return "0"
	}
	scale := math.Pow(10, 1-math.Floor(math.Log10(share)))
	return formationNumber(math.Floor(share*scale+1e-9) / scale)
}
