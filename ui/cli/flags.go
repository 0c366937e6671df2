package cli

import (
	"cmp"
	"slices"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"chiaro/miners"
	"chiaro/ui/internal/app/query"
)

// flagRole says whose a flag is.
type flagRole int

const (
	ownFlag    flagRole = iota // the command's
	outputFlag                 // shared by the commands that write a result
	inputFlag                  // shared by the commands that read inputs
	presetFlag                 // a miner's, given to the explorer
	idleFlag                   // accepted, of no use, and hidden
)

const topicOutput = "Where does the result go, and how does it look?"

// option is a parameter as a flag. It keeps what was typed; Values.Resolve checks it.
type option struct {
	miners.Param
	role  flagRole
	given []string
}

func (o *option) String() string { return strings.Join(o.given, ",") }

func (o *option) Set(text string) error {
	o.given = append(o.given, text)
	return nil
}

// Type tells cobra's completion which flags may repeat and which take no value.
func (o *option) Type() string {
	switch {
	case o.IsList():
		return "stringArray"
	case o.Kind == miners.Bool:
		return "bool"
	}
	return "string"
}

// flagGroup is flags that are read or listed together.
type flagGroup []*option

// addFlags gives cmd a flag for each parameter.
func addFlags(cmd *cobra.Command, role flagRole, params ...miners.Param) flagGroup {
	cmd.Flags().SortFlags = false
	var group flagGroup
	for _, p := range params {
		o := &option{Param: p, role: role}
		flag := cmd.Flags().VarPF(o, p.Name, p.Short, p.Help)
		flag.Hidden = role == idleFlag
		if p.Kind == miners.Bool {
			flag.NoOptDefVal = "true"
		}
		_ = cmd.RegisterFlagCompletionFunc(p.Name, o.complete) // fails only for an unknown flag
		group = append(group, o)
	}
	return group
}

// given has what the user typed, and no defaults.
func (g flagGroup) given() miners.Values {
	values := miners.Values{}
	for _, o := range g {
		if len(o.given) > 0 {
			values[o.Name] = o.given
		}
	}
	return values
}

// resolved has every value, checked.
func (g flagGroup) resolved() (miners.Values, error) {
	params := make([]miners.Param, len(g))
	for i, o := range g {
		params[i] = o.Param
	}
	return g.given().Resolve(params)
}

// canonical is given, checked, and spelled as the parameters spell their values.
func (g flagGroup) canonical() (miners.Values, error) {
	resolved, err := g.resolved()
	values := g.given()
	for name := range values {
		values[name] = resolved[name]
		if len(values[name]) == 0 {
			values[name] = []string{""} // unsets what a sample set
		}
	}
	return values, err
}

// optionsOf lists the visible flags of cmd, in the order of their declaration.
func optionsOf(cmd *cobra.Command) []*option {
	var options []*option
	cmd.Flags().VisitAll(func(flag *pflag.Flag) {
		if o, ours := flag.Value.(*option); ours && !flag.Hidden {
			options = append(options, o)
		}
	})
	return options
}

// splitLists splits lists of attributes at their commas, but for a name that
// whole vouches for. Seeds are never split, since names hold commas.
func splitLists(params []miners.Param, values miners.Values, whole func(name string) bool) miners.Values {
	for _, p := range params {
		if p.Kind != miners.AttributeList || len(values[p.Name]) == 0 {
			continue
		}
		var names []string
		for _, text := range values[p.Name] {
			if whole(text) {
				names = append(names, text)
				continue
			}
			for name := range strings.SplitSeq(text, ",") {
				names = append(names, strings.TrimSpace(name))
			}
		}
		values = values.With(p.Name, names...)
	}
	return values
}

func hasParam(params []miners.Param, name string) bool {
	return slices.ContainsFunc(params, func(p miners.Param) bool { return p.Name == name })
}

// minerParams finds parameters by name, in the first miner that has each.
func minerParams(names ...string) []miners.Param {
	return findMinerParams(func(p miners.Param) bool { return slices.Contains(names, p.Name) })
}

// randomSeedParam is the miners' --random-seed, as a plain flag of another command.
func randomSeedParam() []miners.Param {
	params := minerParams("random-seed")
	params[0].Topic = ""
	params[0].Advanced = false
	return params
}

// idleParams are those that every command accepts, and that this one has no use for.
// They let one set of flags serve every command of a script.
func idleParams(own []miners.Param) []miners.Param {
	return findMinerParams(func(p miners.Param) bool {
		return p.Use.Has(miners.EveryCommand) && !hasParam(own, p.Name)
	})
}

func findMinerParams(wanted func(miners.Param) bool) []miners.Param {
	var found []miners.Param
	for _, m := range miners.All() {
		for _, p := range m.Params {
			if wanted(p) && !hasParam(found, p.Name) {
				found = append(found, p)
			}
		}
	}
	return found
}

// spelling is the flag as the help shows it, such as "-r, --radius N|all".
func (o *option) spelling() string {
	name := query.Flag(o.Param)
	if o.Short != "" && o.Short != o.Name {
		name = "-" + o.Short + ", " + name
	}
	return strings.TrimSpace(name + " " + o.placeholder())
}

func (o *option) placeholder() string {
	switch o.Kind {
	case miners.Int:
		return strings.Join(append([]string{"N"}, o.Words...), "|")
	case miners.Float:
		return strings.Join(append([]string{"X"}, o.Words...), "|")
	case miners.Bool:
		return ""
	case miners.Choice:
		if o.listsWords() {
			return "NAME"
		}
		return strings.Join(o.Words, "|")
	case miners.Duration:
		return "D"
	case miners.NodeList:
		return "NODE"
	case miners.AttributeName:
		return "ATTRIBUTE"
	case miners.AttributeList:
		return "A,B"
	case miners.Text, miners.TextList:
	}
	return cmp.Or(o.Placeholder, "TEXT")
}

// widestChoices is the most characters of choices that stand beside a flag.
const widestChoices = 28

// listsWords reports whether the choices are too many to stand beside the flag.
func (o *option) listsWords() bool {
	return o.Kind == miners.Choice && len(strings.Join(o.Words, "|")) > widestChoices
}

// description is the help, with the choices, and without the default.
func (o *option) description() string {
	switch {
	case o.listsWords():
		return o.Help + " One of " + o.Accepts() + "."
	case o.Kind == miners.NodeList, o.Kind == miners.TextList:
		return o.Help + " Repeat it for several."
	}
	return o.Help
}

// byDefault says what holds without the flag, or "" if that goes without saying.
func (o *option) byDefault() string {
	switch {
	case o.Kind == miners.Bool:
		return ""
	case o.Default == "":
		return o.Unset
	}
	return o.Default
}
