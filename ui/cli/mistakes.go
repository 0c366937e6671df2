package cli

import (
	"errors"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"chiaro/ui/internal/app/query"
)

// flagError restates a failure to parse the flags, with a remedy.
func flagError(cmd *cobra.Command, err error) error {
	if !cmd.HasParent() {
		if mistyped := mistypedCommand(cmd, cmd.Flags().Args()); mistyped != nil {
			return mistyped
		}
	}
	if missing, is := errors.AsType[*pflag.ValueRequiredError](err); is {
		if o, ours := missing.GetFlag().Value.(*option); ours {
			return usagef("%s needs a value, as in %s %s", query.Flag(o.Param), query.Flag(o.Param), o.placeholder())
		}
	}
	unknown, is := errors.AsType[*pflag.NotExistError](err)
	if !is {
		return usagef("%v; %s --help lists the flags", err, cmd.CommandPath())
	}
	name := unknown.GetSpecifiedName()
	typed := "--" + unknown.GetSpecifiedName()
	if letters := unknown.GetSpecifiedShortnames(); letters != "" {
		name = letters
		typed = "-" + letters
	}
	var names, owners []string
	for _, o := range optionsOf(cmd) {
		names = append(names, o.Name)
	}
	for _, other := range cmd.Root().Commands() {
		if other != cmd && other.Name() != "explore" && other.Flags().Lookup(name) != nil {
			owners = append(owners, other.Name())
		}
	}
	switch near := nearest(name, append(names, "help")); {
	case near == name:
		return usagef("%s takes two dashes; did you mean --%s?", typed, near)
	case len(owners) > 0 && !cmd.HasParent():
		return usagef("the explorer has no flag %s; it goes with a command, such as chiaro contrast", typed)
	case len(owners) > 0 && len(owners) < 4:
		return usagef("%s has no flag %s; it belongs to %s", cmd.Name(), typed, strings.Join(owners, " and "))
	case near != "":
		return usagef("%s has no flag %s; did you mean --%s?", cmd.Name(), typed, near)
	}
	return usagef("%s has no flag %s; %s --help lists them", cmd.Name(), typed, cmd.CommandPath())
}

// mistypedCommand catches a first argument that is no file and nearly a command.
func mistypedCommand(root *cobra.Command, args []string) error {
	if len(args) == 0 || args[0] == "-" || strings.ContainsAny(args[0], `./\:`) || exists(args[0]) {
		return nil
	}
	if args[0] == "version" {
		return usageError(`there is no command or file "version"; did you mean --version?`)
	}
	if near := nearest(args[0], commandNames(root)); near != "" {
		return usagef("there is no command or file %q; did you mean %s?", args[0], near)
	}
	return usagef("there is no command or file %q; chiaro --help lists the commands", args[0])
}

func commandNames(parent *cobra.Command) []string {
	var names []string
	for _, cmd := range parent.Commands() {
		if !cmd.Hidden {
			names = append(names, cmd.Name())
		}
	}
	return names
}

// nearest is the name that typed most likely stands for, or "".
func nearest(typed string, names []string) string {
	typed = strings.ToLower(typed)
	best := ""
	least := 1 + len(typed)/3
	for _, name := range names {
		distance := editDistance(typed, name)
		if len(typed) > 2 && strings.Contains(name, typed) {
			distance = min(distance, 1)
		}
		if distance < least && len(name) > 1 {
			best = name
			least = distance
		}
	}
	return best
}

// editDistance counts insertions, deletions, changes and swaps of bytes.
func editDistance(a, b string) int {
	table := make([][]int, len(a)+1)
	for i := range table {
		table[i] = make([]int, len(b)+1)
		for j := range table[i] {
			switch {
			case i == 0 || j == 0:
				table[i][j] = i + j
			case a[i-1] == b[j-1]:
				table[i][j] = table[i-1][j-1]
			case i > 1 && j > 1 && a[i-1] == b[j-2] && a[i-2] == b[j-1]:
				table[i][j] = 1 + table[i-2][j-2]
			default:
				table[i][j] = 1 + min(table[i-1][j-1], table[i-1][j], table[i][j-1])
			}
		}
	}
	return table[len(a)][len(b)]
}
