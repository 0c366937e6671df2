package study

import (
	"math"
	"strings"
	"testing"

	"chiaro/miners/graph"
)

func TestDesignsThatLeaveNothingToTestAreRefused(t *testing.T) {
	words := func(name string, codes ...int32) graph.Attribute {
		return graph.Attribute{Name: name, Kind: graph.Categorical, Codes: codes, Levels: strings.Fields("p q r s t u")}
	}
	s := &graph.Study{IDs: strings.Fields("s1 s2 s3 s4 s5 s6"), Columns: []graph.Attribute{
		words("scanner", 0, 0, 0, 1, 1, 1),
		words("name", 0, 1, 2, 3, 4, 5),
		words("sex", 0, 1, 0, 1, 0, 1),
		{Name: "age", Numbers: []float64{30, 41, math.NaN(), 25, 33, 50}},
	}}
	for flags, want := range map[[2]string]string{
		{"scanner", ""}: "no shuffle could exchange them",
		{"", "scanner"}: "tell A from B by themselves",
		{"", "name"}:    "too many for 6 subjects",
		{"", "sex,age"}: `"age" has no value for "s3"`,
		{"Sex", " SEX"}: "",
	} {
		designed, err := Design(s, flags[0], flags[1], []int32{0, 1, 2}, []int32{3, 4, 5})
		switch {
		case want == "" && (err != nil || designed.Strata != "sex" || designed.Covariates[0] != "sex"):
			t.Errorf("%q gives %+v, %v", flags, designed, err)
		case want != "" && (err == nil || !strings.Contains(err.Error(), want)):
			t.Errorf("%q gives %v, want %q", flags, err, want)
		}
	}
}
