package formation

import "slices"

// families tells which links, and sets of links, a base's symmetries make the same.
type families struct {
	moves [][]int // where each symmetry but the identity sends each link
	first []int   // by link: the lowest one that is symmetric to it
}

func newFamilies(b *base, links []extension) families {
	f := families{first: make([]int, len(links))}
	for i := range f.first {
		f.first[i] = i
	}
	if len(b.symmetries) == 1 {
		return f
	}
	s := newScanner(b, links, 0)
	for _, positions := range b.symmetries[1:] {
		moves := make([]int, len(links))
		for i, x := range links {
			x.from = positions[x.from]
			if x.to != NewNode {
				x.to = positions[x.to]
			}
			moves[i] = s.number(x)
			f.first[i] = min(f.first[i], moves[i])
		}
		f.moves = append(f.moves, moves)
	}
	return f
}

// isFirst reports whether a set, in rising order, is the first of its family.
// If it is, then so is the set without its last link.
func (f families) isFirst(set []int) bool {
	var room [MaxSetLimit]int
	image := room[:len(set)]
	for _, moves := range f.moves {
		for i, link := range set {
			image[i] = moves[link]
		}
		slices.Sort(image)
		if slices.Compare(image, set) < 0 {
			return false
		}
	}
	return true
}

// of lists the family of a set that leads it, the set itself first.
func (f families) of(set []int) [][]int {
	family := [][]int{set}
	for _, moves := range f.moves {
		image := make([]int, len(set))
		for i, link := range set {
			image[i] = moves[link]
		}
		slices.Sort(image)
		family = append(family, image)
	}
	slices.SortFunc(family, slices.Compare)
	return slices.CompactFunc(family, slices.Equal)
}
