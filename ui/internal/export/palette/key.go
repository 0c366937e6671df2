package palette

var labelFills = [...]uint32{0xdcd5ee, 0xfbe3b3, 0xc8e6d7, 0xf6d0d8, 0xd0e3f3, 0xe6e4c0, 0xe2e2e6}

// Key gives a node label the same pale fill throughout a document. Its zero value is ready.
type Key struct{ numbers map[string]int }

// Fills colours the labels of one shape. A document may have more labels than
// there are fills; where two of them meet in a shape, the second takes a free one.
func (k *Key) Fills(labels []string) map[string]Color {
	if k.numbers == nil {
		k.numbers = map[string]int{}
	}
	fills := map[string]Color{}
	var used [len(labelFills)]bool
	for _, label := range labels {
		if _, done := fills[label]; done {
			continue
		}
		if _, known := k.numbers[label]; !known {
			k.numbers[label] = len(k.numbers)
		}
		i := k.numbers[label] % len(used)
		for len(fills) < len(used) && used[i] {
			i = (i + 1) % len(used)
		}
		fills[label], used[i] = rgb(labelFills[i]), true
	}
	return fills
}
