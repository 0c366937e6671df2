package cli

import (
	"context"
	"os"
	"slices"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"chiaro/internal/study"
	"chiaro/internal/words"
	"chiaro/miners"
	"chiaro/miners/graph"
	"chiaro/ui/internal/app/query"
)

func completionCommand() *cobra.Command {
	shells := []string{"bash", "zsh", "fish", "powershell"}
	return &cobra.Command{
		Use: "completion SHELL", Short: "Print the completion script for bash, zsh, fish or powershell",
		Long: "The script completes commands, flags and their values, and the seeds, " +
			"layers and attributes of the inputs on the line.",
		Example: `source <(chiaro completion bash)
chiaro completion zsh > "${fpath[1]}/_chiaro"
chiaro completion fish > ~/.config/fish/completions/chiaro.fish
chiaro completion powershell | Out-String | Invoke-Expression`,
		ValidArgs: shells,
		RunE: func(cmd *cobra.Command, args []string) error {
			switch root := cmd.Root(); strings.Join(args, " ") {
			case "bash":
				return root.GenBashCompletionV2(os.Stdout, true)
			case "zsh":
				return root.GenZshCompletion(os.Stdout)
			case "fish":
				return root.GenFishCompletion(os.Stdout, true)
			case "powershell":
				return root.GenPowerShellCompletionWithDesc(os.Stdout)
			}
			return usagef("completion needs a shell; give one of %s", strings.Join(shells, ", "))
		},
	}
}

// completeInputs offers the samples once their prefix is begun, and else files.
func completeInputs(_ *cobra.Command, args []string, typed string) ([]cobra.Completion, cobra.ShellCompDirective) {
	var samples []cobra.Completion
	for _, term := range sampleTerms() {
		if len(args) == 0 && len(typed) > 2 && strings.HasPrefix(term.Name, typed) {
			samples = append(samples, cobra.CompletionWithDesc(term.Name, term.Meaning))
		}
	}
	return samples, cobra.ShellCompDirectiveDefault
}

func (o *option) complete(
	cmd *cobra.Command, args []string, typed string,
) ([]cobra.Completion, cobra.ShellCompDirective) {
	const most = 200
	if o.Placeholder == query.FilePlaceholder || o.Placeholder == query.FolderPlaceholder {
		return nil, cobra.ShellCompDirectiveDefault
	}
	var matches []cobra.Completion
	offer := func(text string) {
		// Shells evaluate some of what they are offered, so names with their syntax stay out.
		if len(matches) < most && strings.HasPrefix(text, typed) && !strings.ContainsAny(text, "$`\\") &&
			!strings.ContainsFunc(text, words.Unsafe) && !slices.Contains(matches, text) {
			matches = append(matches, text)
		}
	}
	for _, word := range o.Words {
		offer(word)
	}
	layer := o.Placeholder == query.SidePlaceholder
	column := o.Placeholder == query.ColumnPlaceholder || o.Placeholder == query.ColumnsPlaceholder
	if layer || column || o.IsList() && o.Kind != miners.TextList || o.Kind == miners.AttributeName {
		switch data := peek(cmd, args); {
		case data == nil:
		case column && data.Study != nil:
			for i := range data.Study.Columns {
				offer(data.Study.Columns[i].Name)
			}
		case column:
		case layer && data.Study != nil && data.Study.Condition != "":
			for _, group := range study.Groups(data.Study, data.Study.Column(data.Study.Condition)) {
				offer(group.Value)
			}
		case o.Kind == miners.NodeList:
			for u := range int32(data.Nodes.Len()) {
				offer(data.Nodes.ID(u))
				offer(data.Nodes.Name(u))
			}
		case !layer:
			for i := range data.Attributes {
				offer(data.Attributes[i].Name)
			}
		case data.Events != nil:
			for _, name := range data.Events.Layers {
				offer(name)
			}
		}
	}
	return matches, cobra.ShellCompDirectiveNoFileComp
}

// peek loads the inputs on the line, or returns nil if that fails or takes long.
func peek(cmd *cobra.Command, args []string) *graph.Dataset {
	in := query.Input{Paths: args, Flags: miners.Values{}}
	for _, o := range optionsOf(cmd) {
		if o.role == inputFlag && len(o.given) > 0 && o.Placeholder != query.SidePlaceholder {
			in.Flags[o.Name] = o.given
		}
	}
	for _, path := range in.AllPaths() {
		if info, err := os.Stat(path); path == "-" || err == nil && !info.IsDir() && !info.Mode().IsRegular() {
			return nil // reading a pipe would use it up
		}
	}
	if len(args) == 0 {
		return nil
	}
	ctx, cancel := context.WithTimeout(cmd.Context(), time.Second)
	defer cancel()
	loaded, err := query.Loader{Whole: true}.Load(ctx, in)
	if err != nil {
		return nil
	}
	return loaded.Data
}
