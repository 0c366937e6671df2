package canvas

import "chiaro/themes"

// The colours of groups, of which neighbours differ most. They keep clear of those of gain and loss.
var (
	groupsOnDark = [...]uint32{
		0x74a8ff, 0xf2c35c, 0xe78ae0, 0x9bd36a, 0xff9f4d, 0xb6a2ff, 0x6fd3f5, 0xd9b08c, 0xf7a8c4, 0xd6de6b,
	}
	groupsOnLight = [...]uint32{
		0x1f5fd0, 0x946200, 0xa82c9e, 0x3f7d12, 0xc25400, 0x5b3fd1, 0x00719c, 0x7a5230, 0xb83b6e, 0x6b7300,
	}
)

// Group is the style of the group with this rank by weight. Those beyond the colours are plain,
// and a rank below 0 is muted.
func (l Look) Group(rank int) themes.Style {
	switch {
	case rank < 0:
		return l.Theme.Muted
	case l.Theme.Mono || rank >= len(groupsOnDark):
		return l.Theme.Text
	}
	hex := groupsOnDark[rank]
	if l.Theme.Name == "light" {
		hex = groupsOnLight[rank]
	}
	return themes.Style{Fg: themes.RGB(uint8(hex>>16), uint8(hex>>8), uint8(hex))}
}
