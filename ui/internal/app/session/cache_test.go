package session

import (
	"strconv"
	"testing"
)

func TestTheCacheForgetsWhatWasUsedLongestAgo(t *testing.T) {
	for name, size := range map[string]int{"by count": 1, "by bytes": maxCachedBytes / 10} {
		var c cache
		for i := range 2 * maxCached {
			c.put(entry{key: strconv.Itoa(i), bytes: size})
			if _, found := c.get("0"); !found {
				t.Fatalf("%s: the entry in use was dropped at %d", name, i)
			}
		}
		want := min(maxCached, maxCachedBytes/size)
		if _, found := c.get("1"); found || len(c.entries) != want || c.bytes != want*size {
			t.Errorf("%s: %d entries in %d bytes, the oldest kept: %v", name, len(c.entries), c.bytes, found)
		}
	}
}

func TestAHugeResultEvictsNothing(t *testing.T) {
	var c cache
	c.put(entry{key: "small", bytes: 1})
	c.put(entry{key: "huge", bytes: maxCachedBytes + 1})
	if _, found := c.get("small"); !found || len(c.entries) != 1 {
		t.Errorf("%d entries, the small one kept: %v", len(c.entries), found)
	}
}
