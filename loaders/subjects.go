package loaders

import (
	"cmp"
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strconv"

	"chiaro/internal/study"
	"chiaro/internal/words"
	"chiaro/loaders/internal/network"
	"chiaro/loaders/internal/subjects"
	"chiaro/loaders/internal/table"
	"chiaro/loaders/internal/value"
)

// roster is the table that --subjects gives.
type roster struct {
	*subjects.Table
	part       *part
	conditions []network.Condition // those of --where that name its columns
}

// checkStudy refuses the flags of a study that cannot go together.
func (r *reader) checkStudy() error {
	correlates := r.Correlate != ""
	switch {
	case !correlates && r.Variables != "":
		return errors.New("--variables chooses the columns to correlate; add --correlate pearson, or leave it out")
	case !correlates && r.Transpose:
		return errors.New("--transpose turns a table of samples; add --correlate pearson, or leave it out")
	case !correlates && r.Subjects == "" && r.Condition != "":
		return errors.New("--condition names a column of subjects or samples; give their table with --subjects, " +
			"add --correlate pearson, or name a column of edges with --columns layer=COL")
	case correlates && (r.Directed || r.TwoMode):
		return errors.New("--correlate ties each pair of variables, without direction; " +
			"leave out --directed and --two-mode")
	case correlates && r.columns.Given():
		return errors.New("--columns describes a table of edges, and --correlate reads samples; " +
			"choose its columns with --variables")
	case correlates:
		r.Negative = cmp.Or(r.Negative, "keep")
	}
	return nil
}

// roles lists the columns that flags name, which are therefore no variables.
func (r *reader) roles() []string {
	roles := append(study.Names(r.Covariates), r.Condition, r.Strata)
	for _, condition := range r.values.Where {
		roles = append(roles, condition.Column)
	}
	return slices.DeleteFunc(roles, func(role string) bool { return role == "" })
}

// readRoster reads --subjects, and takes over the conditions on its columns.
func (r *reader) readRoster() (err error) {
	if r.Subjects == "" {
		return nil
	}
	r.roster = new(roster)
	r.roster.part, err = r.withFile(r.Subjects, func(c *content) error {
		c.File.Format = subjectsTitle
		text, err := c.table(true)
		if err != nil {
			return err
		}
		grid, err := table.ReadGrid(text, c.net)
		if err != nil {
			return c.byRow(err)
		}
		c.net.Listed = grid.Rows - 1
		r.roster.Table, err = subjects.FromGrid(grid)
		return err
	})
	if err != nil {
		return inFile(r.Subjects, err)
	}
	r.roster.conditions, r.values.Where = conditionsOn(r.roster.Table, r.values.Where)
	return nil
}

const subjectsTitle = "table of subjects"

// conditionsOn parts the conditions that name a column of a table from the others.
func conditionsOn(t *subjects.Table, conditions []network.Condition) (own, others []network.Condition) {
	for _, condition := range conditions {
		if slices.ContainsFunc(t.Names(), condition.Names) {
			own = append(own, condition)
		} else {
			others = append(others, condition)
		}
	}
	return own, others
}

// passing reports for each row of a table whether it meets all conditions, and notes how many do not.
func passing(t *subjects.Table, conditions []network.Condition, noun string, remarks *network.Remarks) ([]bool, error) {
	passes := slices.Repeat([]bool{true}, t.Rows)
	for _, condition := range conditions {
		var outcome network.Outcome
		column := slices.IndexFunc(t.Columns, func(c subjects.Column) bool { return condition.Names(c.Name) })
		dropped := 0
		for row, cell := range t.Columns[column].Cells {
			holds, err := outcome.Test(&condition, []byte(cell))
			if err != nil {
				return nil, err
			}
			if passes[row] && !holds {
				passes[row] = false
				dropped++
			}
		}
		found := value.Quote(condition.Column) + " has " + outcome.Examples()
		if !slices.Contains(passes, true) {
			return nil, fmt.Errorf("--where %s leaves no %s; %s", value.Quote(condition.Text), noun, found)
		}
		if unmatched := outcome.Unmatched(&condition); len(unmatched) > 0 {
			remarks.Warn("--where found no %s: %s.", value.List(unmatched), found)
		}
		remarks.Note("Dropped %s by --where %s.", words.Plural(dropped, noun), value.Quote(condition.Text))
	}
	return passes, nil
}

// pools reports whether all inputs are one set of subjects or samples, which --condition is to divide.
func (r *reader) pools(inputs int) bool {
	return r.Condition != "" || r.Subjects != "" && inputs != 2
}

// pooled is one group with the files of all.
func pooled(groups []group) []group {
	all := group{path: groups[0].path, cohort: true}
	if len(groups) > 1 {
		all.path = "all"
	}
	for _, g := range groups {
		all.files = append(all.files, g.files...)
	}
	slices.SortStableFunc(all.files, func(a, b edgeFile) int { return value.CompareNatural(a.path, b.path) })
	return []group{all}
}

func filesOf(groups []group) (files []edgeFile) {
	for _, g := range groups {
		files = append(files, g.files...)
	}
	return files
}

// matchFiles finds the row of each file by the id in its name.
func (r *reader) matchFiles(groups []group, remarks *network.Remarks) error {
	var names []subjects.Name
	var shownNames []string
	for _, f := range filesOf(groups) {
		name := subjects.Name{Own: stem(filepath.Base(f.path)), Folder: filepath.Base(filepath.Dir(f.path))}
		names = append(names, name)
		shownNames = append(shownNames, filepath.Base(f.path))
	}
	matching, err := r.roster.Match(names, false)
	if err == nil && matching.Key < 0 { // as in sub-01/matrix.csv
		for i, name := range names {
			names[i] = subjects.Name{Own: name.Folder, Folder: name.Own}
		}
		matching, err = r.roster.Match(names, false)
	}
	if err != nil {
		return inFile(r.Subjects, err)
	}
	if matching.Key < 0 {
		return inFile(r.Subjects, fmt.Errorf("none of its ids, such as %s, is in the name of a file, such as %s; "+
			"put the ids that the files have in its first column", r.roster.example(), value.Quote(shownNames[0])))
	}
	r.roster.remarkOn(matching, shownNames, "file", len(groups) == 1, remarks)
	return r.describe(groups, matching.Rows, remarks)
}

// example is the id of the first row.
func (r *roster) example() string {
	if ids := r.IDs(); ids != nil {
		return value.Quote(ids[0])
	}
	return value.Quote(r.Columns[0].Cells[0])
}

// remarkOn names the files or samples without a row, and the rows without one of those.
func (r *roster) remarkOn(m subjects.Matching, names []string, noun string, drops bool, remarks *network.Remarks) {
	key := r.Columns[m.Key]
	r.part.Layout = "id=" + cmp.Or(key.Name, "column1")
	file := shown(filepath.Base(r.part.Path))
	uses := make([]int, r.Rows)
	var strangers, absent, repeated []string
	for i, row := range m.Rows {
		if row == subjects.None {
			strangers = append(strangers, names[i])
		} else {
			uses[row]++
		}
	}
	for row, count := range uses {
		if count == 0 {
			absent = append(absent, key.Cells[row])
		} else if count > 1 {
			repeated = append(repeated, key.Cells[row])
		}
	}
	if len(strangers) > 0 && drops {
		remarks.Warn("Left out %s without a row in %s: %s.",
			words.Plural(len(strangers), noun), file, value.List(strangers))
	} else if len(strangers) > 0 {
		remarks.Warn("%s has no row for %s: %s.", file, words.Plural(len(strangers), noun), value.List(strangers))
	}
	if len(absent) > 0 {
		remarks.Warn("Found no %s for %s of %s: %s.", noun, words.Plural(len(absent), "row"), file, value.List(absent))
	}
	if len(repeated) > 0 {
		remarks.Doubt("Each %s counts as a subject, although several belong to %s; if they are its visits in A and "+
			"in B, --strata %s pairs them.", noun, value.Quote(repeated[0]), key.Name)
	}
}

// matchLayers gives the rows to the layers of arrays, in order.
func (r *reader) matchLayers(groups []group, parts []*part, remarks *network.Remarks) (kept []*part, err error) {
	files := filesOf(groups)
	rows := r.roster.Rows
	switch ids := r.roster.IDs(); {
	case !slices.ContainsFunc(parts, func(p *part) bool { return p.layer > 0 }):
		return nil, errors.New("--subjects describes many graphs, and this is " + words.Plural(len(parts), "file") +
			"; give a folder with a file for each subject, a .npy stack, or a table of samples with --correlate")
	case len(files) > rows:
		return nil, inFile(r.Subjects, fmt.Errorf("it has %s for %s, so none for layer %d; "+
			"give it a header, and a row for each layer in their order",
			words.Plural(rows, "row"), words.Plural(len(files), "layer"), rows+1))
	case len(files) < rows:
		first := "row " + strconv.Itoa(len(files)+1)
		if ids != nil {
			first = value.Quote(ids[len(files)])
		}
		return nil, inFile(r.Subjects, fmt.Errorf("it has %s for %s, so %s has none; "+
			"keep a row for each layer, in their order",
			words.Plural(rows, "row"), words.Plural(len(files), "layer"), first))
	}
	remarks.Note("Gave the rows of %s to the %s in their order.",
		shown(filepath.Base(r.Subjects)), words.Plural(rows, "layer"))
	inOrder := make([]int, rows)
	for i := range inOrder {
		inOrder[i] = i
	}
	if err := r.describe(groups, inOrder, remarks); err != nil {
		return nil, err
	}
	for _, f := range filesOf(groups) {
		kept = append(kept, parts[f.row])
	}
	return kept, nil
}

// describe gives each file its row, and drops those that --where rules out. A single group also loses
// the files without a row, since nothing says on which side they are.
func (r *reader) describe(groups []group, rows []int, remarks *network.Remarks) error {
	passes, err := passing(r.roster.Pick(rows), r.roster.conditions, "subject", remarks)
	if err != nil {
		return err
	}
	at := 0
	for i := range groups {
		var kept []edgeFile
		for _, f := range groups[i].files {
			f.row = rows[at]
			if passes[at] && (f.row != subjects.None || len(groups) > 1) {
				kept = append(kept, f)
			}
			at++
		}
		if len(kept) == 0 {
			return inFile(groups[i].path, errors.New("--where leaves none of its subjects; choose another value"))
		}
		groups[i].files = kept
	}
	return nil
}
