package minertab

import (
	"errors"
	"fmt"
	"slices"

	"chiaro/miners"
	"chiaro/ui/internal/explorer/dialog"
)

// NextPane moves the focus on (1) or back (-1).
func (t *Tab) NextPane(direction int) { t.focus = (t.focus + paneCount + pane(direction)) % paneCount }

// Key gives a key to the pane in focus, and reports whether it meant something.
func (t *Tab) Key(key string) bool {
	switch {
	case key == "z" || key == "m":
		return t.gallery != nil && t.gallery.Picture().Key(key)
	case t.focus == paramsPane:
		return t.params.Key(key)
	case key == "enter":
		t.follow(false)
		return true
	case key == "space":
		t.follow(true)
		return true
	case t.focus == picturePane:
		return t.gallery != nil && t.gallery.Picture().Key(key)
	case key == "left" || key == "right":
		return t.params.Key(key)
	}
	return t.list.Key(key)
}

// Back leaves the picture or the parameters, and reports whether it was in one.
func (t *Tab) Back() bool {
	was := t.focus
	t.focus = listPane
	return was != listPane
}

// NextView shows the next picture of the pattern.
func (t *Tab) NextView() error {
	if t.gallery == nil || !t.gallery.Next() {
		return errors.New("there is no other view here")
	}
	return nil
}

// NudgeRadius moves the radius, or where there is none the current parameter.
func (t *Tab) NudgeRadius(direction int) {
	t.params.Point("radius")
	t.params.Step(direction)
}

func (t *Tab) takesSeeds() bool {
	return slices.ContainsFunc(t.Miner.Params, func(p miners.Param) bool { return p.Name == "seed" })
}

// follow makes the node under the cursor the seed, or adds it to the seeds or takes it out.
func (t *Tab) follow(toggle bool) {
	var member *miners.Member
	if t.gallery != nil {
		member = t.gallery.Picture().Member()
	}
	if member == nil {
		t.PickSeeds()
	} else {
		t.seed(member, toggle)
	}
}

func (t *Tab) followMember(member *miners.Member) { t.seed(member, false) }

func (t *Tab) seed(member *miners.Member, toggle bool) {
	if t.Session.Data() == nil {
		t.Stack.Warn("The inputs are not loaded, so there is nothing to follow.")
		return
	}
	m := t.Miner
	seeds := []string{member.ID}
	said := "Following %s; u goes back."
	if !t.takesSeeds() {
		m = miners.All()[0]
		if m.Needs(t.Session.Data().Data) != nil {
			t.Stack.Warn("Following a node needs two graphs; choose a split in the Data tab.")
			return
		}
	} else if toggle {
		seeds, said = nil, "Added %s to the seeds; u goes back."
		for _, item := range t.seeds() {
			if item.Value == member.ID {
				said = "Took %s out of the seeds; u goes back."
			} else {
				seeds = append(seeds, item.Value)
			}
		}
		if len(seeds) == len(t.seeds()) {
			seeds = append(seeds, member.ID)
		}
	}
	t.setList(m, "seed", seeds)
	t.Session.SetTab(m.Name)
	t.Stack.Say(fmt.Sprintf(said, member.Name))
}

// Hints lists the keys that matter most in the pane in focus.
func (t *Tab) Hints() (hints []dialog.Hint) {
	add := func(key, does string) { hints = append(hints, dialog.Hint{Key: key, Does: does}) }
	if t.run.Busy() {
		add("esc", "stop")
	} else if t.run.Stopped {
		add("r", "run again")
	}
	if t.takesSeeds() {
		add("/", "seeds")
	}
	switch t.focus {
	case paramsPane:
		add("←→", "adjust")
		add("enter", "set")
	case listPane:
		add("↑↓", "pattern")
		add("←→", t.params.Current().Name)
	default:
		add("enter", "follow")
		add("z", "zoom")
	}
	add("tab", "pane")
	add("p", "pin")
	add("e", "export")
	if t.takesSeeds() {
		add("v", "view")
	}
	if t.Miner.Name == "contrast" {
		add("+/-", "radius")
		add("s", "significance")
	}
	add("u", "undo")
	add("x", "swap")
	add("y", "copy command")
	add("o", "open")
	add("t", "theme")
	return hints
}
