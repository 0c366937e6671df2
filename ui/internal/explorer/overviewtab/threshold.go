package overviewtab

import (
	"math"
	"slices"
	"strconv"

	"chiaro/internal/words"
	"chiaro/miners"
	"chiaro/ui/internal/explorer/dialog"
	"chiaro/ui/internal/explorer/keymap"
)

// firstThreshold is where the threshold starts: about p = 0.005 for one tie, with some 30 subjects.
const firstThreshold = 3

// testKeys choose which ties count.
func (t *Tab) testKeys(cannotRun error) keymap.Map {
	data := t.Session.Data()
	hasTests := data != nil && t.param("threshold").Applies(data.Data, nil)
	return keymap.Map{
		keymap.Pair("[", "]", t.stepThreshold).When(hasTests).
			Listed(keymap.Overview, "with subjects or samples: move the threshold of the components").
			Hinted(keymap.Local, "threshold"),
		keymap.New("T").Do(t.askThreshold).When(hasTests).
			Listed(keymap.Overview, "type that threshold, or remove it"),
		keymap.New("d").Do(t.nextDirection).Unless(cannotRun).
			Listed(keymap.Overview, "ties in both directions, those that gained, or those that lost").
			Hinted(keymap.Rare, "direction").HintedIf(hasTests),
	}
}

func (t *Tab) onComponent() bool {
	row, _ := t.model.Selected()
	return row.Component != nil && !t.model.OnMap()
}

func (t *Tab) param(name string) miners.Param {
	return t.miner.Params[slices.IndexFunc(t.miner.Params, func(p miners.Param) bool { return p.Name == name })]
}

// stepThreshold takes longer steps where the threshold is high.
func (t *Tab) stepThreshold(direction int) {
	const fineBelow, mediumBelow = 5, 10
	now, err := strconv.ParseFloat(t.Session.Values(t.miner).Get("threshold"), 64)
	if err != nil {
		t.Session.Set(t.miner, "threshold", words.Decimal(firstThreshold))
		t.wantsComponents = true
		return
	}
	perUnit := 1.0
	switch ahead := now + float64(direction)*1e-6; {
	case ahead < fineBelow:
		perUnit = 10
	case ahead < mediumBelow:
		perUnit = 2
	}
	next := max(math.Round(now*perUnit)+float64(direction), 0) / perUnit
	t.Session.Set(t.miner, "threshold", words.Decimal(next))
}

func (t *Tab) askThreshold() {
	p := t.param("threshold")
	t.Stack.Ask(dialog.Prompt{
		Title: "Threshold", Help: p.Help, Empty: p.Unset, Initial: t.Session.Values(t.miner).Get(p.Name),
		Submit: func(text string) error {
			if text == "" {
				t.Session.Set(t.miner, p.Name)
				return nil
			}
			value, err := p.Parse(text)
			if err == nil {
				t.wantsComponents = value != t.Session.Values(t.miner).Get(p.Name)
				t.Session.Set(t.miner, p.Name, value)
			}
			return err
		},
	})
}

func (t *Tab) nextDirection() {
	p := t.param("direction")
	at := max(slices.Index(p.Words, t.Session.Values(t.miner).Get(p.Name)), 0)
	next := p.Words[(at+1)%len(p.Words)]
	t.Session.Set(t.miner, p.Name, next)
	t.Stack.Say("Direction of the ties: " + next + ".")
}
