package cli

import (
	"os"
	"runtime"
	"runtime/debug"

	"github.com/spf13/cobra"

	"chiaro/miners"
)

const (
	groupExplore = "Explore"
	groupMine    = "Mine"
	groupLook    = "Look first"
	groupOther   = "Other"
)

func newRoot() *cobra.Command {
	cobra.EnableCommandSorting = false
	cobra.MousetrapHelpText = "" // a double click on Windows opens the explorer
	root := exploreCommand()
	root.Use = "chiaro [INPUT...]"
	root.Short = "What changed between two networks, and where?"
	root.Long = "With no command, chiaro opens the explorer: on your inputs, " +
		"or else on sample:flights.\n\n" + inputsHelp
	root.Example = `chiaro
chiaro before.csv after.csv
chiaro diff before.csv after.csv
chiaro contrast sample:flights --seed Boston
chiaro hotspots messages.csv --split 2020-03
chiaro contrast before.csv after.csv --seed Ada -o found.html`
	root.Version = version()
	root.SetVersionTemplate("chiaro {{.Version}}\n")
	root.SilenceErrors = true
	root.SilenceUsage = true
	root.CompletionOptions.DisableDefaultCmd = true
	root.SetHelpFunc(showHelp)
	root.SetFlagErrorFunc(flagError)
	root.SetOut(os.Stdout)

	add := func(group string, commands ...*cobra.Command) {
		if !root.ContainsGroup(group) {
			root.AddGroup(&cobra.Group{ID: group, Title: group})
		}
		for _, cmd := range commands {
			cmd.GroupID = group
			root.AddCommand(cmd)
		}
	}
	add(groupExplore, exploreCommand())
	add(groupLook, minerCommand(miners.Diff()), infoCommand(), hotspotsCommand(), splitsCommand())
	for _, m := range miners.All() {
		add(groupMine, minerCommand(m))
	}
	add(groupOther, generateCommand(), completionCommand(), manualCommand())
	root.SetHelpCommand(helpCommand())
	return root
}

const inputsHelp = `An INPUT is a file, a folder of graphs (their mean), - for standard input, or sample:NAME. ` +
	`Two inputs are A and B. One input is cut in two by its layers or times.`

// version is the tag or the commit that the Go tool recorded in the binary.
func version() string {
	info, found := debug.ReadBuildInfo()
	if !found {
		return "(unknown version)"
	}
	name := info.Main.Version
	if name == "" || name == "(devel)" {
		name = "development build"
	}
	return name + " (" + info.GoVersion + " " + runtime.GOOS + "/" + runtime.GOARCH + ")"
}
