package cli

import (
	"testing"

	"chiaro/internal/shareddata"
	"chiaro/miners"
	"chiaro/ui/internal/app/query"
)

// sharedHotspots ranks the nodes of a file of the shared data, by id.
func sharedHotspots(t *testing.T, path string, flags miners.Values) (first string, spots map[string]miners.Hotspot) {
	t.Helper()
	loaded, err := query.Loader{}.Load(t.Context(), query.Input{
		Paths: []string{shareddata.Path(t, path)}, Flags: flags,
	})
	if err != nil {
		t.Fatal(err)
	}
	ranked, err := miners.Hotspots(t.Context(), loaded.Data)
	if err != nil {
		t.Fatal(err)
	}
	spots = map[string]miners.Hotspot{}
	for _, spot := range ranked {
		spots[loaded.Data.Nodes.ID(spot.Node)] = spot
	}
	return loaded.Data.Nodes.ID(ranked[0].Node), spots
}

func TestTheMostDistrustedAccountIsALoss(t *testing.T) {
	first, spots := sharedHotspots(t, "bitcoin/soc-sign-bitcoinotc.csv.gz",
		miners.Values{"directed": {"true"}, "negative": {"keep"}})
	if spot := spots["3744"]; first != "3744" || spot.InGain-spot.InLoss != -675 {
		t.Errorf("%s is first, and 3744 has %+v", first, spot)
	}
}

func TestWritingLessIsToldFromReceivingLess(t *testing.T) {
	_, spots := sharedHotspots(t, "enron-employees/emails.csv.gz",
		miners.Values{"directed": {"true"}, "a": {"2001-05..2001-09"}, "b": {"2001-10..2002-02"}})
	const lavorato = "82"
	if spot := spots[lavorato]; spot.OutLoss < 5*spot.OutGain || spot.InGain < spot.InLoss {
		t.Errorf("John Lavorato wrote far less and received more, but has %+v", spot)
	}
}
