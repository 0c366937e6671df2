// Package attributes finds out what kind of values a column of node data holds.
package attributes

import (
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"

	"chiaro/internal/memory"
	"chiaro/internal/words"
	"chiaro/loaders/internal/network"
	"chiaro/loaders/internal/value"
	"chiaro/miners/graph"
)

// maxCells is the limit on nodes times attributes that are not binary.
const maxCells = 200_000_000

// Part is the node data of one file.
type Part struct {
	Columns []*network.Column
	Nodes   []int32 // the node of each row, or -1 if a later row has the same

	// DoubtPoints is set where 1.234 may well be a thousand and more.
	DoubtPoints bool
}

type piece struct {
	*network.Column
	nodes []int32
}

// builder gathers the attributes of n nodes.
type builder struct {
	n           int
	decimal     string
	doubtPoints bool
	list        []graph.Attribute
	remarks     network.Remarks
	missing     int
}

// Build makes the attributes of n nodes. Where parts disagree, the later wins.
// decimal is the value of --decimal.
func Build(n int, parts []Part, decimal string) (list []graph.Attribute, remarks network.Remarks, err error) {
	var order []string
	pieces := map[string][]piece{}
	for _, part := range parts {
		for _, column := range part.Columns {
			if pieces[column.Name] == nil {
				order = append(order, column.Name)
			}
			pieces[column.Name] = append(pieces[column.Name], piece{column, part.Nodes})
		}
	}
	b := &builder{
		n:           n,
		decimal:     decimal,
		doubtPoints: slices.ContainsFunc(parts, func(p Part) bool { return p.DoubtPoints }),
	}
	cells := 0
	for _, name := range order {
		if len(pieces[name]) == 1 && b.addSparse(pieces[name][0]) {
			continue
		}
		cells += n
		if cells > maxCells {
			return nil, nil, fmt.Errorf("the attributes have more than the limit of %s; leave some out",
				words.Plural(maxCells, "value"))
		}
		b.add(name, pieces[name])
	}
	if b.missing > 0 {
		b.remarks.Aside("Read %s of attributes such as NA as missing.", words.Plural(b.missing, "value"))
	}
	return b.list, b.remarks, nil
}

// truth reads the value of a binary attribute, for which a missing one is false.
func truth(text string) (is, ok bool) {
	switch strings.ToLower(text) {
	case "1", "1.0", "true", "yes":
		return true, true
	case "0", "0.0", "false", "no":
		return false, true
	}
	return false, value.Missing(text)
}

// addSparse adds a binary column without visiting the nodes that lack it.
func (b *builder) addSparse(p piece) bool {
	if is, ok := truth(p.Default); is || !ok {
		return false
	}
	attribute := graph.Attribute{Name: p.Name, Kind: graph.Binary}
	stated := p.Default != "" && len(p.Rows) < len(p.nodes)
	for i, text := range p.Values {
		is, ok := truth(text)
		if !ok {
			return false
		}
		if u := p.nodes[p.Rows[i]]; is && u >= 0 {
			attribute.Holders = append(attribute.Holders, u)
		}
		stated = stated || !value.Missing(text)
	}
	if stated {
		slices.Sort(attribute.Holders)
		attribute.Holders = slices.Compact(attribute.Holders)
		b.list = append(b.list, attribute)
	}
	return true
}

func (b *builder) add(name string, pieces []piece) {
	texts, isList := memory.Make[string](b.n), false
	for _, p := range pieces {
		own := memory.Repeat(p.Default, len(p.nodes))
		for i, row := range p.Rows {
			own[row] = p.Values[i]
		}
		for row, u := range p.nodes {
			if u >= 0 && own[row] != "" {
				texts[u] = own[row]
			}
		}
		isList = isList || p.IsList
	}
	b.clearMissing(texts)
	counts := map[string]int{}
	for _, text := range texts {
		counts[text]++
	}
	delete(counts, "")
	if len(counts) > 0 && !b.addBinary(name, texts) && (isList || !b.addNumeric(name, texts, counts)) &&
		!b.addTags(name, texts, counts, isList) {
		b.addCategorical(name, texts, counts)
	}
}

// clearMissing keeps an NA that stands among codes like it, where it is Namibia or North America.
func (b *builder) clearMissing(texts []string) {
	isCode := func(text string) bool {
		return len(text) == 2 && strings.Trim(text, "ABCDEFGHIJKLMNOPQRSTUVWXYZ") == ""
	}
	codes := slices.ContainsFunc(texts, func(text string) bool { return text != "NA" && isCode(text) })
	for u, text := range texts {
		if text != "" && value.Missing(text) && (text != "NA" || !codes) || slices.Contains(value.SheetErrors, text) {
			texts[u] = ""
			b.missing++
		}
	}
}

func (b *builder) addBinary(name string, texts []string) bool {
	attribute := graph.Attribute{Name: name, Kind: graph.Binary}
	for u, text := range texts {
		is, ok := truth(text)
		if !ok {
			return false
		}
		if is {
			attribute.Holders = append(attribute.Holders, int32(u))
		}
	}
	b.list = append(b.list, attribute)
	return true
}

func (b *builder) addNumeric(name string, texts []string, counts map[string]int) bool {
	numbers := memory.Repeat(math.NaN(), b.n)
	choice := value.NewChoice(&value.DecimalMark, b.decimal)
	odd, firstOdd := 0, ""
	for u, text := range texts {
		if text == "" {
			continue
		}
		if len(text) > 1 && text[0] == '0' && value.IsDigits(text) {
			return false // a code, such as a postcode
		}
		if r := value.Number(text); !r.Valid() || choice.Put(&numbers[u], r, u, text) != nil {
			odd++
			if odd > 3 {
				return false
			}
			firstOdd = text
		}
	}
	if odd > 0 {
		if len(counts) > 2*odd {
			b.remarks.Note("The attribute %s is not numeric, because of values such as %s.",
				value.Quote(name), value.Quote(firstOdd))
		}
		return false
	}
	proved, err := choice.Settle(true)
	if err != nil {
		b.remarks.Note("The attribute %s is not numeric, because it has both decimal points and decimal commas.",
			value.Quote(name))
		return false
	}
	switch doubt := choice.Doubt(); {
	case proved != "" || doubt == "":
	case strings.Contains(doubt, ","):
		b.remarks.Note("Read %s in the attribute %s as thousands; if it is not, add --decimal comma.",
			value.Quote(doubt), value.Quote(name))
	case b.doubtPoints:
		b.remarks.Note("Read %s in the attribute %s with a decimal point; if it is thousands, add --decimal comma.",
			value.Quote(doubt), value.Quote(name))
	}
	b.list = append(b.list, graph.Attribute{Name: name, Kind: graph.Numeric, Numbers: numbers})
	return true
}

func (b *builder) addCategorical(name string, texts []string, counts map[string]int) {
	levels := slices.AppendSeq(memory.Room[string](len(counts)), maps.Keys(counts))
	slices.Sort(levels)
	attribute := graph.Attribute{
		Name:   name,
		Kind:   graph.Categorical,
		Codes:  memory.Make[int32](b.n),
		Levels: levels,
	}
	codes := memory.Map[string, int32](len(levels) + 1)
	codes[""] = -1
	for code, level := range attribute.Levels {
		codes[level] = int32(code)
	}
	for u, text := range texts {
		attribute.Codes[u] = codes[text]
	}
	b.list = append(b.list, attribute)
}
