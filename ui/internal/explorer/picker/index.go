package picker

import (
	"bytes"
	"context"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/sahilm/fuzzy"
	"golang.org/x/text/unicode/norm"
)

// checkEvery is the number of items between two looks at the context.
const checkEvery = 4096

// Item is one thing to pick.
type Item struct {
	Value      string // what picking it gives
	Name       string
	Detail     string
	Gain, Loss float64
}

// Index is items in their best order, ready to be searched. It is immutable.
type Index struct {
	item   func(i int) Item
	text   []byte // for each item its folded name, a 0, its folded value if that differs, and a 0
	starts []int
	traits *traits // nil unless the items are nodes
	// Changes says that the items have a gain and a loss to show.
	Changes bool
}

// NewIndex prepares n items. It returns nil if ctx ends first.
func NewIndex(ctx context.Context, n int, item func(i int) Item) *Index {
	x := &Index{item: item, starts: make([]int, n+1)}
	for i := range n {
		if i%checkEvery == 0 && ctx.Err() != nil {
			return nil
		}
		it := item(i)
		x.text = append(appendFolded(x.text, it.Name), 0)
		if it.Value != it.Name {
			x.text = append(appendFolded(x.text, it.Value), 0)
		}
		x.starts[i+1] = len(x.text)
	}
	return x
}

func (x *Index) len() int { return len(x.starts) - 1 }

// found is an item that a search for typed gave, with the attribute that matched in its detail.
func (x *Index) found(i int, typed string) Item {
	item := x.item(i)
	folded := appendFolded(nil, typed)
	if x.traits != nil && match(x.text[x.starts[i]:x.starts[i+1]], folded) > wordStart {
		item.Detail = strings.Trim(x.traits.reason(i, folded)+" · "+item.Detail, " ·")
	}
	return item
}

// appendFolded drops case and accents.
func appendFolded(to []byte, text string) []byte {
	for _, r := range norm.NFD.String(text) {
		if r < utf8.RuneSelf || !unicode.Is(unicode.Mn, r) {
			to = utf8.AppendRune(to, unicode.ToLower(r))
		}
	}
	return to
}

// The ways to match, best first.
const (
	whole = iota
	wordStart
	inside
	scattered
	missed
)

func match(text, typed []byte) int {
	rest := text
	for _, b := range typed {
		at := bytes.IndexByte(rest, b)
		if at < 0 {
			return missed
		}
		rest = rest[at+1:]
	}
	best := scattered
	for from := 0; ; from++ {
		at := bytes.Index(text[from:], typed)
		if at < 0 {
			return best
		}
		from += at
		switch {
		case (from == 0 || text[from-1] == 0) && text[min(from+len(typed), len(text)-1)] == 0:
			return whole
		case from == 0 || text[from-1] < '0' || text[from-1] == '_':
			best = wordStart
		default:
			best = min(best, inside)
		}
	}
}

// search lists the items that match, by how well and then in the index's order. Nodes whose
// attributes match come after those whose name has a word that starts so.
// Scoring every scattered match would be too slow, so only the first are ranked.
func (x *Index) search(ctx context.Context, typed string) []int32 {
	const maxRanked = 2000
	folded := appendFolded(nil, typed)
	var tiers, byTrait [missed + 1][]int32
	var traitTiers []uint8
	if x.traits != nil {
		traitTiers = x.traits.tiers(ctx, folded)
	}
	for i := range x.len() {
		if i%checkEvery == 0 && ctx.Err() != nil {
			return nil
		}
		tier, trait := match(x.text[x.starts[i]:x.starts[i+1]], folded), missed
		if traitTiers != nil {
			trait = int(traitTiers[x.traits.nodeAt(i)])
		}
		switch {
		case tier > wordStart && trait != missed:
			byTrait[trait] = append(byTrait[trait], int32(i))
		case tier != missed:
			tiers[tier] = append(tiers[tier], int32(i))
		}
	}
	found := slices.Concat(tiers[whole], tiers[wordStart], byTrait[whole], byTrait[wordStart], tiers[inside])
	first := tiers[scattered][:min(len(tiers[scattered]), maxRanked)]
	texts := make([]string, len(first))
	for k, i := range first {
		texts[k] = strings.ReplaceAll(string(x.text[x.starts[i]:x.starts[i+1]]), "\x00", " ")
	}
	for _, ranked := range fuzzy.Find(string(folded), texts) {
		found = append(found, first[ranked.Index])
	}
	return append(found, tiers[scattered][len(first):]...)
}
