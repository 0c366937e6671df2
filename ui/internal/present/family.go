package present

import "chiaro/miners"

// Backend draws the families of view in one medium. View.Draw calls exactly one method.
type Backend interface {
	Set(Set)
	Community(Community)
	Formation(Formation)
	Rhythm(Rhythm)
	Overview(Overview)
}

// Draw hands the view to the back end's method for its family.
func (v View) Draw(b Backend) {
	switch v.From.Miner.Family {
	case miners.Sets:
		b.Set(Set{View: v, Reading: v.miner.reading(v)})
	case miners.Communities:
		b.Community(Community{v})
	case miners.Formations:
		b.Formation(Formation{v})
	case miners.Rhythms:
		b.Rhythm(Rhythm{v})
	case miners.Overviews:
		b.Overview(Overview{View: v, Overview: v.Overview})
	default:
		panic("present: no view for the family of " + v.From.Miner.Name)
	}
}
