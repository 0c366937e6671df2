// Package significance is the dialog in which the null histogram of the
// permutation test grows, with the observed score marked.
package significance

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"chiaro/internal/words"
	"chiaro/miners"
	"chiaro/ui/internal/app/finding"
	"chiaro/ui/internal/app/query"
	"chiaro/ui/internal/app/session"
	"chiaro/ui/internal/explorer/dialog"
	"chiaro/ui/internal/explorer/keymap"
	"chiaro/ui/internal/present"
	"chiaro/ui/internal/term/canvas"
)

// shuffleCounts give round least p-values.
var shuffleCounts = []int{199, 999, 9999, 99999}

// The parameters that have a key here, where the miner has them.
const (
	countsParam = "counts"
	unitParam   = "unit"
)

type model struct {
	stack   *dialog.Stack
	session *session.Session
	miner   *miners.Miner
	cursor  func() int // the selected pattern
}

// Open starts the test, unless it is on already, and shows it for the pattern at the cursor.
func Open(stack *dialog.Stack, s *session.Session, miner *miners.Miner, cursor func() int) {
	m := &model{stack: stack, session: s, miner: miner, cursor: cursor}
	if shufflesOf(s, miner) == 0 {
		m.more()
	}
	stack.Show(m)
}

func shufflesOf(s *session.Session, miner *miners.Miner) int {
	shuffles, _ := query.Used(miner, miners.Shuffles)
	n, _ := strconv.Atoi(s.Values(miner).Get(shuffles.Name))
	return n
}

// More starts a miner's test, or gives it more shuffles. It returns their number.
func More(s *session.Session, miner *miners.Miner) int {
	now := shufflesOf(s, miner)
	if at := slices.IndexFunc(shuffleCounts, func(n int) bool { return n > now }); at >= 0 {
		shuffles, _ := query.Used(miner, miners.Shuffles)
		s.Set(miner, shuffles.Name, strconv.Itoa(shuffleCounts[at]))
	}
	return shufflesOf(s, miner)
}

func (m *model) Keys() keymap.Map {
	return keymap.Map{
		keymap.New("+", "=").Do(m.more).Hinted(keymap.Local, "more shuffles"),
		keymap.New("u").Do(m.nextUnit).When(len(m.units()) > 1).Hinted(keymap.Local, "unit"),
		keymap.New("c").Do(m.toggleCounts).When(m.value(countsParam) != "").
			Hinted(keymap.Local, "weights are counts").HintedIf(m.mayBeCounts()),
		keymap.New("0").Do(m.stopTesting).Hinted(keymap.Local, "stop testing"),
		m.stack.CloseKey(m, "back", "s", "q", "enter"),
	}
}

func (m *model) value(name string) string { return m.session.Values(m.miner).Get(name) }

// keepingPlace makes a change to the test, after which the same pattern is selected.
func (m *model) keepingPlace(change func()) {
	run := m.session.Run(m.miner)
	seek := run.Seek
	if seek == nil && run.Finding != nil && m.cursor() > 0 && m.cursor() < len(run.Finding.Result.Patterns) {
		seek = &run.Finding.Result.Patterns[m.cursor()]
	}
	change()
	run.Seek = seek
}

func (m *model) more() { m.keepingPlace(func() { More(m.session, m.miner) }) }

func (m *model) set(changes miners.Values) {
	m.keepingPlace(func() { m.session.SetAll(m.miner, changes) })
}

// units are those that the data can be dealt by, if the miner deals to A and B.
func (m *model) units() []string {
	data := m.session.Data()
	if data == nil || !slices.ContainsFunc(m.miner.Params, func(p miners.Param) bool { return p.Name == unitParam }) {
		return nil
	}
	return miners.Units(data.Data)
}

// mayBeCounts is false where the data has larger units than rows, which make the better test.
func (m *model) mayBeCounts() bool {
	return slices.Equal(m.units(), []string{"row"}) || m.value(countsParam) == "true"
}

func (m *model) nextUnit() {
	units := m.units()
	at := max(0, slices.Index(units, m.value(unitParam)))
	m.set(miners.Values{unitParam: {units[(at+1)%len(units)]}, countsParam: {"false"}})
}

func (m *model) toggleCounts() {
	m.set(miners.Values{countsParam: {strconv.FormatBool(m.value(countsParam) != "true")}, unitParam: {""}})
}

func (m *model) stopTesting() {
	m.set(query.Untested(m.miner, nil))
	m.stack.Close(m)
}

// tested is the selected pattern, or else the first that has a p-value.
func (m *model) tested(f *finding.Finding) (view present.View, found bool) {
	patterns := f.Result.Patterns
	at := m.cursor()
	if at >= len(patterns) || patterns[at].Significance == nil {
		at = slices.IndexFunc(patterns, func(p miners.Pattern) bool { return p.Significance != nil })
	}
	if at < 0 || len(patterns[at].Significance.Null) == 0 {
		return view, false
	}
	return present.Of(f, at), true
}

func (m *model) Draw(v canvas.View) {
	const (
		title                      = "Could this be chance?"
		maxWidth, maxHeight        = 96, 22
		messageWidth, maxNoteLines = 64, 4
	)
	run := m.session.Run(m.miner)
	width := min(maxWidth, v.W-6)
	var view present.View
	var tested bool
	var notes []string
	if run.Current() {
		view, tested = m.tested(run.Finding)
		notes = slices.DeleteFunc(slices.Clone(run.Finding.Result.Notes), func(note string) bool {
			return !strings.Contains(note, "p-value") && !strings.Contains(note, " p ") &&
				!strings.Contains(note, "chance")
		})
	}
	text := strings.Join(notes, " ")
	if !tested && !run.Busy() {
		text = whyUntested(run, text)
		width = min(width, messageWidth)
		dialog.Box(v, title, width, len(canvas.Wrap(text, width))).Paragraph(0, text, v.Theme.Text)
		return
	}
	inside := dialog.Box(v, title, width, min(maxHeight, v.H-2))
	if run.Busy() && run.Fraction >= 0 {
		inside.Row(1).Fill('─', v.Theme.Border)
		inside.Row(1).Meter(run.Fraction, v.Theme.Accent)
	}
	if !tested {
		inside.Center(inside.H/2, "Shuffling…", v.Theme.Muted)
		return
	}
	drawVerdict(inside, view)
	below := min(maxNoteLines, len(canvas.Wrap(text, inside.W)))
	drawHistogram(inside.Sub(0, 2, inside.W, inside.H-3-below), view.Null())
	inside.Paragraph(inside.H-below, text, v.Theme.Muted)
}

func whyUntested(run *session.Run, notes string) string {
	switch {
	case run.Err != nil:
		return words.Sentence(run.Err.Error())
	case notes == "":
		return "There is no pattern to test."
	case strings.Contains(notes, "add --counts"):
		return notes + " Press c to say so."
	}
	return notes
}

func drawVerdict(v canvas.View, view present.View) {
	test := view.Significance
	asHigh := int(math.Round(test.P*float64(len(test.Null)+1))) - 1
	x := v.Text(0, 0, present.PValue(test.P), v.Theme.Strong)
	v.Line(x+3, 0, fmt.Sprintf("%s of %s scored as high as %s.",
		words.Count(asHigh), words.Plural(len(test.Null), "shuffle"), strings.ToLower(view.Title())), v.Theme.Text)
}

func drawHistogram(v canvas.View, of present.Null) {
	null, observed := of.Best, of.Observed
	if v.W < 4 || v.H < 4 {
		return
	}
	low := min(slices.Min(null), observed)
	high := max(slices.Max(null), observed)
	column := func(score float64) int {
		if !(high > low) {
			return v.W / 2
		}
		return int((score - low) / (high - low) * float64(v.W-1))
	}
	counts := make([]int, v.W)
	for _, score := range null {
		counts[column(score)]++
	}
	bars := v.Sub(0, 1, v.W, v.H-3)
	mark := column(observed)
	tallest := float64(slices.Max(counts))
	bars.Sub(mark, 0, 1, bars.H).Fill('┃', v.Theme.Seed)
	for x, count := range counts {
		style := v.Theme.Accent
		if x >= mark {
			style = v.Theme.Warning
		}
		bars.Column(x, float64(count)/tallest, style)
	}
	if label := "observed " + words.Number(observed); mark > v.W/2 {
		v.Right(mark+1, 0, label+" ▼", v.Theme.Seed)
	} else {
		v.Text(mark, 0, "▼ "+label, v.Theme.Seed)
	}
	v.Row(v.H-2).Fill('─', v.Theme.Border)
	v.Center(v.H-1, of.Axis, v.Theme.Muted)
	v.Text(0, v.H-1, words.Number(low), v.Theme.Text)
	v.Right(v.W, v.H-1, words.Number(high), v.Theme.Text)
}
