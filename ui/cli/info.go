package cli

import (
	"context"
	"errors"
	"io"
	"strconv"

	"github.com/spf13/cobra"

	"chiaro/miners/graph"
	"chiaro/ui/internal/app/query"
	"chiaro/ui/internal/term/textout"
)

func infoCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use: "info", Short: "What was read, and how?",
		Long: "Shows the files, columns, graphs, layers, times and attributes, with every guess, merge and drop. " +
			"One input stays one graph, unless -a, -b, --split or --condition cuts it.",
		Example: `chiaro info sample:lab
chiaro info mail.csv --columns source=from,target=to,time=3 --format json`,
	}
	return dataCommand(cmd, minerParams("step", "bins"), []string{"json"}, func(ctx context.Context, r *run) error {
		loaded, err := r.load(ctx, true)
		if err != nil {
			return err
		}
		var steps *graph.Steps
		if step, bins := r.values.Get("step"), r.values.Get("bins"); step != "" || bins != "" {
			steps, err = stepsOf(loaded.Data, step, bins)
			if err != nil {
				return err
			}
		}
		return r.write(ctx,
			func(page *textout.Page) { page.Info(loaded, steps) },
			func(w io.Writer) error { return writeJSON(w, describe(loaded, steps)) },
		)
	})
}

func stepsOf(data *graph.Dataset, step, bins string) (*graph.Steps, error) {
	if !data.Events.Timed() {
		return nil, errors.New(
			"--step and --bins need times, and the data has none; name the time column with --columns time=COL")
	}
	count, _ := strconv.Atoi(bins)
	return graph.NewSteps(data.Events, step, count)
}

type infoJSON struct {
	Format     int             `json:"format"`
	Nodes      int             `json:"nodes"`
	Directed   bool            `json:"directed,omitempty"`
	Signed     bool            `json:"signed,omitempty"`
	Modes      []modeJSON      `json:"modes,omitempty"`
	Graphs     []graphJSON     `json:"graphs"`
	Layers     []string        `json:"layers"`
	Study      *studyJSON      `json:"study,omitempty"`
	Time       *timeJSON       `json:"time"`
	Attributes []attributeJSON `json:"attributes"`
	Files      []fileJSON      `json:"inputs"`
	Notes      []string        `json:"notes"`
	Warnings   []string        `json:"warnings"`
}

type graphJSON struct {
	Name   string  `json:"name"`
	Nodes  int     `json:"nodes"`
	Edges  int     `json:"edges"`
	Weight float64 `json:"weight"`
	Cohort int     `json:"cohort,omitempty"`

	Negative int `json:"negative_edges,omitempty"`
	Samples  int `json:"samples,omitempty"`
}

type studyJSON struct {
	Subjects   int             `json:"subjects,omitempty"`
	Samples    int             `json:"samples,omitempty"`
	Columns    []attributeJSON `json:"columns,omitempty"`
	Condition  string          `json:"condition,omitempty"`
	Values     []valueJSON     `json:"values,omitempty"`
	Strata     string          `json:"strata,omitempty"`
	Covariates []string        `json:"covariates,omitempty"`
}

type valueJSON struct {
	Value string `json:"value"`
	Count int    `json:"count"`
}

func describeStudy(loaded *query.Loaded) *studyJSON {
	s := loaded.Data.Study
	if s == nil {
		return nil
	}
	described := &studyJSON{Subjects: len(s.IDs), Condition: s.Condition, Strata: s.Strata, Covariates: s.Covariates}
	if s.Samples != nil {
		described.Subjects, described.Samples = 0, len(s.IDs)
	}
	for i := range s.Columns {
		described.Columns = append(described.Columns, attributeJSON{s.Columns[i].Name, s.Columns[i].Kind.String()})
	}
	for i, count := range loaded.ConditionSizes() {
		described.Values = append(described.Values, valueJSON{loaded.Report.Conditions[i], count})
	}
	return described
}

type modeJSON struct {
	Name  string `json:"name"`
	Nodes int    `json:"nodes"`
}

type timeJSON struct {
	From   moment  `json:"from"`
	To     moment  `json:"to"`
	Events int     `json:"events"`
	Split  *moment `json:"split,omitempty"`
	Steps  int     `json:"steps,omitempty"`
}

type attributeJSON struct {
	Name string `json:"name"`
	Kind string `json:"kind"`
}

type fileJSON struct {
	Path    string `json:"path"`
	SHA256  string `json:"sha256"`
	Type    string `json:"type"`
	Rows    int    `json:"rows"`
	Columns string `json:"columns,omitempty"`
}

func describe(loaded *query.Loaded, steps *graph.Steps) infoJSON {
	data, report := loaded.Data, loaded.Report
	info := infoJSON{
		Format: jsonFormat, Nodes: data.Nodes.Len(), Layers: []string{}, Attributes: []attributeJSON{},
		Notes: append([]string{}, loaded.Notes()...), Warnings: append([]string{}, report.Warnings...),
	}
	for _, side := range []graph.Side{data.A, data.B} {
		if g := side.Graph; g != nil {
			weight, negative := side.Total()
			samples := 0
			if data.Study != nil && data.Study.Samples != nil {
				samples = len(side.Members)
			}
			info.Graphs = append(info.Graphs, graphJSON{
				side.Name, g.LinkedCount(), side.EdgeCount(), weight, len(side.Cohort), negative, samples,
			})
		}
	}
	info.Study = describeStudy(loaded)
	info.Directed, info.Signed = data.Kind.Directed, data.Kind.Signed
	if data.Kind.TwoMode() {
		info.Modes = []modeJSON{{Name: data.Kind.Modes[0]}, {Name: data.Kind.Modes[1]}}
		for _, mode := range data.Mode {
			info.Modes[mode].Nodes++
		}
	}
	if data.Events != nil {
		info.Layers = append(info.Layers, data.Events.Layers...)
	}
	if events := data.Events; events.Timed() {
		first, last := events.Span()
		info.Time = &timeJSON{From: moment{events.Clock, first}, To: moment{events.Clock, last}, Events: events.Len()}
		if report.HasSplit {
			info.Time.Split = &moment{events.Clock, report.SplitTime}
		}
		if steps != nil {
			info.Time.Steps, info.Notes = steps.Len(), append(info.Notes, steps.Notes()...)
		}
	}
	for i := range data.Attributes {
		info.Attributes = append(info.Attributes, attributeJSON{
			data.Attributes[i].Name, data.Attributes[i].Kind.String(),
		})
	}
	for _, file := range report.Files {
		info.Files = append(info.Files, fileJSON{file.Path, file.SHA256, file.Format, file.Rows, file.Layout})
	}
	return info
}
