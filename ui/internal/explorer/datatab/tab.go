// Package datatab is the tab on the data itself: what was read, how it is cut
// into A and B, and where it changes most.
package datatab

import (
	"context"
	"slices"

	"chiaro/miners"
	"chiaro/miners/graph"
	"chiaro/ui/internal/app/query"
	"chiaro/ui/internal/app/session"
	"chiaro/ui/internal/app/work"
	"chiaro/ui/internal/explorer/controls"
	"chiaro/ui/internal/explorer/keymap"
	"chiaro/ui/internal/explorer/opener"
	"chiaro/ui/internal/explorer/tabs"
	"chiaro/ui/internal/term/canvas"
)

// pane is a part of the tab that takes keys.
type pane interface {
	title() string
	draw(v canvas.View, focused bool)
	keys() keymap.Map
	help() string
}

// Tab is the Data tab.
type Tab struct {
	tabs.Base

	params   *controls.Model
	settings *settings
	timeline *timeline
	layers   *layerMap
	report   *report
	hotspots *hotspots

	focus pane
	// Where two panes share a place, it shows the one that had the focus last.
	chart, table pane

	surveying, ranking *work.Slot
	surveyed           surveyKey
	ranked             *session.Data
}

// surveyKey is all that a survey depends on. Cuts of the same rows share their events.
type surveyKey struct {
	events    *graph.Events
	weighting graph.Weighting
	nodes     *graph.Nodes // with a condition, which stands for its subjects
}

// New makes the tab.
func New(shared tabs.Shared) *Tab {
	t := &Tab{Base: tabs.Base{Shared: shared}, surveying: shared.Pool.Slot(), ranking: shared.Pool.Slot()}
	t.settings = &settings{Tab: t}
	t.timeline = &timeline{Tab: t}
	t.layers = &layerMap{Tab: t}
	t.report = &report{Tab: t}
	t.hotspots = &hotspots{Tab: t}
	t.params = controls.New(shared.Stack, controls.Binding{
		Params: t.settings.params, Values: t.flags, Nudge: t.settings.nudge, Pick: t.settings.pick,
		Spell: t.settings.spell,
		Set:   func(name string, values ...string) { t.settings.set(name, values) },
	})
	return t
}

func (t *Tab) flags() miners.Values {
	flags, _ := t.Session.Input().Effective()
	return flags
}

// events is nil if the data has neither times nor layers.
func (t *Tab) events() *graph.Events { return t.Session.Data().Data.Events }

func (t *Tab) layerNames() []string { return t.Session.Data().Layers() }

// condition is the column whose values stand in for the layers, or "".
func (t *Tab) condition() string {
	if study := t.Session.Data().Data.Study; study != nil {
		return study.Condition
	}
	return ""
}

// cuttable reports whether the flags decide what A and B are; two inputs do so themselves.
func (t *Tab) cuttable() bool {
	return t.condition() != "" || !t.Session.Input().IsPair() && t.events() != nil
}

func (t *Tab) charts() (panes []pane) {
	if t.events().Timed() {
		panes = append(panes, t.timeline)
	}
	if len(t.layerNames()) > 2 || len(t.layerNames()) == 2 && t.cuttable() && t.condition() == "" {
		panes = append(panes, t.layers)
	}
	return panes
}

func (t *Tab) tables() []pane {
	if t.Session.Data().Data.Paired() {
		return []pane{t.report, t.hotspots}
	}
	return []pane{t.report}
}

func (t *Tab) panes() []pane { return slices.Concat([]pane{t.settings}, t.charts(), t.tables()) }

// Sync starts the background work for the current data, if the tab is open.
func (t *Tab) Sync(open bool) {
	data := t.Session.Data()
	if !open || data == nil {
		return
	}
	t.settings.shown = t.Session.Input().Controls(data.Data, data.Report.Suggestions...)
	if panes := t.panes(); !slices.Contains(panes, t.focus) {
		t.setFocus(panes[min(len(t.charts()), 1)])
	}
	key := surveyKey{events: data.Data.Events, weighting: data.Data.Weighting}
	if t.condition() != "" {
		key.nodes = data.Data.Nodes
	}
	if key != t.surveyed {
		t.surveyed = key
		t.survey(data.Loaded)
	}
	if data != t.ranked {
		t.ranked = data
		t.hotspots.ranked = nil
		t.ranking.Start(func(ctx context.Context, _ func(func())) func() {
			ranked := data.Hotspots(ctx)
			return func() { t.hotspots.ranked = ranked }
		})
	}
}

// survey works out what does not depend on the cut.
func (t *Tab) survey(loaded *query.Loaded) {
	data := loaded.Data
	t.timeline.counts = nil
	t.timeline.scan = miners.SplitScan{}
	t.timeline.problem = nil
	t.layers.differences = nil
	t.layers.problem = nil
	layered := slices.Contains(t.charts(), pane(t.layers))
	t.surveying.Start(func(ctx context.Context, update func(func())) func() {
		var found struct {
			counts                    *histogram
			scan                      miners.SplitScan
			differences               [][]float64
			timeProblem, layerProblem error
		}
		show := func() func() {
			sofar := found
			return func() {
				t.timeline.counts = sofar.counts
				t.timeline.scan = sofar.scan
				t.timeline.problem = sofar.timeProblem
				t.layers.show(sofar.differences, sofar.layerProblem)
			}
		}
		if data.Events.Timed() {
			found.counts = newHistogram(data.Events)
			update(show())
			found.scan, found.timeProblem = miners.Splits(ctx, data)
			update(show())
		}
		if layered {
			found.differences, found.layerProblem = loaded.LayerDifferences(ctx, func(done float64) {
				earlier := show()
				update(func() {
					earlier()
					t.layers.done = done
				})
			})
		}
		return show()
	})
}

func (t *Tab) setFocus(p pane) {
	t.focus = p
	switch {
	case slices.Contains(t.charts(), p):
		t.chart = p
	case slices.Contains(t.tables(), p):
		t.table = p
	}
}

// nextPane moves the focus on (1) or back (-1).
func (t *Tab) nextPane(direction int) {
	panes := t.panes()
	t.setFocus(panes[(slices.Index(panes, t.focus)+len(panes)+direction)%len(panes)])
}

// Keys lists the keys of every pane, and those of the tab.
func (t *Tab) Keys() keymap.Map {
	var keys keymap.Map
	for _, p := range []pane{t.settings, t.timeline, t.layers, t.report, t.hotspots} {
		keys = append(keys, p.keys().When(t.focus == p)...)
	}
	keys = append(keys,
		keymap.Panes(t.nextPane),
		keymap.New("c").Do(t.assignColumns).
			Listed(keymap.DataTab, "say what the columns are").
			Hinted(keymap.Occasional, "columns"),
	)
	return keys.When(!t.Blank())
}

func (t *Tab) assignColumns() {
	data := t.Session.Data()
	for _, file := range data.Report.Files {
		if len(file.Preview.Rows) > 0 {
			opener.AssignColumns(t.Stack, t.Session.Input(), file.Path, file.Preview, "", func(input query.Input) {
				t.Session.SetFlags(miners.Values{"columns": input.Flags["columns"], "header": input.Flags["header"]})
			})
			return
		}
	}
	t.Stack.Warn("This input is not a table, so it has no columns to assign.")
}

// Title names the tab.
func (t *Tab) Title() string { return "Data" }

// Status says what the pane in focus is for.
func (t *Tab) Status() tabs.Status {
	if t.Blank() || t.focus == nil {
		return tabs.Status{}
	}
	return tabs.Status{Detail: t.focus.help(), Urgent: true}
}

// SelectedNode is the hotspot under the cursor, while that pane has the focus.
func (t *Tab) SelectedNode() (string, bool) {
	if t.Blank() || t.focus != pane(t.hotspots) {
		return "", false
	}
	return t.hotspots.selected()
}

// Heights of panes, with their borders, and the widths from which two stand side by side.
const (
	minSettings       = 18
	minHotspots       = 10
	usualChart        = 13
	minForTwoTables   = 24
	widthForTwoCharts = 130
	widthForTwoTables = 100
)

// Draw fills v with the tab.
func (t *Tab) Draw(v canvas.View) {
	if t.Blank() {
		v.Pane(t.Title(), false).Message("No data is open", v.Theme.Strong, "Press o to open a file or a sample.")
		return
	}
	side := v.Sub(0, 0, canvas.Sidebar(v.W), v.H)
	main := v.Sub(side.W, 0, v.W-side.W, v.H)
	tables := t.tables()
	if len(t.charts()) == 0 && len(tables) > 1 && main.H >= minForTwoTables {
		top := main.Sub(0, 0, main.W, min(main.H*3/5, t.report.lines(main)))
		t.drawPane(side, t.settings, "")
		t.drawPane(top, t.report, "")
		t.drawPane(main.Below(top.H), t.hotspots, "")
		return
	}
	// A long list of settings scrolls, so that it leaves the hotspots their place.
	needed := min(len(t.settings.params())+2, max(minSettings, side.H-minHotspots))
	if side.H-needed >= minHotspots && len(tables) > 1 {
		t.drawPane(side.Below(needed), t.hotspots, "")
		side = side.Sub(0, 0, side.W, needed)
		tables = tables[:1]
	}
	t.drawPane(side, t.settings, "")
	if charts := t.charts(); len(charts) > 0 {
		top := main.Sub(0, 0, main.W, max(min(usualChart, main.H-3), main.H/2))
		t.drawShared(top, charts, t.chart, widthForTwoCharts)
		main = main.Below(top.H)
	}
	t.drawShared(main, tables, t.table, widthForTwoTables)
}

// drawShared sets two panes side by side in a wide place, and else shows the last used.
func (t *Tab) drawShared(v canvas.View, panes []pane, last pane, wide int) {
	switch {
	case len(panes) == 1:
		t.drawPane(v, panes[0], "")
	case v.W >= wide:
		left := v.W * 3 / 5
		t.drawPane(v.Sub(0, 0, left, v.H), panes[0], "")
		t.drawPane(v.Sub(left, 0, v.W-left, v.H), panes[1], "")
	default:
		shown := max(0, slices.Index(panes, last))
		t.drawPane(v, panes[shown], "tab: "+panes[1-shown].title())
		v.Row(v.H - 1).OnClick(func(int, int) { t.setFocus(panes[1-shown]) })
	}
}

func (t *Tab) drawPane(v canvas.View, p pane, footnote string) {
	v.OnClick(func(int, int) { t.setFocus(p) })
	p.draw(v.Pane(p.title(), t.focus == p), t.focus == p)
	v.Footnote(footnote, v.Theme.Muted)
}
