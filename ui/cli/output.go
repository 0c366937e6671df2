package cli

import (
	"bufio"
	"context"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"chiaro/internal/words"
	"chiaro/miners"
	"chiaro/ui/internal/app/finding"
	"chiaro/ui/internal/app/query"
	"chiaro/ui/internal/app/safefile"
	"chiaro/ui/internal/app/saved"
	"chiaro/ui/internal/export"
	"chiaro/ui/internal/term/textout"
)

const (
	formatText = "text"
	formatJSON = "json"
)

func outputParams(formats []string) []miners.Param {
	return []miners.Param{
		{
			Name:  "format",
			Kind:  miners.Choice,
			Words: append([]string{formatText}, formats...),
			Unset: "text, or by -o",
			Help:  "What to write; text is for people.",
		},
		{
			Name:        "output",
			Short:       "o",
			Kind:        miners.Text,
			Unset:       "standard output",
			Placeholder: query.FilePlaceholder,
			Help:        "Writes to this file, in the format that its extension names. An input is never overwritten.",
		},
		{
			Name:     "quiet",
			Short:    "q",
			Kind:     miners.Bool,
			Default:  "false",
			Advanced: true,
			Help:     "Leaves out notes and progress; warnings and errors stay.",
		},
		{
			Name:     "stats",
			Kind:     miners.Bool,
			Default:  "false",
			Advanced: true,
			Help:     "Adds a line of JSON with load_ms and mine_ms to standard error.",
		},
		widthParam, colorParam, themeParam, asciiParam,
	}
}

// output is where a result goes, and in which format.
type output struct {
	path   string // "" for standard output
	format string
	inputs []string
	flags  miners.Values

	holdsPins bool          // what is written takes in the pins of the file that it replaces
	pins      []finding.Pin // those pins, once the writing has begun
}

// newOutput makes every refusal that it can before the work begins.
func newOutput(flags miners.Values, formats []string, in query.Input, mines bool) (*output, error) {
	o := &output{path: flags.Get("output"), format: flags.Get("format"), flags: flags, inputs: in.AllPaths()}
	if o.path == "-" {
		o.path = ""
	}
	if o.path == "" {
		if o.format == "" {
			o.format = formatText
		}
		binary := slices.ContainsFunc(export.Formats(), func(f export.Format) bool {
			return f.Binary && f.Name == o.format
		})
		if binary && isTerminal(os.Stdout) {
			return nil, usagef("%s is not for a terminal; write it to a file with -o figure.%[1]s", o.format)
		}
		return o, nil
	}
	if err := safefile.Check(o.path, o.inputs); err != nil {
		return nil, err
	}
	if o.format == "" {
		o.format = formatOf(o.path)
		if !slices.Contains(formats, o.format) {
			return nil, usagef("the name %s does not say which format to write; end it in %s, or give --format",
				o.path, extensions(formats))
		}
	}
	o.holdsPins = mines && o.format == formatJSON
	if _, err := o.pinsAtStake(); err != nil {
		return nil, fmt.Errorf("cannot write %s: %w", words.Clean(o.path), err)
	}
	return o, nil
}

// pinsAtStake are those in the file that will be replaced. It refuses to lose them.
func (o *output) pinsAtStake() ([]finding.Pin, error) {
	pins, err := saved.PinsOnlyIn(o.path, nil)
	if err == nil && len(pins) > 0 && !o.holdsPins {
		err = fmt.Errorf("it holds %s, which this output cannot; choose another name, or delete the file first",
			words.Plural(len(pins), "pin"))
	}
	return pins, err
}

func formatOf(path string) string {
	if strings.EqualFold(filepath.Ext(path), ".txt") {
		return formatText
	}
	format, _ := export.ForPath(path)
	return format.Name
}

func extensions(formats []string) string {
	var list []string
	for _, f := range export.Formats() {
		if slices.Contains(formats, f.Name) {
			list = append(list, f.Extension)
		}
	}
	return strings.Join(list, ", ") + " or .txt"
}

func (o *output) write(ctx context.Context, text func(*textout.Page), other func(io.Writer) error) error {
	produce := func(w io.Writer, terminal *os.File) error {
		if o.format == formatText {
			page := textout.NewPage(w, textStyle(terminal, o.flags))
			text(page)
			return page.Flush()
		}
		buffered := bufio.NewWriterSize(w, 64<<10)
		if err := other(buffered); err != nil {
			return err
		}
		return buffered.Flush()
	}
	if o.path != "" {
		return safefile.Write(ctx, o.path, o.inputs, func(w io.Writer) error {
			var err error
			o.pins, err = o.pinsAtStake()
			if err != nil {
				return err
			}
			return produce(w, nil)
		})
	}
	if err := produce(os.Stdout, os.Stdout); err != nil {
		return fmt.Errorf("cannot write the result: %w", err)
	}
	return nil
}

func exists(path string) bool {
	_, err := os.Lstat(path)
	return err == nil
}
