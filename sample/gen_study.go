package sample

import (
	"encoding/csv"
	"fmt"
	"io"
	"math"
	"math/rand/v2"
	"slices"
	"strconv"

	"chiaro/internal/study"
	"chiaro/miners/graph"
)

func init() {
	register(&Generator{
		Kind:    "study",
		Summary: "Controls and patients from two sites, a graph each; in patients the ties of one set are stronger.",
		Settings: []Setting{
			{
				Name:    "nodes",
				Help:    "Nodes of each graph, in which all pairs have a tie.",
				Default: 40,
				Min:     4,
				Max:     5000,
				Whole:   true,
			},
			{
				Name:    "subjects",
				Help:    "Subjects, half of them patients.",
				Default: 60,
				Min:     8,
				Max:     100_000,
				Whole:   true,
			},
			{Name: "size", Help: "Nodes in the planted set.", Default: 6, Min: 2, Max: 5000, Whole: true},
			{
				Name: "effect", Help: "What patients gain on the set's ties, in standard deviations; 0 plants nothing.",
				Default: 1.5, Max: 5,
			},
			{
				Name:    "site-effect",
				Help:    "What the second site adds to the ties of another set, in standard deviations.",
				Default: 1.5, Max: 5,
			},
			{
				Name:    "confounding",
				Help:    "Share of the patients at the second site, and of the controls at the first.",
				Default: 0.8, Min: 0.5, Max: 0.95,
			},
			{
				Name: "age-effect", Help: "What every tie loses in ten years of age, in standard deviations.",
				Default: 0.1, Max: 1,
			},
		},
		bytes: func(settings map[string]float64) float64 {
			return settings["subjects"] * settings["nodes"] * settings["nodes"] * rowBytes / 2
		},
		generate: generateStudy,
	})
}

// The folder and the table of a generated study.
const (
	subjectsFolder = "subjects"
	subjectsTable  = "participants.csv"
)

// cohorts is the subjects of a generated study, the controls first.
type cohorts struct {
	study  graph.Study
	graphs []graph.Rows
}

func generateStudy(random *rand.Rand, settings map[string]float64) (*Synthetic, error) {
	const (
		deviation          = 0.05 // of a tie among subjects
		weakest, strongest = 0.3, 0.7
		youngest, ageRange = 20, 41
		decade             = 10
		digits             = 1e4 // weights have four decimals
	)
	n, size := int(settings["nodes"]), int(settings["size"])
	if 2*size > n {
		return nil, fmt.Errorf("two sets of %d do not fit in %d nodes; lower --size or raise --nodes", size, n)
	}
	c := newCohorts(int(settings["subjects"]), settings["confounding"])
	s := &Synthetic{
		miner: "diff", nodes: numberedNodes(n), cohorts: c,
		Flags: []string{"--condition", "group", "--strata", "site", "--threshold", "3", "--permutations", "999"},
	}
	places := random.Perm(n) // the first are planted, and the next feel the site
	var pairs graph.Rows
	for u := range int32(n) {
		if places[u] < size && settings["effect"] > 0 {
			if s.Truth == nil {
				s.Truth = []Planted{{Kind: "component"}}
			}
			s.Truth[0].Nodes = append(s.Truth[0].Nodes, s.nodes.ID(u))
		}
		for v := u + 1; int(v) < n; v++ {
			pairs.Source = append(pairs.Source, u)
			pairs.Target = append(pairs.Target, v)
			pairs.Weight = append(pairs.Weight, weakest+(strongest-weakest)*random.Float64())
		}
	}
	group, site, age := c.study.Column("group"), c.study.Column("site"), c.study.Column("age")
	for i := range c.graphs {
		age.Numbers[i] = float64(youngest + random.IntN(ageRange))
		aging := settings["age-effect"] * (age.Numbers[i] - youngest - ageRange/2) / decade
		shifts := [2]float64{
			settings["effect"] * float64(group.Codes[i]), settings["site-effect"] * float64(site.Codes[i]),
		}
		rows := graph.Rows{Source: pairs.Source, Target: pairs.Target, Weight: slices.Clone(pairs.Weight)}
		for k := range rows.Weight {
			shift := random.NormFloat64() - aging
			set := places[pairs.Source[k]] / size
			if set < len(shifts) && set == places[pairs.Target[k]]/size {
				shift += shifts[set]
			}
			rows.Weight[k] = max(math.Round((rows.Weight[k]+deviation*shift)*digits), 1) / digits
		}
		c.graphs[i] = rows
	}
	return s, nil
}

// newCohorts gives each subject a group and a site. Each site has some of both groups.
func newCohorts(count int, confounding float64) *cohorts {
	group := graph.Attribute{Name: "group", Kind: graph.Categorical, Levels: []string{"control", "patient"}}
	site := graph.Attribute{Name: "site", Kind: graph.Categorical, Levels: []string{"north", "south"}}
	age := graph.Attribute{Name: "age", Kind: graph.Numeric, Numbers: make([]float64, count)}
	c := &cohorts{graphs: make([]graph.Rows, count)}
	for code, size := range []int{count / 2, count - count/2} {
		usual := min(int(math.Round(confounding*float64(size))), size-1)
		for i := range size {
			at := code
			if i >= usual {
				at = 1 - code
			}
			group.Codes = append(group.Codes, int32(code))
			site.Codes = append(site.Codes, int32(at))
			c.study.IDs = append(c.study.IDs, fmt.Sprintf("sub-%0*d", len(strconv.Itoa(count)), len(c.study.IDs)+1))
		}
	}
	c.study.Columns, c.study.Condition = []graph.Attribute{group, site, age}, group.Name
	return c
}

// dataset compares the patients with the controls, without strata or covariates.
func (c *cohorts) dataset(nodes *graph.Nodes) *graph.Dataset {
	description := c.study
	data := &graph.Dataset{Nodes: nodes, Study: &description}
	subjects := make([]graph.Side, len(c.graphs))
	for i, rows := range c.graphs {
		subjects[i] = data.NewSide(rows)
	}
	members, inA := study.Count(len(subjects)), len(subjects)/2
	data.A = study.Cohort(data, members[:inA], subjects[:inA])
	data.B = study.Cohort(data, members[inA:], subjects[inA:])
	names := c.study.Column("group").Levels
	data.A.Name, data.B.Name = names[0], names[1]
	return data
}

func (c *cohorts) writeTable(w io.Writer) error {
	rows := [][]string{{"participant_id"}}
	for _, id := range c.study.IDs {
		rows = append(rows, []string{id})
	}
	for _, column := range c.study.Columns {
		rows[0] = append(rows[0], column.Name)
		for i := range c.study.IDs {
			rows[i+1] = append(rows[i+1], column.Text(int32(i)))
		}
	}
	return csv.NewWriter(w).WriteAll(rows)
}
