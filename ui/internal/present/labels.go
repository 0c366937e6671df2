package present

// LabelColors is the number of colours that a back end has for node labels.
const LabelColors = 7

// LabelKey gives a node label the same colour throughout a document. Its zero value is ready.
type LabelKey struct{ numbers map[string]int }

// Colors numbers the colours of one shape's labels, from 0. A document may have more
// labels than there are colours; where two of them meet in a shape, the second takes a free one.
func (k *LabelKey) Colors(labels []string) map[string]int {
	if k.numbers == nil {
		k.numbers = map[string]int{}
	}
	colors := map[string]int{}
	var used [LabelColors]bool
	for _, label := range labels {
		if _, done := colors[label]; done {
			continue
		}
		if _, known := k.numbers[label]; !known {
			k.numbers[label] = len(k.numbers)
		}
		color := k.numbers[label] % LabelColors
		for len(colors) < LabelColors && used[color] {
			color = (color + 1) % LabelColors
		}
		colors[label] = color
		used[color] = true
	}
	return colors
}
