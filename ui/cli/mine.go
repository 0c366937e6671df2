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

var picturesParam = miners.Param{
	Name: "pictures", Kind: miners.Int, Default: "6", Words: []string{"all"}, Topic: topicOutput, Advanced: true,
	Help: "Patterns that text shows in full, with their pictures; the others are listed in short.",
}

func minerCommand(m *miners.Miner) *cobra.Command {
	var formats []string
	for _, f := range export.Formats() {
		formats = append(formats, f.Name)
	}
	cmd := &cobra.Command{Use: m.Name, Short: m.Question, Long: m.About, Example: m.Examples}
	return dataCommand(cmd, append(slices.Clip(m.Params), picturesParam, titleParam, panelsParam(m)), formats,
		func(ctx context.Context, r *run) error { return mine(ctx, r, m) })
}

func mine(ctx context.Context, r *run, m *miners.Miner) error {
	choices, err := r.figureChoices(m)
	if err != nil {
		return err
	}
	own := r.values.With(picturesParam.Name).With(titleParam.Name).With(panelsParam(m).Name)
	given := query.Override(m.Params, r.input.Opening(m), own)
	loaded, err := r.load(ctx, !m.UsesCut(given))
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
	if export.ShowsHistories(r.out.format) {
		result = loaded.WithHistories(ctx, m, values, result, export.MaxPictured)
	}
	r.noteLoading(loaded, m)
	if !m.UsesCut(given) {
		r.noteIgnoredCut(m, loaded)
	}
	found := finding.Of(loaded, r.input, m, values, result)
	if err := r.write(ctx,
		func(page *textout.Page) {
			page.Finding(found, m.UsesCut(given), own.Get("top") != "", r.count(picturesParam))
		},
		func(w io.Writer) error {
			doc := finding.Document{Finding: found, Pins: r.out.pins, Path: r.out.path, Figure: choices}
			if export.WantsOpening(r.out.format, &doc) && ctx.Err() == nil {
				opening, err := r.opening(ctx, loaded, values.Get("by"))
				if err != nil {
					return err
				}
				doc.Opening = opening
			}
			return export.Write(w, r.out.format, doc, loaded.Data)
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

// opening is the overview that a report starts with, or nil if the data cannot be cut in two.
func (r *run) opening(ctx context.Context, loaded *query.Loaded, by string) (*finding.Finding, error) {
	if !loaded.Data.Paired() && loaded.Data.Events != nil {
		if cut, err := (query.Loader{Earlier: loaded}).Load(ctx, r.input); err == nil {
			loaded = cut
		}
	}
	return finding.Overview(ctx, loaded, r.input, by)
}

// noteIgnoredCut says that the flags which choose A and B did not count.
func (r *run) noteIgnoredCut(m *miners.Miner, loaded *query.Loaded) {
	flags := r.input.CutFlags()
	if len(flags) > 0 && loaded.Data.Events.Timed() {
		r.note("This run of " + m.Name + " reads all rows, and takes no notice of " + words.List(flags, "and") +
			"; --from and --to keep it to a range of times.")
	}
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
