package loaders

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"chiaro/internal/memory"
	"chiaro/internal/study"
	"chiaro/internal/words"
	"chiaro/loaders/internal/names"
	"chiaro/loaders/internal/network"
	"chiaro/loaders/internal/samples"
	"chiaro/loaders/internal/table"
	"chiaro/loaders/internal/value"
	"chiaro/miners/graph"
)

// bytesPerSeriesTie is what a subject's correlation takes as a row, and in its graph.
const bytesPerSeriesTie = 100

// readSamples reads a file under --correlate.
func (r *reader) readSamples(f edgeFile) (*part, error) {
	read := func(c *content) error {
		c.File.Format = "table of samples"
		if c.isArray() {
			return c.readArray()
		}
		text, err := c.table(false)
		if err != nil {
			return err
		}
		grid, err := table.ReadGrid(text, c.net)
		if err != nil {
			return c.byRow(err)
		}
		return c.takeSamples(c.part, grid)
	}
	if f.pieces != nil {
		return r.withPieces(f.path, f.pieces, read)
	}
	return r.withFile(f.path, read)
}

// takeSamples finds the variables of a grid. Of a time series only the correlations are kept.
func (r *reader) takeSamples(p *part, grid *table.Grid) (err error) {
	options := samples.Options{
		Variables: samples.Patterns(r.Variables), Transpose: r.Transpose, Header: r.Header, Roles: r.roles(),
	}
	p.samples, err = samples.Read(r.ctx, grid, options, &p.net.Remarks)
	if err != nil {
		return err
	}
	p.net.Listed = p.samples.Columns.Rows
	p.net.Order = p.samples.Variables
	p.net.ByPlace = p.samples.Numbered
	p.Layout = words.Plural(len(p.samples.Variables), "variable")
	if p.net.Listed == len(p.samples.Variables) && isSymmetricTable(p.samples.Values) {
		p.net.Warn("It is a symmetric matrix, and hardly samples; if it holds the ties already, leave out --correlate.")
	}
	if r.series || p.layer > 0 {
		return r.correlateSeries(p)
	}
	return nil
}

// correlateSeries makes one subject's graph of its time series.
func (r *reader) correlateSeries(p *part) error {
	t, net := p.samples, p.net
	p.samples = nil
	p.Format = "time series"
	length := t.Columns.Rows
	if length < study.MinSamples {
		return fmt.Errorf("the series has %s, and a correlation needs %d; if its rows are the variables, "+
			"add --transpose", words.Plural(length, "time point"), study.MinSamples)
	}
	variables := int64(len(t.Variables))
	err := memory.Check(variables*variables/2*bytesPerSeriesTie,
		"correlating "+words.Plural(len(t.Variables), "variable")+" for each subject", "choose fewer with --variables")
	if err != nil {
		return err
	}
	if length < len(t.Variables) && t.Numbered && !r.Transpose {
		net.Suggest("transpose", "true", "Read it as %s of %s; if its rows are the variables, add --transpose.",
			words.Plural(length, "time point"), words.Plural(len(t.Variables), "variable"))
	}
	ties, missing, err := study.Series(r.ctx, &graph.Samples{Values: t.Values, Spearman: r.Correlate == "spearman"})
	if err != nil {
		return err
	}
	if flat := flatVariables(t.Values, study.Count(length)); len(flat) > 0 {
		net.Doubt("It has no correlation for what is constant or empty: %s.", value.List(study.Pick(t.Variables, flat)))
	}
	out := net.Writer()
	keys := make([]names.Key, len(t.Variables))
	for i, name := range t.Variables {
		keys[i] = out.Names.KeyOf(name)
		net.Nodes.Add(name)
	}
	missing.Weight = slices.Repeat([]float64{math.NaN()}, missing.Len())
	for _, rows := range []graph.Rows{ties, missing} {
		for i, u := range rows.Source {
			if err := out.AddNumber(keys[u], keys[rows.Target[i]], rows.Weight[i]); err != nil {
				return err
			}
		}
	}
	net.Direction = network.BothWays
	net.MatrixSize = len(keys)
	err = net.Finish()
	net.Listed = length
	return err
}

func isSymmetricTable(values [][]float64) bool {
	for i, row := range values {
		for j, x := range row[:i] {
			if !value.NearlyEqual(x, values[j][i]) && !math.IsNaN(x) {
				return false
			}
		}
	}
	return true
}

// flatVariables lists the variables that have no two different values in some rows.
func flatVariables(variables [][]float64, rows []int32) (flat []int32) {
	for u, values := range variables {
		first := math.NaN()
		varies := slices.ContainsFunc(rows, func(row int32) bool {
			if math.IsNaN(first) {
				first = values[row]
			}
			return values[row] != first && !math.IsNaN(values[row])
		})
		if !varies {
			flat = append(flat, int32(u))
		}
	}
	return flat
}

// shareVariables declares as nodes the variables that all tables have. All ties of another would count as change.
func (r *reader) shareVariables(parts []*part, remarks *network.Remarks) error {
	switch {
	case r.Negative != "keep":
		return errors.New("--negative " + r.Negative + " cannot go with correlations of samples, " +
			"whose tests need the sign; leave it out")
	case r.MergeBy != "":
		return errors.New("--merge-by cannot go with correlations of samples; merge the columns of the table")
	}
	tables := map[string]int{}
	for _, p := range parts {
		for _, name := range p.samples.Variables {
			tables[name]++
		}
	}
	for _, p := range parts {
		t := p.samples
		var values [][]float64
		var own []string
		for i, name := range t.Variables {
			if tables[name] == len(parts) {
				p.net.Nodes.Add(name)
				values = append(values, t.Values[i])
			} else {
				own = append(own, name)
			}
		}
		if len(values) < 2 {
			return inFile(p.Path, fmt.Errorf("it shares %s with the other table, and has %s; name them alike in both",
				words.Plural(len(values), "variable"), value.List(own)))
		}
		t.Values = values
		if len(own) > 0 && t.Numbered {
			return inFile(p.Path, fmt.Errorf("it has %s without names, and the other table %d; "+
				"give both a header or, if the variables are in rows, add --transpose",
				words.Plural(len(t.Variables), "variable"), len(values)))
		}
		if len(own) > 0 {
			remarks.Warn("Left out %s that only %s has: %s.",
				words.Plural(len(own), "variable"), shown(p.Path), value.List(own))
		}
	}
	return nil
}
