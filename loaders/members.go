package loaders

import (
	"cmp"
	"fmt"
	"math"
	"path/filepath"
	"slices"
	"strconv"

	"chiaro/internal/memory"
	"chiaro/internal/study"
	"chiaro/internal/words"
	"chiaro/loaders/internal/network"
	"chiaro/loaders/internal/subjects"
	"chiaro/loaders/internal/value"
	"chiaro/miners/graph"
)

// This file gives the source its study: a row for each subject or sample.

func (a *assembly) hasCohort() bool {
	return slices.ContainsFunc(a.groups, func(g group) bool { return g.cohort })
}

// addStudy is due once the inputs have their rows.
func (a *assembly) addStudy(number []int32) (err error) {
	var described *subjects.Table
	switch {
	case a.parts[0].samples != nil:
		described, err = a.addSamples(number)
	case a.hasCohort():
		described = a.addSubjects()
	default:
		return nil
	}
	if err != nil {
		return err
	}
	a.study.Columns = described.Attributes()
	a.pooled = len(a.inputs) == 1
	if name := a.options.Condition; name != "" {
		column := a.study.Column(value.Clean(name))
		if column == nil {
			return described.NoColumn("--condition", name, study.Noun(a.study))
		}
		a.study.Condition = column.Name
	}
	return nil
}

// addSubjects makes a row of each file or layer.
func (a *assembly) addSubjects() *subjects.Table {
	a.study = new(graph.Study)
	var rows []int
	for i, g := range a.groups {
		for _, f := range g.files {
			a.inputs[i].members = append(a.inputs[i].members, int32(len(rows)))
			rows = append(rows, f.row)
		}
	}
	if slices.ContainsFunc(a.parts, func(p *part) bool { return p.missing.Len() > 0 }) {
		for _, p := range a.parts {
			a.study.Missing = append(a.study.Missing, p.missing)
		}
	}
	described := new(subjects.Table)
	if a.roster != nil {
		described = a.roster.Pick(rows)
	}
	a.study.IDs = described.IDs()
	if a.study.IDs == nil {
		files := make([]group, len(a.parts))
		for i, p := range a.parts {
			files[i] = group{path: p.Path, layer: p.layer}
		}
		a.study.IDs = subjectNames(files)
	}
	return described
}

// subjectNames are the stems of the files, after their folders if some are alike.
func subjectNames(files []group) []string {
	stems, nested := make([]string, len(files)), make([]string, len(files))
	for i, f := range files {
		stems[i] = withLayer(stem(filepath.Base(f.path)), f.layer)
		nested[i] = filepath.Base(filepath.Dir(f.path)) + "/" + stems[i]
	}
	for _, names := range [][]string{stems, nested} {
		if allDiffer(names) {
			return names
		}
	}
	return shortNames(files)
}

func allDiffer(texts []string) bool {
	return len(slices.Compact(slices.Sorted(slices.Values(texts)))) == len(texts)
}

// sample is a row of one of the tables.
type sample struct {
	part, row int
	id        string
	place     int // among the rows of all tables
}

// addSamples joins the tables. The samples of each are put in order, so that no shuffle depends on theirs.
func (a *assembly) addSamples(number []int32) (*subjects.Table, error) {
	described := new(subjects.Table)
	var all []sample
	for i, p := range a.parts {
		described.Append(p.samples.Columns)
		for row := range p.samples.Columns.Rows {
			all = append(all, sample{part: i, row: row, place: len(all)})
			if p.samples.IDs != nil {
				all[len(all)-1].id = p.samples.IDs[row]
			}
		}
	}
	all, err := a.chooseSamples(all, described)
	if err != nil {
		return nil, err
	}
	slices.SortStableFunc(all, a.compareSamples)
	a.study = &graph.Study{IDs: a.sampleNames(all)}
	a.study.Samples = &graph.Samples{Spearman: a.options.Correlate == "spearman"}
	values := slices.Collect(slices.Chunk(memory.Make[float64](len(number)*len(all)), len(all)))
	places := make([]int, len(all))
	for at, s := range all {
		places[at] = s.place
		in := &a.inputs[min(s.part, len(a.inputs)-1)]
		in.members = append(in.members, int32(at))
	}
	for _, own := range values { // a node table may have further nodes
		copyOrFill(own, nil, math.NaN())
	}
	for i, p := range a.parts {
		for variable, own := range p.samples.Values {
			column := values[number[a.ids.Index(a.declared[i][variable])]]
			for at, s := range all {
				if s.part == i {
					column[at] = own[s.row]
				}
			}
		}
	}
	a.study.Samples.Values = values
	return described.Pick(places), nil
}

// chooseSamples adds the columns of --subjects to described, and keeps the samples that have a row there and
// that meet --where.
func (a *assembly) chooseSamples(all []sample, described *subjects.Table) ([]sample, error) {
	var conditions []network.Condition
	if a.roster != nil {
		rows, err := a.matchSamples(all, described)
		if err != nil {
			return nil, inFile(a.options.Subjects, err)
		}
		for _, column := range a.roster.Pick(rows).Columns {
			described.Columns = slices.DeleteFunc(described.Columns, func(c subjects.Column) bool {
				return c.Name == column.Name
			})
			described.Columns = append(described.Columns, column)
		}
		if len(a.inputs) == 1 {
			all = slices.DeleteFunc(all, func(s sample) bool { return rows[s.place] == subjects.None })
		}
		conditions = a.roster.conditions
	}
	own, others := conditionsOn(described, a.parts[0].net.Options.Where)
	for _, condition := range others {
		if a.nodeLists(condition.Column) == nil {
			return nil, described.NoColumn("--where", condition.Column, "sample")
		}
	}
	a.parts[0].net.Options.Where = others
	passes, err := passing(described, slices.Concat(conditions, own), "sample", &a.remarks)
	if err != nil {
		return nil, err
	}
	all = slices.DeleteFunc(all, func(s sample) bool { return !passes[s.place] })
	if len(all) == 0 {
		return nil, fmt.Errorf("--where leaves no sample that has a row in %s; choose another value",
			shown(a.options.Subjects))
	}
	return all, nil
}

// matchSamples finds the row of each sample by its id. Samples without ids take the rows in order.
func (a *assembly) matchSamples(all []sample, described *subjects.Table) ([]int, error) {
	ids := make([]string, len(all))
	for i, s := range all {
		ids[i] = s.id
	}
	at := slices.IndexFunc(described.Columns, func(c subjects.Column) bool { return subjects.HeadsIDs(c.Name) })
	if slices.Contains(ids, "") && at >= 0 { // a person has several samples
		ids = described.Columns[at].Cells
	} else if slices.Contains(ids, "") {
		return a.samplesInOrder(len(all))
	}
	names := make([]subjects.Name, len(all))
	for i, s := range all {
		names[i] = subjects.Name{Own: ids[i], Folder: stem(filepath.Base(a.parts[s.part].Path))}
	}
	matching, err := a.roster.Match(names, true)
	if err != nil {
		return nil, err
	}
	if matching.Key < 0 {
		return nil, fmt.Errorf("none of its ids, such as %s, is that of a sample, such as %s; name them alike "+
			"or, if the samples are in columns, add --transpose", a.roster.example(), value.Quote(ids[0]))
	}
	a.roster.remarkOn(matching, ids, "sample", len(a.inputs) == 1, &a.remarks)
	return matching.Rows, nil
}

func (a *assembly) samplesInOrder(count int) ([]int, error) {
	if count != a.roster.Rows {
		return nil, fmt.Errorf("it has %s for %s without ids; give it a row for each in their order or, "+
			"if the samples are in columns, add --transpose",
			words.Plural(a.roster.Rows, "row"), words.Plural(count, "sample"))
	}
	a.remarks.Doubt("The samples have no ids, so they take the rows of %s in their order.",
		shown(filepath.Base(a.options.Subjects)))
	rows := make([]int, count)
	for i := range rows {
		rows[i] = i
	}
	return rows, nil
}

// compareSamples goes by table, by id, and for want of one by the values.
func (a *assembly) compareSamples(s, t sample) int {
	order := cmp.Or(s.part-t.part, value.CompareNatural(s.id, t.id))
	for _, values := range a.parts[s.part].samples.Values {
		if order != 0 {
			break
		}
		order = cmp.Compare(values[s.row], values[t.row])
	}
	return order
}

// sampleNames are the ids or the numbers of the samples, after their tables if some are alike.
func (a *assembly) sampleNames(all []sample) []string {
	names := make([]string, len(all))
	for i, s := range all {
		names[i] = cmp.Or(s.id, strconv.Itoa(s.row+1))
	}
	if allDiffer(names) {
		return names
	}
	files := make([]group, len(a.parts))
	for i, p := range a.parts {
		files[i].path = p.Path
	}
	tables := shortNames(files)
	for i, s := range all {
		names[i] = tables[s.part] + "/" + names[i]
	}
	return names
}

// regroupStudy is a copy of a study in which node u has become became[u], or is gone.
// A tie between merged nodes is missing where one of its parts is.
func regroupStudy(s *graph.Study, became []int32, nodes int) *graph.Study {
	if s == nil {
		return nil
	}
	out := *s
	out.Missing = nil
	for _, rows := range s.Missing {
		var kept graph.Rows
		for i, u := range rows.Source {
			u, v := became[u], became[rows.Target[i]]
			if u != gone && v != gone && u != v {
				kept.Source = append(kept.Source, u)
				kept.Target = append(kept.Target, v)
			}
		}
		out.Missing = append(out.Missing, kept)
	}
	if s.Samples != nil {
		out.Samples = &graph.Samples{Values: make([][]float64, nodes), Spearman: s.Samples.Spearman}
		for u, group := range became {
			if group != gone {
				out.Samples.Values[group] = s.Samples.Values[u]
			}
		}
	}
	return &out
}

func (s *Source) hasSamples() bool { return s.study != nil && s.study.Samples != nil }

// isEmpty reports whether nothing is left to make an edge of.
func (s *Source) isEmpty() bool {
	if s.hasSamples() {
		return s.nodes.Len() < 2
	}
	return s.rows.Len() == 0
}
