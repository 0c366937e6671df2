package subjects

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"unicode"

	"chiaro/loaders/internal/table"
	"chiaro/loaders/internal/value"
)

// Name is what a file or a sample is called.
type Name struct {
	Own    string // of a file, without its extensions
	Folder string
}

// Matching says which row describes each name.
type Matching struct {
	Key  int   // the column of ids
	Rows []int // for each name, or None
}

// Match finds the id in each name. An id is matched by whole words and numbers, whatever their case, their
// leading zeros and the marks between them: 50002 is in Pitt_0050002_aal, and sub-1 is not in sub-12.
// With whole, the id must be all of the name. Key is -1 if no column has the ids.
func (t *Table) Match(names []Name, whole bool) (Matching, error) {
	spelled := spell(names, whole)
	best := Matching{Key: -1}
	var bestRows [][]int
	bestScore := 0
	for i, column := range t.Columns {
		rows, ids := column.find(spelled)
		score := ids
		switch {
		case HeadsIDs(column.Name):
			score = 2*ids + 1
		case 2*ids <= min(len(names), t.Rows), i > 0 && !column.tellsApart():
			continue // an age may be in some names by chance
		case !table.IsIndexName(column.Name):
			score++
		}
		if ids > 0 && score > bestScore {
			best.Key, bestRows = i, rows
			bestScore = score
		}
	}
	for i, rows := range bestRows {
		row, err := t.chooseRow(rows, names[i], best.Key)
		if err != nil {
			return best, err
		}
		best.Rows = append(best.Rows, row)
	}
	return best, nil
}

// spelling is a name as words and numbers.
type spelling struct {
	text     string
	tokens   []string
	from, to int // the tokens in which it differs from the other names
	whole    bool
}

func spell(names []Name, whole bool) []spelling {
	spelled := make([]spelling, len(names))
	for i, name := range names {
		spelled[i] = spelling{text: name.Own, tokens: tokensOf(name.Own), whole: whole}
	}
	first := spelled[0].tokens
	before, after := len(first), len(first)
	for _, s := range spelled {
		before = sharedStart(first[:before], s.tokens)
		after = sharedEnd(first[len(first)-after:], s.tokens)
	}
	for i := range spelled {
		s := &spelled[i]
		s.from, s.to = before, len(s.tokens)-after
		if s.from >= s.to {
			s.from, s.to = 0, len(s.tokens)
		}
	}
	return spelled
}

func sharedStart(a, b []string) (count int) {
	for count < min(len(a), len(b)) && a[count] == b[count] {
		count++
	}
	return count
}

func sharedEnd(a, b []string) (count int) {
	for count < min(len(a), len(b)) && a[len(a)-1-count] == b[len(b)-1-count] {
		count++
	}
	return count
}

// tokensOf splits a text into runs of letters, in lower case, and numbers without leading zeros.
func tokensOf(text string) (tokens []string) {
	rest := strings.ToLower(text)
	for {
		rest = strings.TrimLeftFunc(rest, func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) })
		if rest == "" {
			return tokens
		}
		after := strings.TrimLeftFunc(rest, unicode.IsDigit)
		if after == rest {
			after = strings.TrimLeftFunc(rest, unicode.IsLetter)
		}
		token := rest[:len(rest)-len(after)]
		for len(token) > 1 && token[0] == '0' {
			token = token[1:]
		}
		tokens = append(tokens, token)
		rest = after
	}
}

// extensions may follow an id that is a file's name.
var extensions = []string{".gz", ".zst", ".bz2", ".csv", ".tsv", ".txt", ".npy", ".edgelist", ".graphml", ".mtx", ".0"}

// idIn takes the folder and the extensions off a cell, which may be a path. Programs write 7.0 for 7.
func idIn(cell string) string {
	cell = cell[strings.LastIndexAny(cell, `/\`)+1:]
	for _, extension := range extensions {
		cell = strings.TrimSuffix(cell, extension)
	}
	return cell
}

// find lists for each name the rows that have its id in this column, and counts the different ids that were found.
func (c Column) find(names []spelling) (rows [][]int, ids int) {
	exact, loose := map[string][]int{}, map[string][]int{}
	for row, cell := range c.Cells {
		if key := strings.Join(tokensOf(idIn(cell)), " "); key != "" {
			exact[idIn(cell)] = append(exact[idIn(cell)], row)
			loose[key] = append(loose[key], row)
		}
	}
	sightings := make([][]sighting, len(names))
	idsAt := map[int]map[int]bool{}
	for i, name := range names {
		sightings[i] = name.search(exact, loose)
		for _, s := range sightings[i] {
			for _, place := range s.places {
				if idsAt[place] == nil {
					idsAt[place] = map[int]bool{}
				}
				idsAt[place][s.rows[0]] = true
			}
		}
	}
	// Of several ids in one name, the true one stands where most names have theirs, or else is the longest.
	support := func(s sighting) int { return max(len(idsAt[s.places[0]]), len(idsAt[s.places[1]])) }
	found := map[int]bool{}
	rows = make([][]int, len(names))
	for i, own := range sightings {
		if own != nil {
			rows[i] = slices.MaxFunc(own, func(a, b sighting) int {
				return cmp.Or(support(a)-support(b), len(c.Cells[a.rows[0]])-len(c.Cells[b.rows[0]]))
			}).rows
			found[rows[i][0]] = true
		}
	}
	return rows, len(found)
}

// sighting is an id within a name.
type sighting struct {
	rows   []int
	places [2]int // of its first token from the start and, below 0, from the end
}

// occasions come before a number that counts a subject's visits, and so is no id.
var occasions = []string{"ses", "session", "run", "visit", "wave", "tp", "timepoint", "day", "week", "echo"}

// search lists the ids with the most tokens in a name.
func (s spelling) search(exact, loose map[string][]int) (found []sighting) {
	all := strings.Join(s.tokens, " ")
	// R puts an X before a column's name that begins with a digit.
	for _, rows := range [][]int{exact[s.text], loose[all], loose[strings.TrimPrefix(all, "x ")]} {
		if rows != nil {
			return []sighting{{rows, [2]int{0, -len(s.tokens)}}}
		}
	}
	for length := len(s.tokens); length > 0 && found == nil && !s.whole; length-- {
		for from := max(0, s.from-length+1); from < s.to && from+length <= len(s.tokens); from++ {
			rows := loose[strings.Join(s.tokens[from:from+length], " ")]
			isOccasion := from > 0 && value.IsDigits(s.tokens[from]) && slices.Contains(occasions, s.tokens[from-1])
			if rows != nil && !isOccasion {
				found = append(found, sighting{rows, [2]int{from, from - len(s.tokens)}})
			}
		}
	}
	return found
}

// chooseRow takes, of the rows that have one id, the one whose other cells are in the name too: a session, say.
func (t *Table) chooseRow(rows []int, name Name, key int) (int, error) {
	if len(rows) == 0 {
		return None, nil
	}
	var varying []Column
	for i, column := range t.Columns {
		differs := func(row int) bool { return column.Cells[row] != column.Cells[rows[0]] }
		if i != key && !table.IsIndexName(column.Name) && slices.ContainsFunc(rows, differs) {
			varying = append(varying, column)
		}
	}
	if len(varying) == 0 {
		return rows[0], nil
	}
	id := t.Columns[key].Cells[rows[0]]
	rest := strings.Replace(padded(name.Own), padded(idIn(id)), " ", 1) + padded(name.Folder)
	counts := make([]int, len(rows))
	for i, row := range rows {
		for _, column := range varying {
			if column.Cells[row] != "" && strings.Contains(rest, padded(idIn(column.Cells[row]))) {
				counts[i]++
			}
		}
	}
	best := slices.Index(counts, slices.Max(counts))
	if slices.Contains(counts[best+1:], counts[best]) {
		return None, fmt.Errorf("%d rows have the id %s and differ in %s, and nothing tells which is %s; "+
			"keep one, or add a column with the names of the files",
			len(rows), value.Quote(id), value.Quote(varying[0].Name), value.Quote(name.Own))
	}
	return rows[best], nil
}

func padded(text string) string { return " " + strings.Join(tokensOf(text), " ") + " " }
