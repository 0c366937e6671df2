package figure

import (
	"fmt"
	"slices"
	"strings"

	"chiaro/internal/words"
	"chiaro/miners"
)

// The names by which users choose panels.
const (
	panelA           = "a"
	panelB           = "b"
	panelChange      = "change"
	panelNetwork     = "network"
	panelAttributes  = "attributes"
	panelMembers     = "members"
	panelShape       = "shape"
	panelSteps       = "steps"
	panelTimeline    = "timeline"
	panelOccurrences = "occurrences"
	panelTotals      = "totals"
	panelGroups      = "groups"
	panelLists       = "lists"
	panelHistory     = "history"
	panelChance      = "chance"
	panelTies        = "ties"
	panelComponents  = "components"
	panelSubjects    = "subjects"

	allMaps = "maps" // stands for a, b and change
)

var panelsByFamily = [...][]string{
	miners.Sets: {
		panelA, panelB, panelChange, panelNetwork, panelHistory, panelTimeline, panelSubjects, panelChance,
	},
	miners.Communities: {panelAttributes, panelMembers, panelNetwork, panelHistory},
	miners.Formations:  {panelShape, panelOccurrences, panelChance},
	miners.Rhythms:     {panelShape, panelSteps, panelTimeline, panelOccurrences, panelChance},
	miners.Overviews:   {panelTotals, panelTies, panelComponents, panelSubjects, panelGroups, panelHistory, panelLists},
}

// PanelNames lists the panels of a miner's figures, or with nil those of all miners.
func PanelNames(m *miners.Miner) []string {
	if m != nil {
		return panelsByFamily[m.Family]
	}
	var all []string
	for _, name := range slices.Concat(panelsByFamily[:]...) {
		if !slices.Contains(all, name) {
			all = append(all, name)
		}
	}
	return all
}

// ParsePanels reads a list such as "change,network". An empty one, or "all", gives nil.
func ParsePanels(m *miners.Miner, list string) ([]string, error) {
	known := PanelNames(m)
	var chosen []string
	for name := range strings.FieldsFuncSeq(strings.ToLower(list), func(r rune) bool { return r == ',' || r == ' ' }) {
		switch {
		case name == "all":
			return nil, nil
		case name == allMaps && slices.Contains(known, panelChange):
			chosen = append(chosen, panelA, panelB, panelChange)
		case slices.Contains(known, name):
			chosen = append(chosen, name)
		default:
			return nil, fmt.Errorf("there is no panel %q; give %s, with commas between several",
				name, words.List(known, "or"))
		}
	}
	return chosen, nil
}

func (p *page) wants(panel string) bool { return p.chosen == nil || slices.Contains(p.chosen, panel) }
