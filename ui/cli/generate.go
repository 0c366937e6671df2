package cli

import (
	"cmp"
	"context"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"chiaro/internal/memory"
	"chiaro/miners"
	"chiaro/sample"
	"chiaro/ui/internal/app/query"
	"chiaro/ui/internal/app/safefile"
)

func generateCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use: "generate KIND", Short: "Write seeded benchmark data, with its planted truth",
		Long: "Writes edge tables and truth.json to a folder, and prints the command that mines them. " +
			"The same flags give the same bytes. chiaro generate KIND --help lists a kind's flags.",
		Example: `chiaro generate change
chiaro generate powerlaw --rows 100000 --random-seed 7 -o pair`,
		Args:               cobra.ArbitraryArgs,
		FParseErrWhitelist: cobra.FParseErrWhitelist{UnknownFlags: true}, // the kind is the mistake to report
		RunE: func(cmd *cobra.Command, args []string) error {
			kinds := strings.Join(commandNames(cmd), ", ")
			if len(args) == 0 {
				return usagef("generate needs a kind; give one of %s", kinds)
			}
			return usagef("there is no generator %q; give one of %s", args[0], kinds)
		},
	}
	cmd.AddGroup(&cobra.Group{ID: "kinds", Title: "Kinds"})
	for _, g := range sample.Generators() {
		cmd.AddCommand(generatorCommand(g))
	}
	return cmd
}

func generatorCommand(g *sample.Generator) *cobra.Command {
	cmd := &cobra.Command{
		Use:               g.Kind,
		Short:             strings.TrimSuffix(g.Summary, "."),
		GroupID:           "kinds",
		ValidArgsFunction: cobra.NoFileCompletions,
	}
	var params []miners.Param
	for _, s := range g.Settings {
		params = append(params, settingParam(s))
	}
	flags := addFlags(cmd, ownFlag, params...)
	flags = append(flags, addFlags(cmd, ownFlag, append(randomSeedParam(),
		miners.Param{
			Name:        "output",
			Short:       "o",
			Kind:        miners.Text,
			Unset:       "the kind's name",
			Placeholder: query.FolderPlaceholder,
			Help:        "The folder to write to, which is made if need be.",
		},
		miners.Param{
			Name:    "force",
			Kind:    miners.Bool,
			Default: "false",
			Help:    "Replaces files of the same names in that folder.",
		},
	)...)...)
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		if len(args) > 0 {
			return usagef("generate takes one kind and no %q; name the folder with -o", args[0])
		}
		values, err := flags.resolved()
		if err != nil {
			return err
		}
		return generate(cmd.Context(), g, values)
	}
	return cmd
}

func settingParam(s sample.Setting) miners.Param {
	p := miners.Param{Name: s.Name, Help: s.Help, Kind: miners.Float, Default: plain(s.Default), Min: s.Min, Max: s.Max}
	switch {
	case s.Words != nil:
		p.Kind = miners.Choice
		p.Words = s.Words
		p.Default = s.Words[int(s.Default)]
	case s.Whole:
		p.Kind = miners.Int
	}
	return p
}

func generate(ctx context.Context, g *sample.Generator, values miners.Values) error {
	status := newStatusLine(true, nil)
	defer status.close()
	defer exitWhenStuck(ctx, status)()
	status.show("generating", -1)
	settings := map[string]float64{}
	for _, s := range g.Settings {
		if s.Words != nil {
			settings[s.Name] = float64(slices.Index(s.Words, values.Get(s.Name)))
		} else {
			settings[s.Name], _ = strconv.ParseFloat(values.Get(s.Name), 64)
		}
	}
	seed, _ := strconv.ParseUint(values.Get("random-seed"), 10, 64)
	made, err := sample.Generate(g.Kind, seed, settings)
	if is[*memory.Error](err) {
		return err
	}
	if err != nil {
		return usageError(err.Error())
	}
	folder := cmp.Or(values.Get("output"), g.Kind)
	files := made.Files()
	for _, file := range files {
		path := filepath.Join(folder, file.Name)
		if exists(path) && values.Get("force") != "true" {
			return fmt.Errorf("%s is there already; choose another folder with -o, or replace it with --force", path)
		}
	}
	for _, file := range files {
		path := filepath.Join(folder, file.Name)
		if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
			return fmt.Errorf("cannot make the folder (%w); choose another with -o", err)
		}
		status.show("writing "+path, -1)
		if err := safefile.Write(ctx, path, nil, file.Write); err != nil {
			return err
		}
	}
	status.close()
	status.say("note", fmt.Sprintf("Wrote %d files to %s. This command mines them:", len(files), folder))
	_, err = fmt.Println(miningCommand(made, folder))
	return err
}

func miningCommand(made *sample.Synthetic, folder string) string {
	if strings.HasPrefix(folder, "-") {
		folder, _ = filepath.Abs(folder)
	}
	args := []string{"chiaro", made.Miner()}
	for _, file := range made.Files() {
		path := filepath.Join(folder, file.Name)
		switch file.Name {
		case "truth.json":
		case "nodes.csv":
			args = append(args, "--nodes", path)
		case "participants.csv":
			args = append(args, "--subjects", path)
		default:
			if strings.Contains(file.Name, "/") {
				path = filepath.Dir(path) // a folder of subjects is one input
			}
			if path != args[len(args)-1] {
				args = append(args, path)
			}
		}
	}
	args = append(args, made.Flags...)
	for i, arg := range args {
		args[i] = query.Quote(arg)
	}
	return strings.Join(args, " ")
}
