package ui

import (
	"fmt"
	"strings"
	"testing"

	"chiaro/internal/golden"
)

func TestTheKeysPageIsCurrent(t *testing.T) {
	var page strings.Builder
	page.WriteString("# Keys\n\n<!-- Generated: go test ./ui -run KeysPage -update -->\n\n")
	page.WriteString(
		"`?` shows this list in the explorer, and the bottom line shows the keys that matter where you are.\n")
	for _, group := range keyGroups() {
		fmt.Fprintf(&page, "\n## %s\n\n| Key | Does |\n|---|---|\n", group.title)
		for _, b := range group.bindings {
			fmt.Fprintf(&page, "| `%s` | %s |\n", b.label, b.help)
		}
	}
	golden.Check(t, "../docs/keys.md", page.String())
}

func TestNoKeyHasTwoMeanings(t *testing.T) {
	taken := map[string]string{}
	for _, group := range keyGroups() {
		for _, b := range group.bindings {
			for _, key := range b.keys {
				if other, is := taken[key]; is {
					t.Errorf("%s means both %q and %q", key, other, b.help)
				}
				taken[key] = b.help
			}
		}
	}
}
