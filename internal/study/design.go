package study

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"gonum.org/v1/gonum/floats"

	"chiaro/internal/words"
	"chiaro/miners/graph"
)

// Names splits the value of --covariates.
func Names(list string) (names []string) {
	for name := range strings.SplitSeq(list, ",") {
		name = strings.TrimSpace(name)
		if name != "" {
			names = append(names, name)
		}
	}
	return names
}

// Design is a copy of s with the columns that --strata and --covariates name,
// which must have a value for every member of the sides. s may be nil.
func Design(s *graph.Study, strata, covariates string, sides ...[]int32) (*graph.Study, error) {
	if strata == "" && covariates == "" {
		return s, nil
	}
	if s == nil || len(s.Columns) == 0 {
		return nil, errors.New("--strata and --covariates name columns that describe subjects or samples, " +
			"and there are none; give a table with --subjects, or --correlate a table of samples")
	}
	designed := *s
	designed.Covariates = nil
	members := slices.Concat(sides...)
	if strata != "" {
		column, err := complete(s, "--strata", strata, members)
		if err != nil {
			return nil, err
		}
		designed.Strata = column.Name
	}
	for _, name := range Names(covariates) {
		column, err := complete(s, "--covariates", name, members)
		if err != nil {
			return nil, err
		}
		if !slices.Contains(designed.Covariates, column.Name) {
			designed.Covariates = append(designed.Covariates, column.Name)
		}
	}
	if len(sides) != 2 || len(sides[0]) == 0 || len(sides[1]) == 0 {
		return &designed, nil
	}
	return &designed, checkDesign(&designed, sides[0], sides[1])
}

// complete finds a column that has a value for all members.
func complete(s *graph.Study, flag, name string, members []int32) (*graph.Attribute, error) {
	const maxNamed = 8
	column := s.Column(name)
	if column == nil {
		quoted := func(i int) string { return strconv.Quote(s.Columns[i].Name) }
		known := words.ListFirst(len(s.Columns), maxNamed, quoted)
		return nil, fmt.Errorf("%s %q is no column of the %ss; choose among %s", flag, name, Noun(s), known)
	}
	if column.Name == s.Condition {
		return nil, fmt.Errorf("%s %q is the condition itself; name another column, such as a site", flag, name)
	}
	var lacking []int32
	for _, member := range members {
		if column.Text(member) == "" || column.Kind == graph.Numeric && math.IsInf(column.Numbers[member], 0) {
			lacking = append(lacking, member)
		}
	}
	if len(lacking) > 0 {
		const maxLacking = 3
		ids := words.ListFirst(len(lacking), maxLacking, func(i int) string { return strconv.Quote(s.IDs[lacking[i]]) })
		return nil, fmt.Errorf("%s %q has no value for %s; fill it in, or take those rows out of the table",
			flag, name, ids)
	}
	return column, nil
}

// checkDesign refuses strata and covariates that leave nothing to compare.
func checkDesign(s *graph.Study, a, b []int32) error {
	members := slices.Concat(a, b)
	if s.Strata != "" {
		strata := Strata(s, members)
		inB := func(stratum int32) bool { return slices.Contains(strata[len(a):], stratum) }
		if !slices.ContainsFunc(strata[:len(a)], inB) {
			return fmt.Errorf("no value of --strata %q is in both A and B, so no shuffle could exchange them; "+
				"name a column whose values they share", s.Strata)
		}
	}
	if len(s.Covariates) == 0 {
		return nil
	}
	names := strings.Join(s.Covariates, ",")
	if s.Samples != nil {
		for _, side := range [][]int32{a, b} {
			if taken := len(Basis(len(side), Covariates(s, side))); len(side) < taken+MinSamples-1 {
				return fmt.Errorf("--covariates %s take %s, too many for %s; name fewer",
					names, words.Plural(taken-1, "term"), words.Plural(len(side), "sample"))
			}
		}
		return nil
	}
	columns := Covariates(s, members)
	taken := len(Basis(len(members), columns))
	if taken+1 >= len(members) {
		return fmt.Errorf("--covariates %s take %s, too many for %s; name fewer, or give a column of ids to --strata",
			names, words.Plural(taken-1, "term"), words.Plural(len(members), "subject"))
	}
	if len(Basis(len(members), append(columns, Indicator(len(a), len(b))))) == taken {
		return fmt.Errorf("--covariates %s tell A from B by themselves, so no difference is left to test; "+
			"leave out the one that follows the condition", names)
	}
	return nil
}

// Noun is what one row of a study is called. s may be nil.
func Noun(s *graph.Study) string {
	if s != nil && s.Samples != nil {
		return "sample"
	}
	return "subject"
}

// Indicator is 0 for each member of A, then 1 for each of B.
func Indicator(inA, inB int) []float64 {
	return append(make([]float64, inA), slices.Repeat([]float64{1}, inB)...)
}

// Strata numbers the stratum of each member, from 0 in the order of first sight. Without strata all are 0.
func Strata(s *graph.Study, members []int32) []int32 {
	if s == nil || s.Strata == "" {
		return make([]int32, len(members))
	}
	codes, _ := levels(s.Column(s.Strata), members)
	return codes
}

func levels(column *graph.Attribute, members []int32) (codes []int32, count int) {
	seen := map[string]int32{}
	for _, member := range members {
		text := column.Text(member)
		if _, known := seen[text]; !known {
			seen[text] = int32(len(seen))
		}
		codes = append(codes, seen[text])
	}
	return codes, len(seen)
}

// Covariates are the study's covariates as columns of numbers over members. A column
// of words, or that of the strata, becomes one of 0 and 1 for each of its values but the first.
func Covariates(s *graph.Study, members []int32) (columns [][]float64) {
	if s == nil {
		return nil
	}
	for _, name := range s.Covariates {
		column := s.Column(name)
		if column.Kind == graph.Numeric && name != s.Strata {
			columns = append(columns, Pick(column.Numbers, members))
			continue
		}
		codes, count := levels(column, members)
		first := len(columns)
		for range count - 1 {
			columns = append(columns, make([]float64, len(members)))
		}
		for i, code := range codes {
			if code > 0 {
				columns[first+int(code)-1][i] = 1
			}
		}
	}
	return columns
}

// Pick copies the values at some places.
func Pick[T any](values []T, places []int32) []T {
	picked := make([]T, len(places))
	for i, place := range places {
		picked[i] = values[place]
	}
	return picked
}

// Basis is orthonormal columns of length n that span a constant and the given
// columns, in that order. A column that adds nothing to the earlier ones is left out.
func Basis(n int, columns [][]float64) [][]float64 {
	basis := [][]float64{slices.Repeat([]float64{1 / math.Sqrt(float64(n))}, n)}
	for _, column := range columns {
		rest := slices.Clone(column)
		if Standardize(rest, basis) > 0 {
			basis = append(basis, rest)
		}
	}
	return basis
}

// Standardize regresses a basis out of values, and scales what is left to length
// 1. It returns the length before that. If only rounding is left, all become 0.
func Standardize(values []float64, basis [][]float64) (length float64) {
	const rounding = 1e-11
	before := floats.Norm(values, 2)
	for range 2 { // the second pass removes the rounding errors of the first
		for _, column := range basis {
			floats.AddScaled(values, -floats.Dot(values, column), column)
		}
	}
	length = floats.Norm(values, 2)
	if !(length > rounding*before) {
		clear(values)
		return 0
	}
	for i := range values {
		values[i] /= length
	}
	return length
}
