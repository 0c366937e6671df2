package cli

import (
	"context"
	"io"
	"math"
	"slices"
	"strconv"

	"github.com/spf13/cobra"

	"chiaro/internal/words"
	"chiaro/miners"
	"chiaro/ui/internal/app/finding"
	"chiaro/ui/internal/app/query"
	"chiaro/ui/internal/export"
	"chiaro/ui/internal/term/textout"
)

// minerGuides has what the help says of a miner beyond its question.
var minerGuides = map[string]struct{ about, examples string }{
	"contrast": {
		"Finds the core around the seeds whose ties are in both graphs, " +
			"then the sets around that core in which the most weight changed. Both are exact.",
		`chiaro contrast sample:flights
chiaro contrast sample:flights --seed Boston --direction lost -o boston.svg
chiaro contrast before.csv after.csv --no-core --top 1 --format json
chiaro contrast messages.csv --split 2020-03 --seed Ada --permutations 199`,
	},
	"quasicliques": {
		"Finds groups that are nearly cliques in one graph and sparse in the other, best first and without repeats. " +
			"Weights are ignored. A run cut by --timeout says which groups are proven.",
		`chiaro quasicliques sample:lab --top 3
chiaro quasicliques ties.csv -a work -b lunch --density 0.6 -o groups.csv`,
	},
	"communities": {
		"Learns from the seeds which node attributes matter, " +
			"then finds the communities that are well knit and alike in those.",
		`chiaro communities sample:lab --top 3
chiaro communities ties.csv --nodes people.csv --seed Ada --seed Bo`,
	},
	"formation": {
		"Finds the small shapes after which new links tend to form, " +
			"and the links that form together or instead of each other. It needs times. The result is exact.",
		`chiaro formation sample:lab --top 3
chiaro formation papers.csv --nodes authors.csv --label rank --step year`,
	},
	"dynamic": {
		"Finds shapes whose edges switch on and off in the same rhythm in many places. It needs times. " +
			"It may miss a pattern, but all that it reports is true.",
		`chiaro dynamic sample:lab --top 3
chiaro dynamic contacts.csv --step day --length 4 --async`,
	},
}

var picturesParam = miners.Param{
	Name: "pictures", Kind: miners.Int, Default: "6", Words: []string{"all"},
	Help: "Patterns that text shows in full, with their pictures; the others are listed in short.",
}

func minerCommand(m *miners.Miner) *cobra.Command {
	var formats []string
	for _, f := range export.Formats() {
		formats = append(formats, f.Name)
	}
	guide := minerGuides[m.Name]
	cmd := &cobra.Command{Use: m.Name, Short: m.Question, Long: guide.about, Example: guide.examples}
	return dataCommand(cmd, append(slices.Clip(m.Params), picturesParam), formats,
		func(ctx context.Context, r *run) error { return mine(ctx, r, m) })
}

func mine(ctx context.Context, r *run, m *miners.Miner) error {
	given := query.Override(r.input.Opening(m), r.values.With(picturesParam.Name))
	loaded, err := r.load(ctx, !needsCut(m, given))
	if err != nil {
		return err
	}
	values, err := splitLists(m.Params, given, func(name string) bool {
		return loaded.Data.Attribute(name) != nil
	}).Resolve(m.Params)
	if err != nil {
		return err
	}
	var result miners.Result
	r.timed("mining", func() { result, err = miners.NewSession(loaded.Data).Run(ctx, m, values, r.watcher()) })
	// An interrupt still prints what was found, but replaces no file with it.
	if err != nil && (ctx.Err() == nil || r.out.path != "" || len(result.Patterns) == 0) {
		return err
	}
	r.noteLoading(loaded, m)
	found := finding.Of(loaded, r.input, m, values, result)
	if err := r.write(ctx,
		func(page *textout.Page) { page.Finding(found, needsCut(m, given), r.count(picturesParam)) },
		func(w io.Writer) error {
			return export.Write(w, r.out.format, finding.Document{Finding: found, Path: r.out.path}, loaded.Data)
		},
	); err != nil {
		return err
	}
	r.note(result.Notes...)
	if err != nil {
		r.status.say("warning", "Interrupted, so this result is incomplete.")
	}
	return err
}

// needsCut reports whether a run compares A with B, or reads only one of them.
func needsCut(m *miners.Miner, values miners.Values) bool {
	if hasParam(m.Params, "graph") {
		return values.Get("graph") == "a" || values.Get("graph") == "b"
	}
	return !hasParam(m.Params, "step")
}

// watcher is nil without progress to show, which spares the miner its partial results.
func (r *run) watcher() func(miners.Progress) {
	if !r.status.live() {
		return nil
	}
	found := ""
	return func(progress miners.Progress) {
		if progress.Partial != nil {
			found = " · " + words.Plural(len(progress.Partial.Patterns), "pattern")
		}
		r.status.show(progress.Stage+found, progress.Fraction)
	}
}

// count is the value of one of the command's own flags that takes N or all.
func (r *run) count(p miners.Param) int {
	text := r.values.Get(p.Name)
	if text == "" {
		text = p.Default
	}
	if n, err := strconv.Atoi(text); err == nil {
		return n
	}
	return math.MaxInt
}
