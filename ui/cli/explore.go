package cli

import (
	"os"
	"slices"

	"github.com/spf13/cobra"

	"chiaro/miners"
	"chiaro/ui"
	"chiaro/ui/internal/app/query"
	"chiaro/ui/internal/app/saved"
	"chiaro/ui/internal/explorer/tabset"
)

func exploreCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "explore [INPUT...]",
		Short: "Open the explorer, which is what chiaro does with no command",
		Long: "Pick a seed, nudge a number and watch the picture change; ? lists the keys. " +
			"Every miner's flag presets the explorer, in each tab that has it. " +
			"A JSON export as the only input reopens it.\n\n" + inputsHelp,
		Example: `chiaro explore sample:lab --tab formation
chiaro before.csv after.csv --seed Ada --radius 2
chiaro found.json`,
		Args:              cobra.ArbitraryArgs,
		ValidArgsFunction: completeInputs,
	}
	look := addFlags(cmd, ownFlag, miners.Param{
		Name: "tab", Kind: miners.Choice, Words: tabset.Names(), Unset: "the overview, unless there is a seed",
		Help: "The tab to open.",
	}, themeParam, asciiParam)
	input := addFlags(cmd, inputFlag, query.Params...)
	var presets flagGroup
	for _, m := range append(miners.All(), miners.Diff()) {
		fresh := slices.DeleteFunc(slices.Clone(m.Params), func(p miners.Param) bool {
			return cmd.Flags().Lookup(p.Name) != nil
		})
		fresh = query.Under("What does the "+m.Title+" tab start with?", fresh)
		presets = append(presets, addFlags(cmd, presetFlag, fresh...)...)
	}
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		if !cmd.HasParent() {
			if err := mistypedCommand(cmd, args); err != nil {
				return err
			}
		}
		options, err := explorerOptions(args, look, input, presets)
		if err != nil {
			return err
		}
		if !isTerminal(os.Stdout) || os.Getenv("TERM") == "dumb" {
			return usagef("the explorer needs a terminal; for text or JSON, run: %s", plainCommand(options))
		}
		for name, values := range options.Params {
			options.Params[name] = inputOf(options).Seeded(miners.Named(name), values)
		}
		prepareHeap(args)
		return ui.Run(cmd.Context(), options)
	}
	return cmd
}

func explorerOptions(args []string, look, input, presets flagGroup) (ui.Options, error) {
	chosen, err := look.resolved()
	if err != nil {
		return ui.Options{}, err
	}
	options := ui.Options{
		Inputs: args, Params: map[string]miners.Values{},
		Tab: chosen.Get("tab"), Theme: chosen.Get("theme"), ASCII: chosen.Get("ascii") == "true",
	}
	options.Flags, err = input.canonical()
	if err != nil {
		return options, err
	}
	given := presets.given()
	for _, m := range query.Miners() {
		var own flagGroup
		for _, p := range m.Params {
			own = append(own, &option{Param: p, given: given[p.Name]})
		}
		values, err := own.canonical()
		if err != nil {
			return options, err
		}
		if len(values) > 0 {
			options.Params[m.Name] = splitLists(m.Params, values, func(string) bool { return false })
		}
	}
	if options.Tab == "" {
		options.Tab = onlyTaker(options.Params, len(given))
	}
	return options, nil
}

// onlyTaker is the miner that the flags point to, if only one takes all of them.
func onlyTaker(params map[string]miners.Values, flags int) string {
	taker := ""
	for name, values := range params {
		if len(values) == flags {
			if taker != "" {
				return ""
			}
			taker = name
		}
	}
	return taker
}

func inputOf(options ui.Options) query.Input {
	in := query.Input{Paths: options.Inputs, Flags: options.Flags}
	if len(in.Paths) == 0 {
		in.Paths = []string{query.SamplePrefix + "flights"}
	}
	return in
}

// plainCommand prints what the explorer would have shown.
func plainCommand(options ui.Options) string {
	in := inputOf(options)
	if command := savedCommand(in.Paths); command != "" {
		return command
	}
	m := miners.Named(options.Tab)
	if m == nil {
		m = miners.Diff()
		if options.Tab == "" && options.Params[m.Name].Get("seed") != "" {
			m = miners.All()[0]
		}
	}
	values, _ := query.Override(m.Params, in.Opening(m), options.Params[m.Name]).Resolve(m.Params)
	if options.Tab == "data" {
		return query.Command(in, &miners.Miner{Name: "info"}, nil)
	}
	return query.Command(in, m, values)
}

// savedCommand is the command behind inputs that are one JSON export, or "".
func savedCommand(inputs []string) string {
	if len(inputs) != 1 || !saved.Sniff(inputs[0]) {
		return ""
	}
	opened, err := saved.Open(inputs[0])
	if err != nil || opened.Document.Miner == nil {
		return ""
	}
	return opened.Document.Command()
}
