package saved

import (
	"os"
	"testing"

	"chiaro/miners"
	"chiaro/ui/internal/app/finding"
	"chiaro/ui/internal/app/query"
	"chiaro/ui/internal/export/specimen"
)

func TestEveryKindOfNetworkComesBackWhole(t *testing.T) {
	t.Chdir(t.TempDir())
	must(t, os.WriteFile("rows.csv",
		[]byte("source,target,weight,period\n2,1,5,x\n1,3,-2,x\n2,1,-4,y\n3,1,6,y\n"), 0o600))
	must(t, os.WriteFile("names.csv", []byte("id,name\n1,Ada\n2,Ada\n"), 0o600))
	for _, flag := range []string{"directed", "two-mode"} {
		flags := miners.Values{
			flag:       {"true"},
			"negative": {"keep"},
			"nodes":    {"names.csv"},
			"where":    {"weight<9", "id!=7"},
		}
		run, err := specimen.Mine(query.Input{Paths: []string{"rows.csv"}, Flags: flags}, "contrast",
			miners.Values{"no-core": {"true"}})
		must(t, err)
		p := run.Result.Patterns[0]
		if p.Network != run.Data.Kind || !p.Members[0].Namesake {
			t.Fatalf("--%s gave %+v with %+v", flag, p.Network, p.Members)
		}
		doc := finding.Document{Finding: run.Finding, Pins: []finding.Pin{{Name: "Pin", Finding: run.Only(0)}}}
		wantSame(t, doc, parsed(t, written(t, doc)))
	}
}
