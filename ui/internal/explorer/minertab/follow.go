package minertab

import (
	"fmt"
	"slices"

	"chiaro/miners"
	"chiaro/ui/internal/app/query"
)

func (t *Tab) takesSeeds() bool {
	_, found := query.Seeds(t.Miner)
	return found
}

// cursorMember is the node under the picture's cursor, or nil.
func (t *Tab) cursorMember() *miners.Member {
	if t.gallery == nil {
		return nil
	}
	return t.gallery.Picture().Member()
}

// SelectedNode is the id of the node under the picture's cursor.
func (t *Tab) SelectedNode() (string, bool) {
	member := t.cursorMember()
	if member == nil || t.Blank() {
		return "", false
	}
	return member.ID, true
}

// follow makes the node under the cursor the seed. With toggle, it adds it to the seeds or takes it out.
func (t *Tab) follow(toggle bool) {
	switch member := t.cursorMember(); {
	case member == nil:
		t.pickSeeds()
	case toggle && t.takesSeeds() && t.Session.Data() != nil:
		t.toggleSeed(member)
	default:
		t.followMember(member)
	}
}

// followMember makes a node the seed: of this miner, or of the first if this one takes none.
func (t *Tab) followMember(member *miners.Member) {
	data := t.Session.Data()
	if data == nil {
		t.Stack.Warn("The inputs are not loaded, so there is nothing to follow.")
		return
	}
	m := t.Miner
	if !t.takesSeeds() {
		m = miners.All()[0]
		if m.Needs(data.Data) != nil {
			t.Stack.Warn("Following a node needs two graphs; choose a split in the Data tab.")
			return
		}
	}
	t.setSeeds(m, []string{member.ID})
	t.Session.SetTab(m.Name)
	t.Stack.Say(fmt.Sprintf("Following %s; u goes back.", member.Label()))
}

func (t *Tab) toggleSeed(member *miners.Member) {
	var seeds []string
	for _, item := range t.seeds() {
		seeds = append(seeds, item.Value)
	}
	if slices.Contains(seeds, member.ID) {
		t.setSeeds(t.Miner, slices.DeleteFunc(seeds, func(id string) bool { return id == member.ID }))
		t.Stack.Say(fmt.Sprintf("Took %s out of the seeds; u goes back.", member.Label()))
		return
	}
	t.setSeeds(t.Miner, append(seeds, member.ID))
	t.Stack.Say(fmt.Sprintf("Added %s to the seeds; u goes back.", member.Label()))
}

func (t *Tab) setSeeds(m *miners.Miner, ids []string) {
	seeds, _ := query.Seeds(m)
	t.setList(m, seeds.Name, ids)
}
