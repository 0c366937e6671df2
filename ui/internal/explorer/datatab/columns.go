package datatab

import (
	"slices"
	"strings"

	"chiaro/internal/study"
	"chiaro/internal/words"
	"chiaro/miners"
	"chiaro/miners/graph"
	"chiaro/ui/internal/app/query"
	"chiaro/ui/internal/explorer/picker"
)

// studyColumns lists the columns of the subjects or samples that a flag can name.
func (s *settings) studyColumns(flag string) (columns []*graph.Attribute) {
	described := s.Session.Data().Data.Study
	if described == nil {
		return nil
	}
	for i := range described.Columns {
		column := &described.Columns[i]
		values := len(study.Groups(described, column))
		isID := values == len(described.IDs) && (flag != "covariates" || column.Kind != graph.Numeric)
		if values > 1 && !isID && (flag == "condition" || column.Name != described.Condition) {
			columns = append(columns, column)
		}
	}
	return columns
}

func (s *settings) studyColumnNames(flag string) (names []string) {
	for _, column := range s.studyColumns(flag) {
		names = append(names, column.Name)
	}
	return names
}

// pickColumn lets the user choose among those columns: one, or several covariates.
func (s *settings) pickColumn(p miners.Param) {
	request := picker.Request{
		Title: p.Name, Noun: "column",
		Apply: func(names []string) { s.set(p.Name, []string{strings.Join(names, ",")}) },
	}
	if p.Placeholder == query.ColumnsPlaceholder {
		request.Mode = picker.Several
	}
	var items []picker.Item
	for _, column := range s.studyColumns(p.Name) {
		values := len(study.Groups(s.Session.Data().Data.Study, column))
		item := picker.Item{Value: column.Name, Name: column.Name, Detail: words.Plural(values, "value")}
		items = append(items, item)
		if request.Mode == picker.Several && slices.Contains(study.Names(s.flags().Get(p.Name)), column.Name) {
			request.Marked = append(request.Marked, item)
		}
	}
	request.Index = picker.Listed(items)
	picker.Open(s.Stack, s.Pool, request)
}
