package cli

import (
	"fmt"
	"os"
	"strings"

	"github.com/spf13/cobra"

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
		Use: "help [COMMAND]", Short: "Show the flags of a command", Hidden: true,
		RunE: func(cmd *cobra.Command, args []string) error {
			topic, rest, _ := cmd.Root().Find(args)
			if len(rest) > 0 {
				return usagef("there is no command %q; give one of %s",
					rest[0], strings.Join(commandNames(topic), ", "))
			}
			showHelp(topic, nil)
			return nil
		},
	}
}

func showHelp(cmd *cobra.Command, _ []string) {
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
		listFlags(page, cmd)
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

func listFlags(page *textout.Page, cmd *cobra.Command) {
	for _, group := range byHeading(optionsOf(cmd)) {
		var terms []textout.Term
		for _, o := range group {
			term := textout.Term{Name: o.spelling(), Meaning: o.description()}
			if value := o.byDefault(); value != "" {
				term.Aside = "[" + value + "]"
			}
			terms = append(terms, term)
		}
		page.Section(group[0].group)
		page.Terms(terms)
	}
}

// byHeading cuts options where their heading changes.
func byHeading(options []*option) []flagGroup {
	var groups []flagGroup
	for i, o := range options {
		if i == 0 || o.group != options[i-1].group {
			groups = append(groups, nil)
		}
		groups[len(groups)-1] = append(groups[len(groups)-1], o)
	}
	return groups
}
