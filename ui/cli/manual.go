package cli

import (
	"bufio"
	"fmt"
	"io"
	"os"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"chiaro/miners"
)

func manualCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use: "manual", Short: "Print every command and flag, as a man page or in Markdown",
		Example: "chiaro manual > ~/.local/share/man/man1/chiaro.1", ValidArgsFunction: cobra.NoFileCompletions,
	}
	flags := addFlags(cmd, ownFlag, miners.Param{
		Name:    "format",
		Kind:    miners.Choice,
		Default: "man",
		Words:   []string{"man", "markdown"},
		Help:    "The markup to write.",
	})
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		values, err := flags.resolved()
		if err != nil {
			return err
		}
		if len(args) > 0 {
			return usagef("manual takes no %q; for one command, run chiaro help COMMAND", args[0])
		}
		out := bufio.NewWriter(os.Stdout)
		if values.Get("format") == "man" {
			writeManual(roff{out}, cmd.Root())
		} else {
			writeManual(markdown{out}, cmd.Root())
		}
		return out.Flush()
	}
	return cmd
}

// markup is a language that the manual can be written in.
type markup interface {
	begin(summary string)
	heading(title string)
	topic(question string)
	paragraph(text string)
	code(lines string)
	flags(options []*option)
}

// writeManual lists the flags that the commands share only once.
func writeManual(out markup, root *cobra.Command) {
	out.begin(root.Short)
	out.code(strings.Join(synopsis(root), "\n"))
	for paragraph := range strings.SplitSeq(root.Long+"\n\n"+exitHelp, "\n\n") {
		out.paragraph(paragraph)
	}
	miner, _, _ := root.Find([]string{miners.All()[0].Name})
	out.heading("Input flags")
	writeFlags(out, miner, inputFlag)
	out.heading("Output flags")
	out.paragraph("These go with diff, the miners, info, hotspots and splits. info writes text or JSON; " +
		"hotspots and splits also CSV and figures.")
	writeFlags(out, miner, outputFlag)
	var describe func(cmd *cobra.Command)
	describe = func(cmd *cobra.Command) {
		out.heading(cmd.CommandPath())
		about, _, _ := strings.Cut(cmd.Long, "\n\n")
		out.paragraph(strings.TrimSpace(strings.Replace(cmd.Short+". ", "?.", "?", 1) + about))
		out.code(strings.TrimSpace(synopsis(cmd)[0] + "\n\n" + cmd.Example))
		writeFlags(out, cmd, ownFlag)
		for _, child := range cmd.Commands() {
			describe(child)
		}
	}
	for _, cmd := range root.Commands() {
		if !cmd.Hidden {
			describe(cmd)
		}
	}
}

// writeFlags lists a command's flags of one role, under their topics if there are several.
func writeFlags(out markup, cmd *cobra.Command, role flagRole) {
	groups := byTopic(slices.DeleteFunc(optionsOf(cmd), func(o *option) bool { return o.role != role }))
	for _, group := range groups {
		if len(groups) > 1 {
			out.topic(group[0].Topic)
		}
		out.flags(group)
	}
}

type markdown struct{ io.Writer }

func (m markdown) begin(string) {
	fmt.Fprint(m, "# Commands and flags\n\n<!-- Generated: go test ./ui/cli -run TestReference -update -->\n")
}

func (m markdown) heading(title string)  { fmt.Fprintf(m, "\n## %s\n", title) }
func (m markdown) topic(question string) { fmt.Fprintf(m, "\n**%s**\n", question) }
func (m markdown) paragraph(text string) { fmt.Fprintf(m, "\n%s\n", text) }
func (m markdown) code(lines string)     { fmt.Fprintf(m, "\n```console\n%s\n```\n", lines) }

func (m markdown) flags(options []*option) {
	fmt.Fprint(m, "\n| Flag | Default | Meaning |\n|---|---|---|\n")
	cell := strings.NewReplacer("|", `\|`).Replace
	for _, o := range options {
		fmt.Fprintf(m, "| `%s` | %s | %s |\n",
			cell(o.spelling()), cell(o.byDefault()), cell(o.description()+o.limits()))
	}
}

// limits spells the range of a number that has an upper end.
func (o *option) limits() string {
	if o.Max == 0 || o.Kind != miners.Int && o.Kind != miners.Float {
		return ""
	}
	return fmt.Sprintf(" From %s to %s.", plain(o.Min), plain(o.Max))
}

type roff struct{ io.Writer }

func roffText(text string) string {
	var escaped strings.Builder
	escaped.WriteString(`\&`)
	for _, r := range text {
		switch {
		case r == '\n':
			escaped.WriteString("\n\\&")
		case r == '-':
			escaped.WriteString(`\-`)
		case r == '\\' || r == '~' || r == '\'' || r > '~':
			fmt.Fprintf(&escaped, `\[u%04X]`, r)
		default:
			escaped.WriteRune(r)
		}
	}
	return escaped.String()
}

func (m roff) begin(summary string) {
	fmt.Fprintf(m, ".TH CHIARO 1 \"\" chiaro \"User Commands\"\n.nh\n.ad l\n.SH NAME\nchiaro \\- %s\n.SH SYNOPSIS\n",
		summary)
}

func (m roff) heading(title string)  { fmt.Fprintf(m, ".SH %s\n", strings.ToUpper(title)) }
func (m roff) topic(question string) { fmt.Fprintf(m, ".SS %s\n", question) }
func (m roff) paragraph(text string) { fmt.Fprintf(m, ".PP\n%s\n", roffText(text)) }
func (m roff) code(lines string)     { fmt.Fprintf(m, ".PP\n.nf\n%s\n.fi\n", roffText(lines)) }

func (m roff) flags(options []*option) {
	for _, o := range options {
		text := o.description() + o.limits()
		if value := o.byDefault(); value != "" {
			text += " Default: " + value + "."
		}
		fmt.Fprintf(m, ".TP\n\\fB%s\\fR\n%s\n", roffText(o.spelling()), roffText(text))
	}
}
