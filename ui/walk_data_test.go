package ui

import (
	"fmt"
	"math/rand/v2"
	"strings"

	"chiaro/miners"
)

// walkData is a kind of data to walk on.
type walkData struct {
	name    string
	steps   int
	options Options
}

var walks = []walkData{
	{"lab", 5000, Options{Inputs: []string{"sample:lab"}}},
	{"directed and signed", 1500, Options{
		Inputs: []string{"ratings.csv"},
		Flags:  miners.Values{"directed": {"true"}, "negative": {"keep"}, "nodes": {"raters.csv"}},
	}},
	{"two modes", 1200, Options{
		Inputs: []string{"ratings.csv"}, Flags: miners.Values{"two-mode": {"true"}, "negative": {"abs"}},
	}},
	{"events", 800, Options{
		Inputs: []string{"papers.csv"}, Flags: miners.Values{"columns": {"members=authors,time=year"}},
	}},
	{"subjects", 800, Options{
		Inputs: []string{"scans"}, Flags: miners.Values{"subjects": {"subjects.csv"}, "condition": {"group"}},
	}},
	{"samples", 700, Options{
		Inputs: []string{"samples.csv"}, Flags: miners.Values{"correlate": {"pearson"}, "condition": {"group"}},
	}},
}

// walkFiles are the inputs of the walks, and two more to stumble on.
func walkFiles() map[string]string {
	const nodes, subjects = 24, 10
	random := rand.New(rand.NewPCG(1, 2))
	node := func() int { return random.IntN(1 + random.IntN(nodes)) } // the first are hubs
	table := func(header string, rows int, row func(i int) string) string {
		lines := []string{header}
		for i := range rows {
			lines = append(lines, row(i))
		}
		return strings.Join(lines, "\n") + "\n"
	}
	files := map[string]string{
		"a.csv": team["a.csv"],
		"b.csv": team["b.csv"],
		"ratings.csv": table("source,target,weight,time", 400, func(int) string {
			return fmt.Sprintf("%d,%d,%d,2024-%02d-%02d",
				node(), node(), random.IntN(12)-4, 1+random.IntN(12), 1+random.IntN(28))
		}),
		"raters.csv": table("id,name,team,age", nodes, func(i int) string {
			return fmt.Sprintf("%d,Rater %d,team %d,%d", i, i%20, i%3, 20+i)
		}),
		"papers.csv": table("year,authors", 80, func(int) string {
			return fmt.Sprintf("%d,A%d;A%d;A%d", 2000+random.IntN(12), node(), node(), node())
		}),
		"subjects.csv": table("id,group,age", subjects, func(i int) string {
			return fmt.Sprintf("s%d,group %d,%d", i, i%2, 20+random.IntN(50))
		}),
		"samples.csv": table("group,u,v,w,x,y,z", 30, func(i int) string {
			row := fmt.Sprintf("group %d", i%2)
			for range 6 {
				row += fmt.Sprintf(",%.2f", random.NormFloat64())
			}
			return row
		}),
	}
	for i := range subjects {
		files[fmt.Sprintf("scans/s%d.csv", i)] = table("source,target,weight", 60, func(int) string {
			return fmt.Sprintf("r%d,r%d,%d", node(), node(), 1+random.IntN(9))
		})
	}
	return files
}
