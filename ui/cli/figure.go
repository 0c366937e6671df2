package cli

import (
	"slices"
	"strings"

	"chiaro/miners"
	"chiaro/ui/internal/app/finding"
	"chiaro/ui/internal/export"
	"chiaro/ui/internal/export/figure"
)

var titleParam = miners.Param{
	Name: "title", Kind: miners.Text, Unset: "the pattern's name", Placeholder: "TEXT",
	Topic: topicOutput, Advanced: true,
	Help: "The title of a figure or a report.",
}

func panelsParam(m *miners.Miner) miners.Param {
	return miners.Param{
		Name: "panels", Kind: miners.Text, Unset: "all", Placeholder: "LIST", Topic: topicOutput, Advanced: true,
		Help: "The panels of a figure, with commas: " + strings.Join(figure.PanelNames(m), ", ") + ".",
	}
}

// figureChoices reads --title and --panels, and notes those that the format has no use for.
func (r *run) figureChoices(m *miners.Miner) (finding.Figure, error) {
	panels, err := figure.ParsePanels(m, r.values.Get("panels"))
	if err != nil {
		return finding.Figure{}, usagef("--panels: %v", err)
	}
	choices := finding.Figure{Title: r.values.Get(titleParam.Name), Panels: panels}
	var format export.Format
	at := slices.IndexFunc(export.Formats(), func(f export.Format) bool { return f.Name == r.out.format })
	if at >= 0 {
		format = export.Formats()[at]
	}
	if choices.Title != "" && !format.Titled {
		r.note("--title has no effect on " + r.out.format + "; it is for figures and reports, such as -o figure.svg.")
	}
	if panels != nil && !format.Drawn {
		r.note("--panels has no effect on " + r.out.format + "; it is for figures, such as -o figure.svg.")
	}
	return choices, nil
}
