package changes

import (
	"math"

	"chiaro/internal/words"
	"chiaro/miners"
	"chiaro/themes"
	"chiaro/ui/internal/present"
	"chiaro/ui/internal/term/canvas"
	"chiaro/ui/internal/term/picture"
)

// Members lists a pattern's nodes with the weight that each lost and gained in it.
type Members struct {
	paired   bool
	members  []miners.Member
	names    picture.Names
	balances []present.Balance
	largest  float64
	top      int
	held     *present.Held
}

// NewMembers ranks a pattern's nodes.
func NewMembers(subject picture.Subject) *Members {
	m := &Members{paired: subject.Paired(), balances: subject.Balances(subject.Pattern)}
	m.members, m.held = subject.Pattern.Members, subject.Held
	present.Hold(m.held, m.balances, func(b present.Balance) string { return b.Member.ID })
	for _, b := range m.balances {
		m.largest = max(m.largest, b.Loss, b.Gain)
	}
	return m
}

// Held is the order, for the list that a slide brings.
func (m *Members) Held() *present.Held {
	return m.held.Then(len(m.balances), func(i int) string { return m.balances[i].Member.ID })
}

// Draw lists the nodes. A click on one calls follow.
func (m *Members) Draw(v canvas.View, follow func(*miners.Member)) {
	m.top = max(0, min(m.top, len(m.balances)-v.H))
	v.OnWheel(func(lines int) { m.top += 3 * lines })
	width := max(13, v.W/2)
	for y, b := range m.balances[m.top:min(len(m.balances), m.top+v.H)] {
		line := v.Row(y)
		mark, style := picture.Mark(b.Member, v.Theme)
		line.Set(1, 0, mark, style)
		line.Text(3, 0, m.names.Fit(m.members, b.Member, v.W-width-5), v.Theme.Text)
		line.OnClick(func(int, int) { follow(b.Member) })
		if m.paired {
			DrawBalance(line.Sub(v.W-width-1, 0, width, 1), b.Loss, b.Gain, m.largest)
		} else {
			line.Right(v.W-1, 0, "weight "+words.Short(b.Loss, 4), v.Theme.Muted)
		}
	}
	v.Scrollbar(m.top, len(m.balances))
}

// DrawBalance shows a loss to the left of v's middle and a gain to its right.
func DrawBalance(v canvas.View, loss, gain, largest float64) {
	const figureWidth = 6
	middle := v.W / 2
	bar := func(x float64) int {
		return int(math.Ceil(math.Sqrt(min(1, x/max(largest, 1e-300))) * float64(middle-figureWidth-1)))
	}
	draw := func(x, figure int, amount float64, sign string, style themes.Style) {
		if amount == 0 {
			return
		}
		v.Sub(x, 0, bar(amount), 1).Fill('━', style)
		if text := words.Short(amount, 4); text != "" {
			v.Right(figure, 0, sign+text, style)
		}
	}
	draw(middle-bar(loss), figureWidth-1, loss, "−", v.Theme.Loss)
	v.Text(middle, 0, "│", v.Theme.Border)
	draw(middle+1, v.W, gain, "+", v.Theme.Gain)
}
