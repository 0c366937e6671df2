package loaders

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"chiaro/internal/words"
	"chiaro/loaders/internal/names"
	"chiaro/loaders/internal/network"
	"chiaro/loaders/internal/npy"
	"chiaro/loaders/internal/table"
	"chiaro/loaders/internal/value"
)

const arrayContainer = "NumPy"

func (c *content) isArray() bool {
	if c.stream == nil || c.stream.Workbook != nil {
		return false
	}
	head, _ := c.stream.Peek(len(npy.Magic)) // reading on reports the error
	return string(head) == npy.Magic
}

// readArray reads a matrix, or a stack of them into c.layers.
func (c *content) readArray() error {
	c.container = arrayContainer
	if c.columns.Given() {
		c.net.Note("It has no columns, so --columns is not used.")
	}
	array, err := npy.Read(c.stream)
	if err != nil {
		return err
	}
	if len(array.Shape) == 2 {
		return c.takeMatrix(c.part, array)
	}
	axis, err := c.axisOfLayers(array)
	if err != nil {
		return err
	}
	if array.Shape[axis] == 1 {
		return c.takeMatrix(c.part, array.Layer(axis, 0))
	}
	c.layers = make([]*part, array.Shape[axis])
	failures := make([]error, len(c.layers))
	err = onAllCores(c.ctx, len(c.layers), func(i int) {
		c.layers[i] = &part{File: File{Path: c.Path}, net: network.New(c.values), layer: i + 1}
		failures[i] = c.takeMatrix(c.layers[i], array.Layer(axis, i))
	})
	if err != nil {
		return err
	}
	for i, layer := range c.layers {
		if failures[i] != nil {
			return fmt.Errorf("in layer %d, %w", i+1, failures[i])
		}
		c.net.Listed += layer.net.Listed
	}
	c.File.Format = "stack of " + words.Counted(len(c.layers), "matrix", "matrices")
	if c.Correlate != "" {
		c.File.Format = "stack of " + words.Count(len(c.layers)) + " time series"
	}
	return nil
}

// axisOfLayers finds the subjects' axis: the first, as NumPy's users have it, or the last, as MATLAB's do.
func (c *content) axisOfLayers(array *npy.Array) (int, error) {
	const first, last, maxLayers = 0, 2, 100_000
	shape := array.Shape
	axis := first
	switch {
	case len(shape) == 1:
		return 0, fmt.Errorf("its array has the shape %s, and is no matrix; "+
			"scipy.spatial.distance.squareform makes one of a flattened triangle", spelledShape(shape))
	case len(shape) != 3:
		return 0, fmt.Errorf("its array has the shape %s; save a matrix, or a stack of subjects × nodes × nodes",
			spelledShape(shape))
	case c.Correlate != "":
	case shape[0] == shape[1] && shape[1] == shape[2]:
		if !isSymmetricArray(array.Layer(first, 0)) && isSymmetricArray(array.Layer(last, 0)) {
			axis = last
		}
		c.net.Doubt("All three axes of the array are as long; took the %s for the subjects.",
			[]string{first: "first", last: "last"}[axis])
	case shape[0] == shape[1]:
		axis = last
	case shape[1] != shape[2] && !c.TwoMode:
		return 0, fmt.Errorf("its array has the shape %s, and no square matrices; "+
			"if it is subjects × time points × variables, add --correlate pearson", spelledShape(shape))
	}
	if shape[axis] > maxLayers {
		return 0, fmt.Errorf("its array has more than the limit of %s; save a part of it",
			words.Plural(maxLayers, "layer"))
	}
	return axis, nil
}

func spelledShape(shape []int) string {
	lengths := make([]string, len(shape))
	for i, length := range shape {
		lengths[i] = strconv.Itoa(length)
	}
	return "(" + strings.Join(lengths, ", ") + ")"
}

func isSymmetricArray(matrix *npy.Array) bool {
	for row := range matrix.Shape[0] {
		for column := range row {
			x := matrix.At(row, column)
			if !value.NearlyEqual(x, matrix.At(column, row)) && !math.IsNaN(x) {
				return false
			}
		}
	}
	return true
}

// takeMatrix reads the samples or the ties of a matrix, whose nodes are numbered from 1.
func (r *reader) takeMatrix(p *part, matrix *npy.Array) error {
	rows, columns := matrix.Shape[0], matrix.Shape[1]
	if r.Correlate != "" {
		return r.takeSamples(p, table.GridOf(matrix.Values, [2]int(matrix.Shape), [2]int(matrix.Steps)))
	}
	if rows != columns && !r.TwoMode {
		return fmt.Errorf("its array has the shape %s, and is not square; if it is samples × variables, "+
			"add --correlate pearson, and if its rows and columns are two kinds of node, --two-mode",
			spelledShape(matrix.Shape))
	}
	p.Format = shapeTitles[table.Matrix]
	net := p.net
	out := net.Writer()
	keys := make([]names.Key, max(rows, columns))
	for i := range keys {
		keys[i] = out.Names.KeyOf(strconv.Itoa(i + 1))
	}
	for row := range rows {
		out.Line = row + 1
		for column := range columns {
			// A correlation with itself is infinite after Fisher's transform.
			if row == column && !r.TwoMode {
				continue
			}
			if err := out.AddNumber(keys[row], keys[column], matrix.At(row, column)); err != nil {
				return errors.New("row" + strings.TrimPrefix(err.Error(), "line"))
			}
		}
	}
	net.EndNames = [2]string{"row", "column"}
	net.EndsPaired = true
	if !r.TwoMode {
		net.MatrixSize, net.ByPlace = rows, true
		for i := range rows {
			net.Nodes.Add(strconv.Itoa(i + 1))
		}
		net.Order = net.Nodes.IDs
	}
	return net.Finish()
}

// unstack puts the layers of an array in the place of their file. Like a folder, a stack is a cohort beside another
// input, and by itself it stands for its layers.
func unstack(groups []group, parts []*part, remarks *network.Remarks) ([]group, []*part, error) {
	var flat []*part
	for i := range groups {
		g := &groups[i]
		var files []edgeFile
		for k, p := range parts[:len(g.files)] {
			if p.layers == nil {
				flat = append(flat, p)
				files = append(files, g.files[k])
				continue
			}
			if len(groups) > 2 {
				return nil, nil, inFile(p.Path,
					errors.New("a stack of matrices cannot be one of three or more snapshots; give one stack, or two"))
			}
			for _, layer := range p.layers {
				layer.File = p.File
			}
			for _, remark := range p.net.Remarks {
				remark.Text = shown(p.Path) + ": " + remark.Text
				*remarks = append(*remarks, remark)
			}
			flat = append(flat, p.layers...)
			files = append(files, slices.Repeat(g.files[k:k+1], len(p.layers))...)
		}
		parts = parts[len(g.files):]
		if len(groups) == 1 && !g.cohort && len(files) > 1 {
			remarks.Note("Took the %s of %s for the inputs, in their order; if they are subjects, give --subjects.",
				words.Plural(len(files), "layer"), shown(g.path))
			return groupsOfLayers(files), flat, nil
		}
		g.cohort = g.cohort || len(files) > 1
		g.files = files
	}
	return groups, flat, nil
}

func groupsOfLayers(files []edgeFile) (groups []group) {
	for i, f := range files {
		groups = append(groups, group{path: f.path, files: files[i : i+1], layer: i + 1})
	}
	return groups
}

// withLayer adds the number of a layer, if it is one, to the name of its file.
func withLayer(name string, layer int) string {
	if layer == 0 {
		return name
	}
	return name + "#" + strconv.Itoa(layer)
}
