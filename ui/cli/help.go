package cli

import (
	"cmp"
	"fmt"
	"os"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"chiaro/miners"
	"chiaro/sample"
	"chiaro/ui/internal/app/query"
	"chiaro/ui/internal/term/textout"
)

const exitHelp = "Results go to standard output, and notes to standard error. " +
	"Exit status: 0 done (also when cut by --timeout), 1 bad input, 2 bad usage, 130 interrupted."

// widestHelp keeps lines short enough to read in a wide terminal.
const widestHelp = 110

func helpCommand() *cobra.Command {
	return &cobra.Command{
		Use: "help [COMMAND]", Short: "Describe every flag of a command", Hidden: true,
		RunE: func(cmd *cobra.Command, args []string) error {
			topic, rest, _ := cmd.Root().Find(args)
			if len(rest) > 0 {
				return usagef("there is no command %q; give one of %s",
					rest[0], strings.Join(commandNames(topic), ", "))
			}
			writeHelp(topic, func(*option) bool { return true })
			return nil
		},
	}
}

// showHelp answers --help.
func showHelp(cmd *cobra.Command, _ []string) { writeHelp(cmd, (*option).isCommon) }

// isCommon reports whether the short help describes the flag. That of the test against chance
// is Advanced only because the explorer has a key for it.
func (o *option) isCommon() bool {
	if o.role == presetFlag {
		return o.Kind == miners.NodeList
	}
	return !o.Advanced || o.Use.Has(miners.Shuffles)
}

// writeHelp describes the flags that describes chooses, and names the others.
func writeHelp(cmd *cobra.Command, describes func(*option) bool) {
	page := textout.NewPage(os.Stdout, textStyle(os.Stdout, nil))
	page.Width = min(page.Width, widestHelp)
	page.Title(cmd.CommandPath(), cmd.Short)
	for paragraph := range strings.SplitSeq(cmd.Long, "\n\n") {
		if paragraph != "" {
			page.Blank()
			page.Paragraph(paragraph)
		}
	}
	page.Section("Usage")
	for _, line := range synopsis(cmd) {
		page.Verbatim("  " + line)
	}
	listCommands(page, cmd)
	if !cmd.HasParent() {
		page.Section("Samples")
		page.Terms(sampleTerms())
	}
	if cmd.Example != "" {
		page.Section("Examples")
		for line := range strings.SplitSeq(cmd.Example, "\n") {
			page.Verbatim("  " + line)
		}
	}
	if cmd.HasParent() {
		listFlags(page, cmd, describes)
	} else {
		page.Blank()
		page.Paragraph("chiaro COMMAND --help lists a command's flags, and chiaro explore --help the explorer's. " +
			"chiaro --version names this build.")
		page.Blank()
		page.Paragraph(exitHelp)
	}
	_ = page.Flush() // cobra has no way to report it
}

func synopsis(cmd *cobra.Command) []string {
	if !cmd.HasParent() {
		return []string{"chiaro [INPUT...] [flags]", "chiaro COMMAND INPUT... [flags]"}
	}
	line := cmd.Parent().CommandPath() + " " + cmd.Use
	if len(optionsOf(cmd)) > 0 || cmd.HasSubCommands() {
		line += " [flags]"
	}
	return []string{line}
}

func listCommands(page *textout.Page, parent *cobra.Command) {
	for _, group := range parent.Groups() {
		var terms []textout.Term
		for _, cmd := range parent.Commands() {
			if cmd.GroupID == group.ID && !cmd.Hidden {
				terms = append(terms, textout.Term{Name: fmt.Sprintf("%-14s", cmd.Name()), Meaning: cmd.Short})
			}
		}
		page.Section(group.Title)
		page.Terms(terms)
	}
}

func sampleTerms() []textout.Term {
	var terms []textout.Term
	for _, s := range sample.All() {
		terms = append(terms, textout.Term{Name: query.SamplePrefix + s.Name, Meaning: s.Summary})
	}
	return terms
}

func listFlags(page *textout.Page, cmd *cobra.Command, describes func(*option) bool) {
	whole := true
	for _, group := range byTopic(optionsOf(cmd)) {
		var terms []textout.Term
		var names []string
		for _, o := range group {
			if describes(o) {
				terms = append(terms, o.term())
			} else {
				names = append(names, query.Flag(o.Param))
			}
		}
		page.Section(cmp.Or(group[0].Topic, "Flags"))
		page.Terms(terms)
		if len(names) > 0 {
			if len(terms) > 0 {
				names[0] = "also " + names[0]
			}
			page.Names(names)
			whole = false
		}
	}
	if !whole {
		page.Blank()
		page.Paragraph("chiaro help " + cmd.Name() + " describes every flag.")
	}
}

func (o *option) term() textout.Term {
	term := textout.Term{Name: o.spelling(), Meaning: o.description()}
	if value := o.byDefault(); value != "" {
		term.Aside = "[" + value + "]"
	}
	return term
}

// byTopic groups options by their topic, in the order in which the topics first come.
// In each group the common flags are first.
func byTopic(options []*option) []flagGroup {
	var groups []flagGroup
	for _, o := range options {
		at := slices.IndexFunc(groups, func(g flagGroup) bool { return g[0].Topic == o.Topic })
		if at < 0 {
			at = len(groups)
			groups = append(groups, nil)
		}
		groups[at] = append(groups[at], o)
	}
	for i, group := range groups {
		common := slices.DeleteFunc(slices.Clone(group), func(o *option) bool { return !o.isCommon() })
		groups[i] = append(common, slices.DeleteFunc(group, (*option).isCommon)...)
	}
	return groups
}
