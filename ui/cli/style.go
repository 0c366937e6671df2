package cli

import (
	"os"
	"slices"
	"strconv"
	"strings"

	"github.com/charmbracelet/colorprofile"
	"github.com/spf13/cobra"
	"golang.org/x/term"

	"chiaro/miners"
	"chiaro/themes"
	"chiaro/ui/internal/term/canvas"
	"chiaro/ui/internal/term/textout"
)

var (
	themeParam = miners.Param{
		Name:     "theme",
		Kind:     miners.Choice,
		Words:    themes.Names(),
		Unset:    "by the terminal",
		Advanced: true,
		Help:     "The colours; mono draws with glyphs, as any NO_COLOR does.",
	}
	asciiParam = miners.Param{
		Name:     "ascii",
		Kind:     miners.Bool,
		Default:  "false",
		Advanced: true,
		Help:     "Draws with plain characters only.",
	}
	widthParam = miners.Param{
		Name:     "width",
		Kind:     miners.Int,
		Min:      40,
		Max:      1000,
		Unset:    "the terminal's, or 100",
		Advanced: true,
		Help:     "Columns of text.",
	}
	colorParam = miners.Param{
		Name:     "color",
		Kind:     miners.Choice,
		Words:    []string{"auto", "always", "never"},
		Default:  "auto",
		Advanced: true,
		Help:     "Whether text has colour; auto gives it on a terminal, unless NO_COLOR is set.",
	}
)

// defaultWidth is that of text in a file or a pipe.
const defaultWidth = 100

// colorFlags are the flags of a command that failed, as far as they bear on its error:
// --color always is for the result alone.
func colorFlags(cmd *cobra.Command) miners.Values {
	flags := miners.Values{}
	for _, o := range optionsOf(cmd) {
		if o.Name == themeParam.Name || o.Name == colorParam.Name && !slices.Contains(o.given, "always") {
			flags[o.Name] = o.given
		}
	}
	return flags
}

func isTerminal(file *os.File) bool { return file != nil && term.IsTerminal(int(file.Fd())) }

// textStyle is how text should look in file, which may be nil, under the output flags.
func textStyle(file *os.File, flags miners.Values) textout.Style {
	style := textout.Style{
		Width:   defaultWidth,
		Profile: colorprofile.NoTTY,
		ASCII:   flags.Get("ascii") == "true",
		Brief:   isTerminal(file),
	}
	if style.Brief {
		if width, _, err := term.GetSize(int(file.Fd())); err == nil && width > 0 {
			style.Width = width
		}
	}
	if width, err := strconv.Atoi(flags.Get("width")); err == nil {
		style.Width = width
	}
	switch color := flags.Get("color"); {
	case color == "always":
		style.Profile = colorprofile.TrueColor
	case color != "never" && style.Brief && os.Getenv("NO_COLOR") == "" && understandsCodes(file):
		style.Profile = canvas.Richest(colorprofile.Env(os.Environ()))
	}
	style.Theme = themes.Named(flags.Get("theme"))
	if style.Theme == nil {
		style.Theme = themes.Named(backgroundTheme())
	}
	return style
}

// backgroundTheme goes by COLORFGBG. Asking the terminal could stall a command,
// or eat what the user typed ahead.
func backgroundTheme() string {
	if colors := os.Getenv("COLORFGBG"); strings.HasSuffix(colors, ";15") || strings.HasSuffix(colors, ";7") {
		return "light"
	}
	return "dark"
}
