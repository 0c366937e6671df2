package query

import (
	"os/exec"
	"strings"
	"testing"

	"chiaro/internal/words"
	"chiaro/miners"
)

func TestAShellReadsQuotedNamesBack(t *testing.T) {
	if _, err := exec.LookPath("bash"); err != nil {
		t.Skip("needs bash")
	}
	names := []string{
		"", "Ada", "=1+1", `<b>&"x"`, "it's", `back\slash`, "a|b", "$HOME", "`id`", "~", "*", "two\nlines",
		"\x1b[31m'!", "東京", "\xff", "#x", "{a,b}",
	}
	script := `printf '%s\0'`
	for _, name := range names {
		script += " " + Quote(name)
	}
	output, err := exec.Command("bash", "-c", script).Output()
	if want := strings.Join(names, "\x00") + "\x00"; err != nil || string(output) != want ||
		strings.ContainsFunc(script, words.Unsafe) {
		t.Errorf("%s printed %q (%v)", script, output, err)
	}
}

func TestACommandOverridesWhatASampleBrings(t *testing.T) {
	m := miners.Named("contrast")
	values, err := miners.Values{"no-core": {"true"}}.Resolve(m.Params)
	got := Command(Input{Paths: []string{"sample:flights"}}, m, values)
	if want := "chiaro contrast sample:flights --seed '' --focus 0 --no-core"; err != nil || got != want {
		t.Errorf("got %s (%v), want %s", got, err, want)
	}
}
