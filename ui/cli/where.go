package cli

import (
	"context"
	"encoding/csv"
	"fmt"
	"io"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"chiaro/miners"
	"chiaro/miners/graph"
	"chiaro/ui/internal/app/query"
	"chiaro/ui/internal/export/drawing"
	"chiaro/ui/internal/export/figure"
	"chiaro/ui/internal/export/table"
	"chiaro/ui/internal/term/textout"
)

var whereFormats = []string{"json", "csv", "svg", "png"}

// drawsFigure reports whether the output is a figure.
func (r *run) drawsFigure() bool { return r.out.format == "svg" || r.out.format == "png" }

// about says where the figure of a command without a miner is from.
func (r *run) about(command, source string) figure.About {
	return figure.About{Source: source, Command: query.Command(r.input, &miners.Miner{Name: command}, nil)}
}

func (r *run) writeFigure(w io.Writer, drawn *drawing.Drawing) error {
	if r.out.format == "png" {
		return drawn.PNG(w)
	}
	return drawn.SVG(w)
}

func hotspotsCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use: "hotspots", Short: "Which nodes changed their ties the most?",
		Long: "Ranks the nodes by how much their ties changed, allowing for their size, " +
			"so that neither hubs nor one-edge nodes fill the list. The first make good seeds.",
		Example: `chiaro hotspots sample:flights
chiaro hotspots sample:flights -o hotspots.svg
chiaro hotspots messages.csv --split 2020-03 -o hotspots.csv`,
	}
	top := miners.Param{
		Name:  "top",
		Kind:  miners.Int,
		Min:   1,
		Words: []string{"all"},
		Unset: "20 as text or a figure, else all",
		Help:  "Most nodes to list.",
	}
	return dataCommand(cmd, []miners.Param{top}, whereFormats, func(ctx context.Context, r *run) error {
		loaded, err := r.load(ctx, false)
		if err != nil {
			return err
		}
		var spots []miners.Hotspot
		r.timed("ranking", func() { spots, err = miners.Hotspots(ctx, loaded.Data) })
		if err != nil {
			return err
		}
		r.noteLoading(loaded, nil)
		if r.out.format == formatText || r.drawsFigure() {
			top.Default = "20"
		}
		shown := spots[:min(len(spots), r.count(top))]
		return r.write(ctx,
			func(page *textout.Page) {
				page.Hotspots(loaded.Data, shown, len(spots))
				if len(shown) > 0 && shown[0].Score > 0 {
					page.Next(contrastCommand(r.input, miners.Values{"seed": {loaded.Data.Nodes.ID(shown[0].Node)}}))
				}
			},
			func(w io.Writer) error {
				if !r.drawsFigure() {
					return writeHotspots(w, r.out.format, loaded.Data, shown)
				}
				about := r.about("hotspots", loaded.Data.A.Name+" → "+loaded.Data.B.Name)
				return r.writeFigure(w, figure.Hotspots(about, loaded.Data, shown, len(spots)))
			},
		)
	})
}

func contrastCommand(in query.Input, given miners.Values) string {
	m := miners.Named("contrast")
	values, _ := query.Override(m.Params, in.Opening(m), given).Resolve(m.Params)
	return query.Command(in, m, values)
}

type hotspotJSON struct {
	ID    string  `json:"id"`
	Name  string  `json:"name"`
	Score float64 `json:"score"`
	Gain  float64 `json:"gain"`
	Loss  float64 `json:"loss"`
	*flowsJSON
}

// flowsJSON is what a hotspot has in directed data only.
type flowsJSON struct {
	OutGain float64 `json:"out_gain"`
	OutLoss float64 `json:"out_loss"`
	InGain  float64 `json:"in_gain"`
	InLoss  float64 `json:"in_loss"`
}

func writeHotspotsCSV(w io.Writer, data *graph.Dataset, spots []miners.Hotspot) error {
	header := "id,name,score,gain,loss"
	if data.Kind.Directed {
		header += ",out_gain,out_loss,in_gain,in_loss"
	}
	_, err := fmt.Fprintln(w, header)
	for i := 0; i < len(spots) && err == nil; i++ {
		s := spots[i]
		cells := []string{
			table.Cell(data.Nodes.ID(s.Node)), table.Cell(data.Nodes.Name(s.Node)),
			plain(s.Score), plain(s.Gain), plain(s.Loss),
		}
		if data.Kind.Directed {
			cells = append(cells, plain(s.OutGain), plain(s.OutLoss), plain(s.InGain), plain(s.InLoss))
		}
		_, err = fmt.Fprintln(w, strings.Join(cells, ","))
	}
	return err
}

func writeHotspots(w io.Writer, format string, data *graph.Dataset, spots []miners.Hotspot) error {
	if format == "csv" {
		return writeHotspotsCSV(w, data, spots)
	}
	list := make([]hotspotJSON, len(spots))
	for i, s := range spots {
		list[i] = hotspotJSON{data.Nodes.ID(s.Node), data.Nodes.Name(s.Node), s.Score, s.Gain, s.Loss, nil}
		if data.Kind.Directed {
			list[i].flowsJSON = &flowsJSON{s.OutGain, s.OutLoss, s.InGain, s.InLoss}
		}
	}
	return writeJSON(w, struct {
		Format int           `json:"format"`
		Nodes  []hotspotJSON `json:"nodes"`
	}{jsonFormat, list})
}

func plain(x float64) string { return strconv.FormatFloat(x, 'f', -1, 64) }

func splitsCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use: "splits", Short: "When did the structure change the most?",
		Long: "Scores every time as a cut of timed data into A and B, and lists the peaks. " +
			"Neither unequal sides nor mere growth count. Give a peak to --split.",
		Example: `chiaro splits sample:lab
chiaro splits sample:lab -o splits.png
chiaro splits messages.csv --from 2019 --format json`,
	}
	top := miners.Param{
		Name:    "top",
		Kind:    miners.Int,
		Min:     1,
		Default: "10",
		Words:   []string{"all"},
		Help:    "Most peaks to list.",
	}
	return dataCommand(cmd, []miners.Param{top}, whereFormats, func(ctx context.Context, r *run) error {
		loaded, err := r.load(ctx, true)
		if err != nil {
			return err
		}
		var scan miners.SplitScan
		r.timed("scanning", func() { scan, err = miners.Splits(ctx, loaded.Data) })
		if err != nil {
			return err
		}
		r.noteLoading(loaded, nil)
		scan.Best = scan.Best[:min(len(scan.Best), r.count(top))]
		clock := loaded.Data.Events.Clock
		return r.write(ctx,
			func(page *textout.Page) {
				page.Splits(loaded.Data.Events, scan)
				cut := r.input.With(miners.Values{"split": {clock.Format(scan.Best[0].Time)}})
				page.Next(query.Command(cut, &miners.Miner{Name: "hotspots"}, nil))
			},
			func(w io.Writer) error {
				if !r.drawsFigure() {
					return writeSplits(w, r.out.format, clock, scan)
				}
				return r.writeFigure(w, figure.Splits(r.about("splits", r.input.Title()), clock, scan))
			},
		)
	})
}

type splitJSON struct {
	Time  moment  `json:"time"`
	Score float64 `json:"score"`
}

func writeSplits(w io.Writer, format string, clock graph.Clock, scan miners.SplitScan) error {
	if format == "csv" {
		rows := [][]string{{"time", "score"}}
		for _, split := range scan.Best {
			rows = append(rows, []string{clock.Format(split.Time), plain(split.Score)})
		}
		return csv.NewWriter(w).WriteAll(rows)
	}
	list := func(splits []miners.Split) []splitJSON {
		listed := make([]splitJSON, len(splits))
		for i, split := range splits {
			listed[i] = splitJSON{moment{clock, split.Time}, split.Score}
		}
		return listed
	}
	return writeJSON(w, struct {
		Format int         `json:"format"`
		Splits []splitJSON `json:"splits"`
		Curve  []splitJSON `json:"curve"`
	}{jsonFormat, list(scan.Best), list(scan.Curve)})
}
