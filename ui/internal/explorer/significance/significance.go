// Package significance is the dialog in which the null histogram of the
// permutation test grows, with the observed score marked.
package significance

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"chiaro/internal/words"
	"chiaro/miners"
	"chiaro/ui/internal/app/query"
	"chiaro/ui/internal/app/session"
	"chiaro/ui/internal/explorer/dialog"
	"chiaro/ui/internal/explorer/keymap"
	"chiaro/ui/internal/term/canvas"
)

// shuffleCounts give round least p-values.
var shuffleCounts = []int{199, 999, 9999, 99999}

// countsParam says that weights are counts of events. Its key works where the miner has it.
const countsParam = "counts"

type model struct {
	stack         *dialog.Stack
	session       *session.Session
	miner         *miners.Miner
	shufflesParam string
}

// Open starts the test, unless it is on already, and shows it.
func Open(stack *dialog.Stack, s *session.Session, miner *miners.Miner) {
	shuffles, _ := query.Used(miner, miners.Shuffles)
	m := &model{stack: stack, session: s, miner: miner, shufflesParam: shuffles.Name}
	if m.shuffles() == 0 {
		m.more()
	}
	stack.Show(m)
}

func (m *model) shuffles() int {
	n, _ := strconv.Atoi(m.value(m.shufflesParam))
	return n
}

func (m *model) more() {
	if at := slices.IndexFunc(shuffleCounts, func(n int) bool { return n > m.shuffles() }); at >= 0 {
		m.session.Set(m.miner, m.shufflesParam, strconv.Itoa(shuffleCounts[at]))
	}
}

func (m *model) Keys() keymap.Map {
	return keymap.Map{
		keymap.New("+", "=").Do(m.more).Hinted(keymap.Local, "more shuffles"),
		keymap.New("c").Do(m.toggleCounts).When(m.value(countsParam) != "").Hinted(keymap.Local, "weights are counts"),
		keymap.New("0").Do(m.stopTesting).Hinted(keymap.Local, "stop testing"),
		m.stack.CloseKey(m, "back", "s", "q", "enter"),
	}
}

func (m *model) value(name string) string { return m.session.Values(m.miner).Get(name) }

func (m *model) toggleCounts() {
	m.session.Set(m.miner, countsParam, strconv.FormatBool(m.value(countsParam) != "true"))
}

func (m *model) stopTesting() {
	m.session.Set(m.miner, m.shufflesParam, "0")
	m.stack.Close(m)
}

func (m *model) Draw(v canvas.View) {
	const title = "Could this be chance?"
	run := m.session.Run(m.miner)
	width := min(96, v.W-6)
	var tested *miners.Pattern
	var notes []string
	if run.Current() {
		result := run.Finding.Result
		if at := slices.IndexFunc(result.Patterns,
			func(p miners.Pattern) bool { return p.Significance != nil }); at >= 0 {
			tested = &result.Patterns[at]
		}
		notes = slices.DeleteFunc(slices.Clone(result.Notes), func(note string) bool {
			return !strings.Contains(note, "p-value") && !strings.Contains(note, " p ")
		})
	}
	text := strings.Join(notes, " ")
	if tested == nil && !run.Busy() {
		switch {
		case run.Err != nil:
			text = words.Sentence(run.Err.Error())
		case text == "":
			text = "There is no contrast set to test."
		case strings.Contains(text, "--counts"):
			text += " Press c to say so."
		}
		width = min(width, 64)
		dialog.Box(v, title, width, len(canvas.Wrap(text, width))).Paragraph(0, text, v.Theme.Text)
		return
	}
	inside := dialog.Box(v, title, width, min(22, v.H-2))
	if tested == nil {
		inside.Center(inside.H/2, "Shuffling…", v.Theme.Muted)
		return
	}
	drawVerdict(inside.Sub(0, 0, inside.W, 2), tested, m.shuffles())
	below := min(3, len(canvas.Wrap(text, inside.W)))
	drawHistogram(inside.Sub(0, 2, inside.W, inside.H-3-below), tested.Significance.Null, tested.Score)
	inside.Paragraph(inside.H-below, text, v.Theme.Muted)
}

func drawVerdict(v canvas.View, p *miners.Pattern, wanted int) {
	test := p.Significance
	asHigh := int(test.P*float64(len(test.Null)+1)+0.5) - 1
	x := v.Text(0, 0, "p = "+words.Number(test.P), v.Theme.Strong)
	v.Line(x+3, 0, fmt.Sprintf("%s of %s scored as high as contrast 1.",
		words.Count(asHigh), words.Plural(len(test.Null), "shuffle")), v.Theme.Text)
	if len(test.Null) < wanted {
		v.Row(1).Fill('─', v.Theme.Border)
		v.Row(1).Meter(float64(len(test.Null))/float64(wanted), v.Theme.Accent)
	}
}

func drawHistogram(v canvas.View, null []float64, observed float64) {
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
	v.Center(v.H-1, "best score when A and B are shuffled", v.Theme.Muted)
	v.Text(0, v.H-1, words.Number(low), v.Theme.Text)
	v.Right(v.W, v.H-1, words.Number(high), v.Theme.Text)
}
