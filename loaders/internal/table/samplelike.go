package table

import (
	"errors"
	"fmt"
	"math"

	"chiaro/loaders/internal/network"
	"chiaro/loaders/internal/value"
)

// Read reads an edge list or a matrix, and finishes the network.
func Read(text Text, o Options, net *network.Network) (Result, error) {
	c, s, err := sniff(text)
	if err != nil {
		return Result{}, err
	}
	isGuess := o.Shape == Unknown && !o.Columns.Given() && !o.TwoMode
	result, err := read(c, s, text, o, net)
	if !isGuess || net.MatrixSize > 0 || !s.looksLikeSamples() {
		return result, err
	}
	const hint = "if it is a table of samples × variables, add --correlate pearson"
	var columns *ColumnsError
	switch {
	case errors.As(err, &columns):
		columns.Message += "; " + hint
	case err != nil:
		err = fmt.Errorf("%w; %s", err, hint)
	default:
		net.Insist("correlate", "pearson", "It looks like a table of samples × variables, but its rows were read as "+
			"edges; add --correlate pearson to compare the correlations of its columns.")
	}
	return result, err
}

// looksLikeSamples is true of a table that is mostly measurements, and has no two columns that hold the ends of edges.
func (s *sample) looksLikeSamples() bool {
	const minRows, minMeasured, minCounted, manyValues, maxLooked = 4, 3, 6, 40, 200
	rows := s.rows[s.afterTitles():]
	if len(rows) <= minRows || rows[0].width() < minMeasured || s.namedHeader() >= 0 || s.konectKind() != "" {
		return false
	}
	header, rows := rows[0], rows[1:]
	width := min(rows[0].width(), maxLooked)
	if width < minMeasured {
		return false
	}
	var fractional, counted int
	var labels []int // the columns that could hold nodes
	for column := range width {
		switch {
		case hasFractions(rows, column):
			fractional++
			continue
		case kindOf(rows, column) == numeric && 2*len(distinct(rows, column)) > min(len(rows), manyValues):
			counted++
		}
		labels = append(labels, column)
	}
	if s.matrixShape().labelsAgree() {
		return false
	}
	// Each row has an id of its own, or there is no column for a second end.
	ownIDs := len(labels) < 2 || len(distinct(rows, labels[0])) == len(rows) && !overlap(rows, labels[0], labels[1])
	switch {
	case fractional >= minCounted:
		return ownIDs || !overlap(rows, labels[0], labels[1])
	case fractional >= minMeasured:
		return ownIDs
	}
	return counted >= minCounted && ownIDs && isLabel(header.at(1))
}

// hasFractions reports whether most cells of a column are numbers, and some of them not whole.
func hasFractions(rows []record, column int) bool {
	numbers, fractions := 0, 0
	for _, row := range rows {
		x := value.Number(row.at(column)).First()
		if !math.IsNaN(x) {
			numbers++
		}
		if x != math.Trunc(x) && !math.IsNaN(x) {
			fractions++
		}
	}
	return 2*numbers > len(rows) && 2*fractions > numbers
}
