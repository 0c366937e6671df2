package miners

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"time"

	"chiaro/internal/words"
	"chiaro/miners/graph"
)

// ParamKind is the type of a parameter's value.
type ParamKind uint8

// The kinds of parameter.
const (
	Int           ParamKind = iota // a whole number from Min to Max, or one of Words
	Float                          // a number from Min to Max, or one of Words
	Bool                           // "true" or "false"
	Choice                         // one of Words
	Duration                       // such as 30s; 0 for none
	Text                           // free text, for which Words are suggestions
	NodeList                       // any number of node ids or names
	AttributeName                  // the name of one attribute
	AttributeList                  // the names of any number of attributes
	TextList                       // any number of free texts
)

// Param declares a parameter once. The flag, the explorer's control, the
// validation, the JSON and the reference page are all made from it.
type Param struct {
	Name  string // the flag, without dashes
	Short string // a one-letter flag, if there is one
	Kind  ParamKind
	Help  string // one line: what it does, and which way the result moves

	Default string // "" leaves it unset
	Unset   string // what being unset means, in a word or two

	Min, Max float64 // a Max of 0 means no upper limit
	Step     float64 // one nudge
	Words    []string

	// Topic is the question under which the help lists it; "" is what the command itself looks for.
	Topic string
	// Advanced parameters are one key away in the explorer, unless they are set. A short help only names them.
	Advanced bool

	// Placeholder stands for a Text value in the help, such as FILE.
	Placeholder string
	// Percent lets a Float also be a percentage, such as 90%.
	Percent bool
	// Numeric keeps an AttributeName to the numeric attributes.
	Numeric bool
	// Required is set if the miner cannot start without a value. It tells the user what to give.
	Required string
	// Excludes names the parameters that setting this one unsets, and the other way round.
	Excludes []string
	// Applies reports whether the parameter has a meaning for this data and these
	// resolved values. Its control shows only then, or while it is set. Nil means always.
	Applies func(*graph.Dataset, Values) bool
	// Offers reports whether one of a Choice's Words has a meaning for this data. Nil means that all have.
	Offers func(data *graph.Dataset, word string) bool
	// Use says what the interface does with the parameter, beyond its flag and its control.
	Use ParamUse
}

// ParamUse is a set of the constants below.
type ParamUse uint16

// The uses of a parameter.
const (
	NoSweep       ParamUse = 1 << iota // its neighbouring values are not worth a look
	Reach                              // it is how far from the seeds to search, which + and - step
	Shuffles                           // it counts the shuffles of a test against chance, which sweeps leave out
	EveryCommand                       // commands that have no use for it accept it too
	Nearest                            // a Bool that is the step below the least Reach, on which a new seed starts
	Dependent                          // it needs another, which is all that Applies reads; off until then
	NeedsShuffles                      // it has no use without the Shuffles, and is left out with them
)

// Has reports whether u includes other.
func (u ParamUse) Has(other ParamUse) bool { return u&other != 0 }

// IsSet reports whether the resolved values give p something other than its default.
func (p Param) IsSet(values Values) bool {
	value := values.Get(p.Name)
	if value == "" {
		return false
	}
	byDefault, _ := p.Parse(p.Default)
	return value != byDefault
}

// IsList reports whether the parameter takes several values.
func (p Param) IsList() bool {
	return p.Kind == NodeList || p.Kind == AttributeList || p.Kind == TextList
}

// UsageError is a parameter that is wrong whatever the data.
type UsageError struct{ message string }

func (e *UsageError) Error() string { return e.message }

func usageError(problem string) error { return &UsageError{problem} }

// Parse checks one value and returns its canonical spelling. Its errors are
// of type *UsageError.
func (p Param) Parse(text string) (string, error) {
	if p.Kind == Text || p.Kind == AttributeName || p.IsList() {
		return text, nil
	}
	word := strings.ToLower(strings.TrimSpace(text))
	if slices.Contains(p.Words, word) || word == "" && p.Default == "" {
		return word, nil
	}
	digits, percent := strings.CutSuffix(word, "%")
	if percent && p.Percent {
		x, err := strconv.ParseFloat(strings.TrimSpace(digits), 64)
		if err == nil && x >= 0 && x <= 100 {
			return strconv.FormatFloat(x+0, 'f', -1, 64) + "%", nil
		}
	}
	switch p.Kind {
	case Bool:
		if on, err := strconv.ParseBool(word); err == nil {
			return strconv.FormatBool(on), nil
		}
	case Duration:
		if d, err := time.ParseDuration(word); err == nil && d >= 0 {
			return d.String(), nil
		}
	case Int, Float:
		x, err := strconv.ParseFloat(word, 64)
		if err == nil && x >= p.Min && x <= p.upper() && (p.Kind == Float || x == math.Trunc(x)) {
			return strconv.FormatFloat(x+0, 'f', -1, 64), nil
		}
	default:
	}
	return "", usageError(fmt.Sprintf("--%s cannot be %q; give %s", p.Name, text, p.Accepts()))
}

func (p Param) upper() float64 {
	switch {
	case p.Max != 0:
		return p.Max
	case p.Kind == Int:
		return math.MaxInt32
	}
	return math.MaxFloat64
}

// Accepts describes the valid values, such as "a number from 0 to 1".
func (p Param) Accepts() string {
	var options []string
	switch p.Kind {
	case Int, Float:
		noun := "a number"
		if p.Kind == Int {
			noun = "a whole number"
		}
		if p.Max == 0 {
			options = append(options, fmt.Sprintf("%s from %v up", noun, p.Min))
		} else {
			options = append(options,
				fmt.Sprintf("%s from %v to %s", noun, p.Min, strconv.FormatFloat(p.Max, 'f', -1, 64)))
		}
	case Bool:
		return "true or false"
	case Duration:
		return "a duration such as 30s or 2m, or 0 for none"
	case Text, TextList:
		return "text"
	case NodeList:
		return "a node's id or name"
	case AttributeName, AttributeList:
		return "an attribute's name"
	case Choice:
	}
	if p.Percent {
		options = append(options, "a percentage from 0% to 100%")
	}
	return words.List(append(options, p.Words...), "or")
}

// The topics of miners' parameters.
const (
	topicChance  = "Is it real?"
	topicHistory = "When did it happen?"
)

// Parameters that several miners share. Each adapter adds its own help.
var randomSeedParam = Param{
	Name: "random-seed", Kind: Int, Default: "1", Step: 1, Advanced: true, Use: EveryCommand, Topic: topicChance,
	Help: "Source of all randomness; the same value gives the same result.",
}

func timeoutParam(byDefault string) Param {
	return Param{
		Name: "timeout", Kind: Duration, Default: byDefault, Advanced: true,
		Help: "Time limit, after which what was found is returned as incomplete; 0 for none.",
	}
}

func seedParam(help string) Param {
	return Param{Name: "seed", Kind: NodeList, Unset: "none", Help: help}
}

func radiusParam(help string) Param {
	return Param{
		Name: "radius", Short: "r", Kind: Int, Default: "1", Step: 1, Words: []string{"all"}, Use: Reach,
		Help: help,
	}
}

func topParam(byDefault, help string) Param {
	return Param{
		Name: "top", Kind: Int, Default: byDefault, Min: 1, Step: 1, Words: []string{"all"}, Use: NoSweep,
		Advanced: true, Help: help,
	}
}

func advanced(p Param) Param {
	p.Advanced = true
	return p
}

// required marks a parameter without which its miner cannot start.
func required(p Param, advice string) Param {
	p.Required = advice
	return p
}

func whenPaired(data *graph.Dataset, _ Values) bool { return data.Paired() }

func whenNumericAttribute(data *graph.Dataset, _ Values) bool {
	return slices.ContainsFunc(data.Attributes, func(a graph.Attribute) bool { return a.Kind == graph.Numeric })
}
