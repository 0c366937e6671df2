package canvas

import "strings"

// plainGlyphs has a plain character for every symbol that chiaro draws.
var plainGlyphs = func() map[rune]rune {
	table := map[rune]rune{}
	for plain, symbols := range map[rune]string{
		'-': "─━−–—╌┄", '|': "│┃┊╎▏▕", '+': "╭╮╰╯┌┐└┘├┤┬┴┼┏┓┗┛", '=': "═▓▄▅≈", '/': "╱", '\\': "╲",
		'.': "·▁▯□", ':': "░▂▃", '*': "▒★•", '#': "█▀▆▇▮■▉▊▋▌▍▎", '~': "…", 'o': "●○◌", '@': "◆◇",
		'<': "‹◂←≤↖↙", '>': "›▸→≥↗↘", '^': "▲▴↑", 'v': "▼▾↓", 'x': "×✓✗", '"': "“”", '\'': "‘’", '?': "\uFFFD",
	} {
		for _, symbol := range symbols {
			table[symbol] = plain
		}
	}
	return table
}()

// plainGlyph leaves letters alone, since those are the user's.
func plainGlyph(glyph rune) rune {
	if plain, known := plainGlyphs[glyph]; known {
		return plain
	}
	if glyph >= '\u2800' && glyph <= '\u28ff' {
		return '.'
	}
	return glyph
}

// Spell is text as this look writes it outside a grid.
func (l Look) Spell(text string) string {
	if l.ASCII {
		return strings.Map(plainGlyph, text)
	}
	return text
}
