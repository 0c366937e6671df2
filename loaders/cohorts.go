package loaders

import (
	"bufio"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"chiaro/internal/words"
	"chiaro/loaders/internal/network"
	"chiaro/loaders/internal/subjects"
	"chiaro/loaders/internal/value"
)

// subjectTableNames are what a table of subjects is often called.
var subjectTableNames = []string{"participants", "subjects", "phenotypes", "demographics", "covariates"}

// noteFolderAlone says that a folder stands for its files, and offers a table of subjects that lies beside it.
func noteFolderAlone(folder string, files int, remarks *network.Remarks) {
	const took = "Took the %s of %s for the inputs, in the order of their names"
	count := words.Plural(files, "file")
	if files <= 2 {
		remarks.Note(took+".", count, shown(folder))
		return
	}
	for _, name := range subjectTableNames {
		for _, extension := range []string{".csv", ".tsv", ".xlsx"} {
			if table := filepath.Join(folder, "..", name+extension); exists(table) {
				remarks.Suggest("subjects", table, took+"; if they are subjects and no time steps, add --subjects %s.",
					count, shown(folder), shown(table))
				return
			}
		}
	}
	remarks.Note(took+"; if they are subjects and no time steps, give their table with --subjects.",
		count, shown(folder))
}

// subjectTables picks the tables that describe the other files of a folder, with a row for each.
func subjectTables(files []edgeFile) (tables []string) {
	stems := map[string]bool{}
	for _, f := range files {
		stems[stem(filepath.Base(f.path))] = true
	}
	for _, f := range files {
		if listsSubjects(f.path, stems) {
			tables = append(tables, f.path)
		}
	}
	if 2*len(tables) > len(files) { // the graphs themselves have such a column
		return nil
	}
	return tables
}

// listsSubjects is true of a table whose header begins with a column of subjects, or whose rows name the files.
func listsSubjects(path string, stems map[string]bool) bool {
	own := stem(filepath.Base(path))
	if slices.Contains(subjectTableNames, strings.ToLower(own)) {
		return true
	}
	rows := firstRows(path)
	if len(rows) < 2 || len(rows[0]) < 2 {
		return false
	}
	isTriple := slices.ContainsFunc(rows[0], func(name string) bool { return value.Word(name) == "object" })
	if subjects.HeadsSubjects(rows[0][0]) && !isTriple {
		return true
	}
	named := map[string]bool{}
	for _, row := range rows {
		for _, cell := range row {
			if name := stem(cell); stems[name] && name != own && !value.IsDigits(name) {
				named[name] = true
				break
			}
		}
	}
	return len(named) >= 2 && len(named) >= min(len(rows), len(stems))-1
}

// firstRows roughly splits the beginning of a file into its first cells. Errors are left to the reading proper.
func firstRows(path string) (rows [][]string) {
	const maxBytes, maxCells = 4 << 10, 4
	file, err := os.Open(path)
	if err != nil {
		return nil
	}
	defer file.Close()
	for lines := bufio.NewScanner(io.LimitReader(file, maxBytes)); lines.Scan(); {
		cells := strings.FieldsFunc(lines.Text(), func(r rune) bool { return strings.ContainsRune(",;\t\" ", r) })
		rows = append(rows, cells[:min(len(cells), maxCells)])
	}
	return rows
}

// warnOfOddMatrices finds the files that are not matrices of the same size as the others. Without labels, the
// nodes are matched by their places, so one missing row shifts all that follow.
func (a *assembly) warnOfOddMatrices() {
	counts := map[int]int{}
	usual, matrices := 0, 0
	for _, p := range a.parts {
		if size := p.net.MatrixSize; size > 0 {
			matrices++
			counts[size]++
			if counts[size] > counts[usual] {
				usual = size
			}
		}
	}
	inCohort := a.hasCohort()
	for _, p := range a.parts {
		switch size := p.net.MatrixSize; {
		case size == usual:
		case size > 0 && p.net.ByPlace:
			p.net.Warn("It is a matrix of %s, not of %s as elsewhere. Without labels nodes match by their places, "+
				"so they may be shifted; label the rows, or leave the file out.",
				words.Plural(size, "node"), words.Count(usual))
		case size > 0 && inCohort && 2*counts[usual] > len(a.parts):
			p.net.Warn("It is a matrix of %s, not of %s as most are; a node that a file lacks counts as one "+
				"without edges in the mean.", words.Plural(size, "node"), words.Count(usual))
		case size == 0 && inCohort && 2*matrices > len(a.parts):
			p.net.Warn("It is no matrix as the other files are, but counts as one more graph; " +
				"if it is something else, move it out of the folder.")
		}
	}
}

// warnOfStrangers finds the graphs of a cohort that have no linked node in common with the others.
func (a *assembly) warnOfStrangers() {
	const fewest = 3
	var spans []span
	for _, in := range a.inputs {
		spans = append(spans, in.cohort...)
	}
	if len(spans) < fewest || len(spans) != len(a.parts) {
		return
	}
	const several = -1
	owner := make([]int32, a.nodes.Len()) // 1 + the only file that has the node
	shares := make([]bool, len(spans))
	for i, s := range spans {
		for _, ends := range [][]int32{within(a.rows.Source, s), within(a.rows.Target, s)} {
			for _, u := range ends {
				switch other := owner[u]; other {
				case 0, int32(i + 1):
					owner[u] = int32(i + 1)
				case several:
					shares[i] = true
				default:
					shares[i], shares[other-1] = true, true
					owner[u] = several
				}
			}
		}
	}
	for i, p := range a.parts {
		if !shares[i] && spans[i].to > spans[i].from {
			p.net.Warn("It shares no node with the other files, but counts as one more graph; " +
				"name its nodes as they do, or move it out of the folder.")
		}
	}
}
