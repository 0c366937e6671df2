package palette

import "chiaro/ui/internal/present"

// groupInks are dark enough for text. Their hues are those of the terminal's groups.
var groupInks = [present.GroupColors]uint32{
	0x1f5fd0, 0x946200, 0xa82c9e, 0x3f7d12, 0xc25400, 0x5b3fd1, 0x00719c, 0x7a5230, 0xb83b6e, 0x6b7300,
}

// OfGroup is the colour of the group with this rank by weight. Those beyond the colours are grey.
func OfGroup(rank int) Color {
	if rank < 0 || rank >= len(groupInks) {
		return Muted
	}
	return rgb(groupInks[rank])
}
