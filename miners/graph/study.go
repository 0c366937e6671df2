package graph

// Study describes the subjects, or the samples, that a dataset's sides are made
// of. Each has a row here, whether or not it is on a side; see Side.Members.
type Study struct {
	IDs     []string    // one for each row, all different
	Columns []Attribute // the table that describes them, indexed by row in place of node

	Condition  string   // the column whose values are A and B; "" if those are two inputs
	Strata     string   // the column within whose values shuffles stay; "" for none
	Covariates []string // the columns that are regressed out

	// Missing is nil, or has for each row the ties that were not measured in that
	// subject, without weights. Any other tie that a subject lacks weighs 0.
	Missing []Rows

	// Samples is set if a side is the correlations over its rows. Otherwise each
	// row is a subject with a graph of its own, in Side.Cohort.
	Samples *Samples
}

// Samples is a table of samples × variables, whose variables are the nodes.
type Samples struct {
	Values   [][]float64 // Values[node][row], NaN where it is missing
	Spearman bool        // correlates the ranks
}

// Column finds a column by name, then ignoring case. It returns nil if there is none.
func (s *Study) Column(name string) *Attribute {
	return (&Dataset{Attributes: s.Columns}).Attribute(name)
}
