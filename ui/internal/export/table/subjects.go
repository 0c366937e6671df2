package table

import (
	"math"
	"slices"
	"strconv"

	"chiaro/internal/words"
	"chiaro/miners"
	"chiaro/ui/internal/present"
)

// The values of subjects stand in a column for each, named after its side and its id:
// a_ID and b_ID for a tie, and with one of these prefixes for a set.
const (
	ofAll    = "mean_"
	ofGained = "gained_"
	ofLost   = "lost_"
)

func subjectColumns(s *miners.Subjects, prefix string) (names []string) {
	for _, id := range s.A {
		names = append(names, prefix+"a_"+id)
	}
	for _, id := range s.B {
		names = append(names, prefix+"b_"+id)
	}
	return names
}

// studyColumns are those that a pattern of subjects or samples adds.
func studyColumns(it present.View) (names []string) {
	if it.Subjects == nil {
		return nil
	}
	sets := []*miners.SetValues{it.Values}
	if o, is := it.AsOverview(); is && o.Tests != nil {
		names = append(names, "t")
		if len(o.Tests.Null) > 0 {
			names = append(names, "p_value")
		}
		if o.Tests.HasThreshold {
			names = append(names, "component", "size")
		}
		names = append(names, subjectColumns(it.Subjects, "")...)
		for _, c := range o.Tests.Components {
			sets = append(sets, c.Values)
		}
	}
	sets = slices.DeleteFunc(sets, func(v *miners.SetValues) bool { return v == nil })
	if len(sets) > 0 {
		names = append(names, subjectColumns(it.Subjects, ofAll)...)
	}
	if slices.ContainsFunc(sets, func(v *miners.SetValues) bool { return len(v.Gained) > 0 }) {
		names = slices.Concat(names, subjectColumns(it.Subjects, ofGained), subjectColumns(it.Subjects, ofLost))
	}
	return names
}

// once fills a cell for the next row alone.
func (t *table) once(column, text string) {
	cell := t.at(column)
	*cell = text
	t.fleeting = append(t.fleeting, cell)
}

func (t *table) values(columns []string, values []float64) {
	for i, value := range values {
		if !math.IsNaN(value) {
			t.once(columns[i], words.Exact(value))
		}
	}
}

// setValues puts a set's values into the next row. On every row of a large set they would dwarf the table.
func (t *table) setValues(s *miners.Subjects, v *miners.SetValues) {
	if s == nil || v == nil {
		return
	}
	t.values(subjectColumns(s, ofAll), v.All)
	t.values(subjectColumns(s, ofGained), v.Gained)
	t.values(subjectColumns(s, ofLost), v.Lost)
}

// tieTest puts a tie's test into the next row. columns are those of the subjects.
func (t *table) tieTest(test *miners.TieTest, columns []string) {
	if test == nil {
		return
	}
	t.once("t", words.Exact(test.T))
	if test.P > 0 {
		t.once("p_value", words.Exact(test.P))
	}
	t.values(columns, test.Values)
}

// tieRows writes a row for each tie, with its test if it has one.
func (t *table) tieRows(o present.Overview, part string, ties []miners.TieChange, component string) {
	var columns []string
	if o.Subjects != nil {
		columns = subjectColumns(o.Subjects, "")
	}
	for _, tie := range ties {
		t.overviewRow(part, "source", tie.Source, "target", tie.Target,
			"source_name", tie.SourceName, "target_name", tie.TargetName)
		t.once("component", component)
		t.tieTest(tie.Test, columns)
		t.weights(tie.A, tie.B)
	}
}

// components writes a row for each, and after it one for each of its ties.
func (t *table) components(o present.Overview) {
	if o.Tests == nil {
		return
	}
	for i, c := range o.Tests.Components {
		number := strconv.Itoa(i + 1)
		t.overviewRow("components")
		t.once("component", number)
		t.once("size", strconv.Itoa(len(c.Ties)))
		if c.P > 0 {
			t.once("p_value", words.Exact(c.P))
		}
		t.setValues(o.Subjects, c.Values)
		t.emit()
		t.tieRows(o, "component_ties", c.Ties, number)
	}
}
