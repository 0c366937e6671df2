package views

import (
	"slices"
	"strings"

	"chiaro/miners"
	"chiaro/ui/internal/present"
	"chiaro/ui/internal/term/canvas"
	"chiaro/ui/internal/term/changes"
	"chiaro/ui/internal/term/heatmap"
	"chiaro/ui/internal/term/picture"
	"chiaro/ui/internal/term/picture/history"
	"chiaro/ui/internal/term/picture/timeline"
	"chiaro/ui/internal/term/strip"
)

// titleMargin is what a pane's corners and focus mark take from its title.
const titleMargin = 7

// Gallery is the pictures of one pattern. One has the keys; in a tall window
// the next ones fill the room that it leaves.
type Gallery struct {
	View        present.View
	Subject     picture.Subject
	views       []view
	current     int
	members     *changes.Members
	heldMembers *present.Held
	history     *present.History    // nil without one
	groups      []miners.Membership // of the members, if they have any
}

// NewGallery makes no picture yet.
func NewGallery(v present.View) *Gallery {
	c := choose(v)
	return &Gallery{
		View: v, Subject: c.subject, views: c.views,
		groups: present.GroupLegend(v.Members), history: present.HistoryOf(v.Pattern),
	}
}

// Heavy reports whether the first drawing could take more than a few milliseconds.
func (g *Gallery) Heavy() bool {
	const lightMembers, lightEdges = 60, 2000
	return g.View.OneGroup() && (len(g.View.Members) > lightMembers || len(g.View.Edges) > lightEdges)
}

// Prepare does the work of the first drawing of every picture, in a window of this size.
func (g *Gallery) Prepare(width, height int, look canvas.Look) {
	g.Members()
	for i := range g.views {
		g.picture(i).Draw(new(canvas.Grid).Reset(width, height, look), false)
	}
}

// Inherit keeps the choices made in the gallery that this one replaces, which may be nil.
func (g *Gallery) Inherit(earlier *Gallery) {
	if earlier == nil || earlier.views[0].title != g.views[0].title {
		return
	}
	g.current = min(earlier.current, len(g.views)-1)
	if before, is := earlier.views[earlier.current].made.(*heatmap.Model); is {
		if now, is := g.Picture().(*heatmap.Model); is {
			now.Inherit(before)
		}
	}
}

// Hold keeps the order of the nodes and the cursors of the gallery before a slide,
// which may be nil. Call it before any picture is made.
func (g *Gallery) Hold(earlier *Gallery) {
	const maxHeld = 5000 // members; no eye follows more, and this runs between two frames
	if earlier == nil || len(earlier.View.Members) > maxHeld {
		return
	}
	for _, before := range earlier.views {
		at := slices.IndexFunc(g.views, func(v view) bool { return v.title == before.title })
		if at < 0 {
			continue
		}
		g.views[at].held = before.held
		if holder, is := before.made.(picture.Holder); is {
			g.views[at].held = holder.Held()
		}
	}
	g.heldMembers = earlier.heldMembers
	if earlier.members != nil {
		g.heldMembers = earlier.members.Held()
	}
}

func (g *Gallery) picture(i int) picture.Picture {
	if g.views[i].made == nil {
		subject := g.Subject
		subject.Held = g.views[i].held
		g.views[i].made = g.views[i].make(subject)
	}
	return g.views[i].made
}

// Members is the list of the pattern's nodes.
func (g *Gallery) Members() *changes.Members {
	if g.members == nil {
		subject := g.Subject
		subject.Held = g.heldMembers
		g.members = changes.NewMembers(subject)
	}
	return g.members
}

// Picture is the one that has the keys.
func (g *Gallery) Picture() picture.Picture { return g.picture(g.current) }

// Next gives the keys to the next picture, and reports whether there is another.
func (g *Gallery) Next() bool {
	g.current = (g.current + 1) % len(g.views)
	return len(g.views) > 1
}

// Draw fills v with panes, and returns the one of the picture that has the keys.
func (g *Gallery) Draw(v canvas.View, title string, focused bool) (pane canvas.View) {
	pane = v.Sub(0, 0, v.W, g.mainHeight(v))
	if g.current > 0 {
		title += " · " + g.views[g.current].title
	}
	inside := pane.Pane(wholeParts(title, pane.W-titleMargin), focused).Inset(1, 0)
	if lines := g.stripLines(v); lines > 0 {
		strip.Draw(inside.Below(inside.H-lines), g.history)
		inside = inside.Sub(0, 0, inside.W, inside.H-lines)
	}
	g.Picture().Draw(inside, focused)
	afterTitle := canvas.Width(title) + len("+- > -")
	picture.DrawGroupLegend(pane.Sub(afterTitle, 0, pane.W-afterTitle-2, 1), g.groups)
	rest := v.Below(pane.H)
	if rest.H == 0 {
		return pane
	}
	const leastForTwo = 120
	second := g.current + 1
	if second+1 < len(g.views) && (v.W >= leastForTwo || g.views[second].title == "Network") {
		width := v.W * 3 / 5
		if v.W < leastForTwo {
			width = v.W / 2
		}
		g.drawAside(rest.Sub(width, 0, v.W-width, rest.H), second+1)
		rest = rest.Sub(0, 0, width, rest.H)
	}
	g.drawAside(rest, second)
	return pane
}

// stripLines is the height of the strip under the main picture, in a gallery that fills v.
// The pictures of time need none.
func (g *Gallery) stripLines(v canvas.View) int {
	const leastHeight, roomyHeight = 14, 28
	switch g.Picture().(type) {
	case *history.Model, *timeline.Model:
		return 0
	}
	switch {
	case g.history == nil || !g.View.OneGroup() || v.H < leastHeight:
		return 0
	case v.H < roomyHeight:
		return 2
	}
	return 3
}

// wholeParts drops the last parts of a title until it fits.
func wholeParts(title string, width int) string {
	for canvas.Width(title) > width && strings.Contains(title, " · ") {
		title = title[:strings.LastIndex(title, " · ")]
	}
	return title
}

func (g *Gallery) drawAside(v canvas.View, i int) {
	v.Aside = true
	g.picture(i).Draw(v.Pane(g.views[i].title, false).Inset(1, 0), false)
	if i == g.current+1 {
		v.Footnote("v enlarges", v.Theme.Muted)
	}
	v.Row(0).OnClick(func(int, int) { g.current = i })
}

// Capacity is the number of members whose maps would fit whole in v.
func (g *Gallery) Capacity(v canvas.View) int {
	return heatmap.Capacity(v.W-4, v.H-2-g.stripLines(v))
}

// mainHeight is all of v unless the main picture leaves enough for another.
func (g *Gallery) mainHeight(v canvas.View) int {
	const leastAside, leastForHalves = 11, 50
	if g.current+1 == len(g.views) {
		return v.H
	}
	if bars, is := g.Picture().(*timeline.Model); is {
		const leastHistory = 8
		return max(min(bars.Lines(v.H)+2, v.H-leastHistory), v.H/3)
	}
	under := g.stripLines(v)
	maps, is := g.Picture().(*heatmap.Model)
	switch {
	case is && !maps.Enlarged():
		if height := maps.Lines(v.W-4, v.H-2-under, v.Look) + 2 + under; v.H-height >= leastAside {
			return height
		}
	case !is && g.current == 0 && v.H >= leastForHalves:
		return v.H * 11 / 20
	}
	return v.H
}
